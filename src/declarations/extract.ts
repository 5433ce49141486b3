import { distinct } from '../core/collections';
import { InputError } from '../core/notice';
import type { Span } from '../core/span';
import type { UsingDirective } from '../core/using-directive';
import { plainName } from '../source/characters';
import { hasGeneratorHeader, isGeneratedForCompiler } from '../source/generated';
import { MAX_NESTING } from '../source/limits';
import { type Scan, scan } from '../source/scanner';
import { Token, type Tokens } from '../source/tokens';
import { nameEnd, typeEnd, typeParametersEnd } from '../syntax/lookahead';
import { parseStatements } from '../syntax/parser';
import { castsAmong, dottedName } from './cast-types';
import { HeaderReader, type Unfinished } from './header-reader';
import type { FileDeclarations, NamespaceDeclaration } from './model';
import { type Item, outlineOf } from './outline';
import { parseSignatures } from './signatures';
import { keep } from './strings';
import { typesAmong } from './types';
import { wordFilterOf } from './word-filter';

type PreviewExtension = NonNullable<FileDeclarations['previewExtensions']>[number];

const QUERY_START = /\bfrom\s+@?\w+\s+in\b/;

/** The parser must be loaded. Throws an InputError for code that is nested too deeply. */
export function extractDeclarations(path: string, text: string, defines: readonly string[]): FileDeclarations {
  const scanned = scan(text, defines);
  const { tokens, comments, conditionalRegions } = scanned;
  if (scanned.isTooDeep || hasTooDeepTypeArguments(tokens)) {
    throw new InputError(`${path}: has code that is nested more than ${MAX_NESTING} levels deep`);
  }
  const outline = outlineOf(tokens);
  parseSignatures(tokens, outline);
  const reader = new HeaderReader(tokens);
  if (scanned.errorAt !== undefined) reader.fail(scanned.errorAt);

  const root = namespaceOf('', { start: 0, end: text.length }, outline, reader, comments);
  const file: Unfinished<FileDeclarations> = {
    root,
    accessedNames: accessedNamesIn(tokens),
    wordFilter: wordFilterOf(tokens),
  };
  const attributes = outline.flatMap(
    ({ kind, from, to }) => (kind === 'attributes' && reader.attributes(from, to)) || [],
  );
  if (attributes.length > 0) file.attributes = attributes;
  const statements = statementsOf(outline, reader);
  if (statements) file.topLevelStatements = statements;
  if (conditionalRegions.length > 0) file.conditionalRegions = conditionalRegions;
  const previews = text.includes('extension') ? previewsAmong(outline, reader) : [];
  if (previews.length > 0) file.previewExtensions = previews;
  const castTypeNames = new Set(castsAmong(tokens).map(({ typeName }) => keep(typeName)));
  if (castTypeNames.size > 0) file.castTypeNames = [...castTypeNames].sort();
  if (text.includes('switch')) file.hasSwitch = true;
  if (QUERY_START.test(text)) file.hasQuery = true;
  if (isGenerated(path, scanned, outline)) file.isGenerated = true;
  return reader.errorAt === undefined ? file : { ...file, syntaxErrorAt: reader.errorAt, unreadNames: wordsIn(text) };
}

function namespaceOf(
  name: string,
  span: Span,
  items: readonly Item[],
  reader: HeaderReader,
  comments: readonly Span[],
): NamespaceDeclaration {
  const { tokens } = reader;
  const usings: UsingDirective[] = [];
  const namespaces: NamespaceDeclaration[] = [];
  for (const item of items) {
    const { kind, header, from, to, open, children } = item;
    if (kind === 'using') {
      usings.push(...usingOf(item, reader));
    } else if (kind === 'namespace' && nameEnd(tokens, header.from + 1) === header.to) {
      const inner = { start: tokens.start(from), end: open === undefined ? span.end : tokens.end(to - 1) };
      namespaces.push(
        namespaceOf(keep(dottedName(tokens, header.from + 1, header.to)), inner, children, reader, comments),
      );
    } else if (
      kind === 'namespace' ||
      kind === 'member' ||
      kind === 'block' ||
      (kind === 'attributes' && name !== '')
    ) {
      reader.fail(tokens.start(header.from));
    }
  }
  return { name, start: span.start, end: span.end, usings, types: typesAmong(items, reader, comments), namespaces };
}

