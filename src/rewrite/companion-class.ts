import type { Edit } from '../core/edit';
import type { Fix } from '../core/finding';
import { lineStart } from '../core/line-map';
import type { Span } from '../core/span';
import { Modifier } from '../declarations/model';
import { isExternallyVisible } from '../symbols/accessibility';
import type { DeclaredType, FileModel } from '../symbols/file-model';
import { conditionsAround } from '../symbols/member-conditions';
import { searchedTypes } from '../symbols/member-lookup';
import { type MemberSymbol, SourceBlock, type SourceMember } from '../symbols/member-symbol';
import type { TypeSymbol } from '../symbols/type-symbol';

const WORD = /[\p{L}_][\p{L}\p{N}_]*/gu;

/**
 * Moves the extensions of a type that cannot host them into a new static class after it.
 * `undefined` when one of them leans on its host, which the new class could not do.
 */
export function companionClassFix(file: FileModel, { symbol, part }: DeclaredType): Fix | undefined {
  const {
    text,
    preprocessed: { code },
  } = file.unit;
  const methods = symbol
    .membersIn(file)
    .filter((member) => member.part === part && member.isExtension && !member.block);
  const blocks = symbol.blocks.filter((block) => block instanceof SourceBlock).filter((block) => block.part === part);
  const moved = [...methods, ...blocks.flatMap(({ members }) => members)];
  const spans: Span[] = [...methods, ...blocks]
    .map(({ declaration }) => declaration.range)
    .sort((a, b) => a.start - b.start);
  const words = new Set(spans.flatMap(({ start, end }) => code.slice(start, end).match(WORD) ?? []));
  const hosts = [symbol];
  for (let outer = symbol.outer; outer; outer = outer.outer) hosts.push(outer);
  const isConditional =
    moved.some((member) => conditionsAround(member).length > 0) ||
    spans.some(({ start, end }) => /^\s*#/m.test(text.slice(start, end)));
  const needsTypeParameters = symbol.allTypeParameters.filter(({ name }) => words.has(name));
  const canTakeThem = blocks.length === 0 && needsTypeParameters.every(({ declaration }) => !declaration.constraints);
  if (isConditional || (needsTypeParameters.length > 0 && !canTakeThem)) return undefined;
  if (
    methods.some((method) => !method.isStatic || !method.has(Modifier.HasBody)) ||
    hosts.some((host) => isLeanedOn(host, words, moved))
  )
    return undefined;

  const outermost = file.types.find(
    (each) => each.symbol === hosts.at(-1) && each.part.declaration.range.end >= part.declaration.range.end,
  );
  if (!outermost) return undefined;
  const { start, end } = outermost.part.declaration.range;
  const eol = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const indent = indentAt(text, start);
  const step = /^[ \t]+(?=\S)/m.exec(code)?.[0] ?? '    ';
  const pieces = spans.map((span) => {
    const from = withComments(text, span.start);
    const method = methods.find(({ declaration }) => declaration.range === span);
    const piece =
      text.slice(from, span.start) +
      (method
        ? methodText(
            method,
            needsTypeParameters.map(({ name }) => name),
          )
        : text.slice(span.start, span.end));
    return {
      removal: removalOf(text, from, span.end),
      text: indent + step + reindent(piece, indentAt(text, span.start), indent + step),
    };
  });
  const name = freeName(symbol);
  const header = `${indent}${isExternallyVisible(symbol) ? 'public' : 'internal'} static class ${name}`;
  const added = ['', '', header, `${indent}{`, pieces.map((piece) => piece.text).join(eol + eol), `${indent}}`].join(
    eol,
  );
  return {
    title: `Move the extensions to a new static class ${name}`,
    edits: [...pieces.map(({ removal }) => removal), { start: end, end, text: added }],
    unsafeBecause: `code that names ${symbol.name} to call them must name ${name} instead`,
  };
}

function isLeanedOn(host: TypeSymbol, words: ReadonlySet<string>, moved: readonly MemberSymbol[]): boolean {
  const { types, isComplete } = searchedTypes(host.type, host.assembly);
  return (
    !isComplete ||
    (host.outer !== undefined && words.has(host.name)) ||
    types.some(
      ({ definition }) =>
        definition.nestedTypes.some(({ name }) => words.has(name)) ||
        definition.members.some((member) => member.isStatic && words.has(member.name) && !moved.includes(member)),
    )
  );
}

function freeName({ name, namespace, assembly, kind }: TypeSymbol): string {
  const stem = `${name.replace(kind === 'interface' ? /^I(?=\p{Lu})/u : /Extensions$/, '')}Extensions`;
  let candidate = stem;
  for (let number = 2; assembly.findType(namespace, candidate); number++) candidate = `${stem}${number}`;
  return candidate;
}

/** The method, open to its old host and with the host's type parameters that it uses. */
function methodText(method: SourceMember, hostParameters: readonly string[]): string {
  const {
    text,
    preprocessed: { code },
  } = method.file.unit;
  const { start, end, nameEnd } = method.range;
  const used = hostParameters.filter((name) => code.slice(start, end).match(WORD)?.includes(name));
  const access = method.accessibility === 'public' ? 'public' : 'internal';
  const header = text
    .slice(start, nameEnd)
    .replace(/\b(public|private|protected|internal)\s+(?![^[]*\]\s*\w+\s)/g, '')
    .replace(/\bstatic\b(?![^]*\bstatic\b)/, `${access} static`);
  const rest = text.slice(nameEnd, end);
  if (used.length === 0) return header + rest;
  return (
    header +
    (method.typeParameters.length > 0 ? rest.replace('<', `<${used.join(', ')}, `) : `<${used.join(', ')}>${rest}`)
  );
}

function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStart(text, offset), offset))?.[0] ?? '';
}

/** Where a declaration starts, with the comment lines directly above it. */
function withComments(text: string, offset: number): number {
  const above = /(?<=^|[\r\n])[ \t]*((?:\/\/.*(?:\r\n?|\n)[ \t]*)+)$/.exec(
    text.slice(Math.max(0, offset - 20_000), offset),
  );
  return offset - (above?.[1]!.length ?? 0);
}

/** Takes the whole lines when nothing else is on them. */
function removalOf(text: string, start: number, end: number): Edit {
  const from = lineStart(text, start);
  const tail = /^[ \t]*(\r\n?|\n)/.exec(text.slice(end, end + 200));
  return tail && text.slice(from, start).trim() === ''
    ? { start: from, end: end + tail[0].length, text: '' }
    : { start, end, text: '' };
}

function reindent(text: string, from: string, to: string): string {
  // The lines of a verbatim or raw string are part of its value.
  if (/@\$?"|"""/.test(text)) return text;
  return text.replace(/(?<=[\r\n])[ \t]*(?=\S)/g, (space) =>
    space.startsWith(from) ? to + space.slice(from.length) : space,
  );
}
