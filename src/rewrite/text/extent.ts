import type { CodeFile, Conditional } from './code-file';
import type { Signature } from './signature';
import { directiveName, isCode, isComment, type Token } from './tokens';

/** Where a method starts and ends under every set of symbols, as token indexes. */
export interface Extent {
  /** Its first comment, attribute or modifier, or the `#if` around one. */
  readonly first: number;
  /** Its last token, or the `#endif` after its last alternative body; or a comment after that on the same line. */
  readonly last: number;
  /** The `#pragma`s among its comments and attributes. The header must come under them too. */
  readonly pragmas: readonly Token[];
}

/** How far a body has been read: not yet begun, inside so many braces, or up to its last token. */
type Progress = { readonly kind: 'before' } | { readonly kind: 'block' | 'expression'; readonly depth: number } | Ended;
type Ended = { readonly kind: 'ended'; readonly at: number };

const MAX_CONDITIONAL_NESTING = 100;

/** Undefined when braces around the method would not enclose it, and only it, under some set of symbols. */
export function readExtent(file: CodeFile, signature: Signature): Extent | undefined {
  const start = findStart(file, signature.first);
  const end = readBody(file, signature.next, file.tokens.length, { kind: 'before' }, 0);
  if (start === undefined || end?.kind !== 'ended') return undefined;

  const prelude = file.tokens.slice(start, signature.first);
  const unconditional = unconditionalTokens(prelude);
  const directives = prelude.filter((token, index) => token.kind === 'directive' && !file.conditionalAt(start + index));
  const canPrecedeHeader = (token: Token): boolean =>
    /^#\s*pragma\s+warning\s+disable/.test(token.text) && unconditional.includes(token);
  if (!directives.every((token) => canPrecedeHeader(token) || isLocalPragma(token, prelude, unconditional)))
    return undefined;
  if (!hasBalancedRegions(file.tokens.slice(start, end.at + 1))) return undefined;
  const pragmas = directives.filter((token) => !isLocalPragma(token, prelude, unconditional));
  return { first: withCommentsAbove(file, start), last: withCommentsAfter(file, end.at), pragmas };
}

/** The tokens outside every `#if` that opens among them. */
export function unconditionalTokens(tokens: readonly Token[]): Token[] {
  let depth = 0;
  return tokens.filter((token) => {
    const name = directiveName(token);
    if (name === 'if') depth++;
    return name === 'endif' ? depth-- === 0 : depth === 0;
  });
}

/** A `restore`, or a `disable` that is undone before the signature: it serves the comments and attributes alone. */
function isLocalPragma(token: Token, prelude: readonly Token[], unconditional: readonly Token[]): boolean {
  if (directiveName(token) !== 'pragma') return false;
  const codesOf = (pragma: Token, action: string): string | undefined =>
    new RegExp(`^#\\s*pragma\\s+warning\\s+${action}([^/]*)`).exec(pragma.text)?.[1]!.replace(/\s/g, '');
  const disabled = codesOf(token, 'disable');
  if (disabled === undefined) return true;
  const peers = unconditional.includes(token) ? unconditional : prelude;
  return peers.some((other) => other.start > token.start && codesOf(other, 'restore') === disabled);
}

function hasBalancedRegions(tokens: readonly Token[]): boolean {
  let depth = 0;
  for (const token of tokens) {
    if (token.kind !== 'directive') continue;
    depth += { region: 1, endregion: -1 }[directiveName(token)] ?? 0;
    if (depth < 0) return false;
  }
  return depth === 0;
}

/** Walks back over attributes and documentation, and over conditionals that hold nothing else. */
function findStart(file: CodeFile, signatureStart: number): number | undefined {
  const { tokens } = file;
  let start = signatureStart;
  for (let index = start - 1; index >= 0; index--) {
    const token = tokens[index]!;
    const conditional = file.conditionalAt(index);
    if (conditional) {
      const opening = conditional.directives[0]!;
      const inside = tokens.slice(opening, index);
      if (directiveName(token) !== 'endif' || !holdsOnlyAttributes(inside)) break;
      index = opening;
      if (inside.some((each) => isCode(each) || each.kind === 'doc')) start = index;
    } else if (token.text === ']') {
      const opening = attributeListStart(file, index);
      if (opening === undefined) return undefined;
      start = index = opening;
    } else if (token.kind === 'doc') start = index;
    else if (isCode(token)) break;
  }
  return startsMember(file, start) ? start : undefined;
}