/** An extern alias gives none. */
function usingOf({ header: { from, to } }: Item, reader: HeaderReader): UsingDirective[] {
  const { tokens } = reader;
  if (tokens.isWord(from, 'alias')) return [];
  const isGlobal = tokens.isWord(from, 'global');
  let at = isGlobal ? from + 2 : from + 1;
  const isStatic = tokens.isWord(at, 'static');
  if (isStatic) at++;
  if (tokens.isWord(at, 'unsafe')) at++;
  const alias = tokens.isAssignment(at + 1) ? reader.name(reader.spanOf(at)) : undefined;
  if (alias) at += 2;
  const isType = typeEnd(tokens, at) === to || (alias && tokens.isWord(at, 'delegate'));
  if (!isType || tokens.kind(to) !== Token.Semicolon) {
    reader.fail(tokens.start(from));
    return [];
  }
  const using: Unfinished<UsingDirective> = { target: reader.codeOf({ from: at, to }) };
  if (alias) using.alias = alias;
  if (isStatic) using.isStatic = true;
  if (isGlobal) using.isGlobal = true;
  return [using];
}

/** They are parsed in full, because any text that declares nothing would otherwise pass for statements. */
function statementsOf(outline: readonly Item[], reader: HeaderReader): Span | undefined {
  const { tokens } = reader;
  const statements = outline.filter(({ kind }) => kind === 'statement');
  if (statements.length === 0) return undefined;
  let { to } = statements.at(-1)!;
  if (tokens.kind(to) === Token.Semicolon) to++;
  const span = { start: tokens.start(statements[0]!.from), end: tokens.end(to - 1) };
  if (!parseStatements(tokens, span, tokens.text)) reader.fail(span.start);
  return span;
}

function previewsAmong(items: readonly Item[], reader: HeaderReader): PreviewExtension[] {
  const { tokens } = reader;
  return items.flatMap((item) => {
    if (item.kind !== 'preview') return item.children.length > 0 ? previewsAmong(item.children, reader) : [];
    const keyword = tokens.isWord(item.header.from, 'extension') ? item.header.from : item.header.from + 1;
    const from = typeParametersEnd(tokens, keyword + 2) + 1;
    const target = tokens.isWord(from - 1, 'for') ? reader.codeOf({ from, to: typeEnd(tokens, from) }) : '';
    return { name: reader.name(reader.spanOf(keyword + 1)), target, range: reader.range(item, reader.spanOf(keyword)) };
  });
}

function accessedNamesIn(tokens: Tokens): string[] {
  const written = new Set<string>();
  for (let at = 1; at < tokens.count; at++) {
    if (tokens.kind(at - 1) === Token.Dot && tokens.kind(at) === Token.Word) written.add(tokens.word(at));
  }
  return distinct([...written].map((word) => keep(plainName(word))));
}

/** Comments and strings count too, since an error may have made code look like them. */
function wordsIn(text: string): string[] {
  return distinct(distinct(text.match(/[\p{L}\p{N}\p{M}\p{Cf}_]+/gu) ?? []).map((word) => keep(plainName(word))));
}

/** The scanner cannot pair `<` and `>`, so this counts them in each run of tokens that could be a type. */
function hasTooDeepTypeArguments(tokens: Tokens): boolean {
  if (tokens.count <= MAX_NESTING) return false;
  let depth = 0;
  for (let at = 0; at < tokens.count && depth <= MAX_NESTING; at++) {
    const kind = tokens.kind(at);
    if (kind === Token.Less) depth++;
    else if (kind === Token.Greater) depth = Math.max(0, depth - 1);
    else if (
      kind === Token.Semicolon ||
      kind === Token.Number ||
      kind === Token.Equals ||
      kind === Token.Ampersand ||
      kind === Token.Bar ||
      tokens.isPair(at - 2, Token.Less, Token.Less)
    )
      depth = 0;
  }
  return depth > MAX_NESTING;
}

function isGenerated(path: string, { tokens, comments }: Scan, outline: readonly Item[]): boolean {
  if (comments.length === 0) return isGeneratedForCompiler(path, []);
  const commentsBefore = (token: number): string[] =>
    comments.filter(({ start }) => start < tokens.start(token)).map(({ start, end }) => tokens.text.slice(start, end));
  const afterUsings = outline.find(({ kind }) => kind !== 'using')?.from ?? 0;
  return isGeneratedForCompiler(path, commentsBefore(0)) || hasGeneratorHeader(commentsBefore(afterUsings));
}