function attributeListStart(file: CodeFile, close: number): number | undefined {
  for (let index = close, depth = 0; index >= 0; index--) {
    const { text } = file.tokens[index]!;
    const conditional = file.conditionalAt(index);
    if (conditional && conditional.directives.at(-1) !== index) return undefined;
    if (conditional) index = conditional.directives[0]!;
    else if (text === ']') depth++;
    else if (text === '[' && --depth === 0) return index;
  }
  return undefined;
}

function holdsOnlyAttributes(tokens: readonly Token[]): boolean {
  let depth = 0;
  return (
    tokens.filter(isCode).every(({ text }) => {
      if (text === '[') depth++;
      return text === ']' ? depth-- > 0 : depth > 0;
    }) && depth === 0
  );
}

/** Whether, under any symbols, a member ends just before this token, and no documentation waits for the next one. */
function startsMember(file: CodeFile, start: number): boolean {
  const pending = new Set([start - 1]);
  for (const index of pending) {
    const token = file.tokens[index];
    if (!token || token.kind === 'doc') return false;
    const conditional = file.conditionalAt(index);
    if (conditional) {
      const branchEnds = conditional.directives.slice(1);
      const isEnd = index === branchEnds.at(-1);
      if (isEnd) for (const end of branchEnds) pending.add(end - 1);
      if (!isEnd || !conditional.hasElse) pending.add(conditional.directives[0]! - 1);
    } else if (!isCode(token)) pending.add(index - 1);
    else if (!';{}'.includes(token.text)) return false;
  }
  return true;
}

function readBody(file: CodeFile, from: number, to: number, progress: Progress, nesting: number): Progress | undefined {
  let current: Progress | undefined = progress;
  for (let index = from; index < to && current; index++) {
    const token = file.tokens[index]!;
    const conditional = file.conditionalAt(index);
    if (current.kind === 'ended') {
      if (nesting === 0) break;
      if (isCode(token) || token.kind === 'doc') return undefined;
    } else if (conditional) {
      if (conditional.directives[0] !== index || nesting > MAX_CONDITIONAL_NESTING) return undefined;
      current = readBranches(file, conditional, current, nesting + 1);
      index = conditional.directives.at(-1)!;
    } else if (isCode(token)) current = advance(current, token.text, index);
  }
  return current;
}

/** Every branch must leave the body at the same point. */
function readBranches(
  file: CodeFile,
  conditional: Conditional,
  progress: Progress,
  nesting: number,
): Progress | undefined {
  const { directives, hasElse } = conditional;
  const outcomes = directives
    .slice(1)
    .map((end, index) => readBody(file, directives[index]! + 1, end, progress, nesting));
  if (!hasElse) outcomes.push(progress);
  if (outcomes.every((outcome) => outcome?.kind === 'ended')) return { kind: 'ended', at: directives.at(-1)! };
  return new Set(outcomes.map((outcome) => JSON.stringify(outcome))).size === 1 ? outcomes[0] : undefined;
}

function advance(progress: Exclude<Progress, Ended>, text: string, at: number): Progress | undefined {
  if (progress.kind === 'before') {
    if (text === '{') return { kind: 'block', depth: 1 };
    if (text === '=>') return { kind: 'expression', depth: 0 };
    return text === ';' ? { kind: 'ended', at } : undefined;
  }
  const { kind, depth } = progress;
  if (text === '{') return { kind, depth: depth + 1 };
  if (text === '}') return kind === 'block' && depth === 1 ? { kind: 'ended', at } : { kind, depth: depth - 1 };
  return text === ';' && depth === 0 ? { kind: 'ended', at } : progress;
}

/** A comment belongs to the member below it, unless a blank line parts them or it ends the line of another. */
export function withCommentsAbove(file: CodeFile, start: number): number {
  const { tokens } = file;
  let first = start;
  for (let index = start - 1; index > 0 && isComment(tokens[index]!); index--) {
    if (file.lineEndsBetween(tokens[index]!.end, tokens[index + 1]!.start) > 1) break;
    if (file.startsLine(tokens[index]!.start)) first = index;
  }
  return first;
}

function withCommentsAfter(file: CodeFile, end: number): number {
  const { tokens } = file;
  let last = end;
  while (tokens[last + 1]?.kind === 'comment' && file.lineEndsBetween(tokens[last]!.end, tokens[last + 1]!.start) === 0)
    last++;
  return last;
}
