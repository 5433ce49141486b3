import type { CodeFile } from './code-file';
import { closerOf, isCode, isComment, nameOf, type Token } from './tokens';

/** Code tokens that follow each other. */
export type Phrase = readonly Token[];

/** A classic extension method from its first modifier to its last constraint, divided between block and member. */
export interface Signature {
  /** The index of its first token, and of the first one after it that is not a comment. */
  readonly first: number;
  readonly next: number;
  /** Without comments. */
  readonly code: Phrase;
  readonly name: Token;
  readonly staticKeyword: Token;
  readonly typeParameters: readonly Phrase[];
  /** How many of them the block takes. */
  readonly movedCount: number;
  readonly open: Token;
  /** With its attributes and its `this`. */
  readonly receiver: Phrase;
  /** The other parameters, with the commas between them. */
  readonly parameters: Phrase;
  readonly close: Token;
  readonly movedClauses: readonly Phrase[];
}

const MEMBER_BOUNDARIES = new Set([';', '{', '}']);
const BODY_STARTS = new Set([';', '{', '=>']);

/** Undefined when a directive cuts through the signature. */
export function readSignature(file: CodeFile, nameStart: number): Signature | undefined {
  const { tokens } = file;
  const nameIndex = file.indexAt(nameStart);
  const first = firstModifier(tokens, nameIndex);
  let next = nameIndex;
  for (let depth = 0; tokens[next] && tokens[next]!.kind !== 'directive'; next++) {
    const { text } = tokens[next]!;
    if (depth === 0 && BODY_STARTS.has(text)) break;
    if (text === '(' || text === '[') depth++;
    if (text === ')' || text === ']') depth--;
  }
  const code = tokens.slice(first, next).filter(isCode);
  const name = tokens[nameIndex]!;
  const afterName = code.indexOf(name) + 1;
  const staticKeyword = code.slice(0, afterName).find(({ text }) => text === 'static');
  const open = code[afterName]?.text === '<' ? closerOf(code, afterName) + 1 : afterName;
  if (!staticKeyword || code[open]?.text !== '(') return undefined;
  const close = closerOf(code, open);
  if (close === code.length) return undefined;

  const typeParameters = open === afterName ? [] : splitAtCommas(code.slice(afterName + 1, open - 1));
  const receiver = splitAtCommas(code.slice(open + 1, close))[0]!;
  const clauses = splitClauses(code.slice(close + 1));
  const movedCount = countMoved(typeParameters, receiver, clauses);
  const moved = typeParameters.slice(0, movedCount).map(declaredName);
  return {
    first,
    next,
    code,
    name,
    staticKeyword,
    typeParameters,
    movedCount,
    receiver,
    open: code[open]!,
    parameters: code.slice(open + receiver.length + 2, close),
    close: code[close]!,
    movedClauses: clauses.filter((clause) => moved.includes(nameOf(clause[1]))),
  };
}

/** The name that a parameter or a type parameter declares. */
export function declaredName(phrase: Phrase): string {
  return nameOf(phrase.at(-1));
}

export function movedTypeParameters(signature: Signature): readonly Phrase[] {
  return signature.typeParameters.slice(0, signature.movedCount);
}

/** Everything that goes into the block's header. */
export function headerCode(signature: Signature): Phrase {
  return [...movedTypeParameters(signature).flat(), ...signature.receiver, ...signature.movedClauses.flat()];
}

/** The names in a phrase that do not follow a dot. */
export function simpleNames(phrase: Phrase): string[] {
  return phrase.filter((token, index) => token.kind === 'word' && !isQualified(phrase, index)).map(nameOf);
}

export function isQualified(phrase: Phrase, index: number): boolean {
  const before = phrase[index - 1]?.text;
  return (before === '.' && phrase[index - 2]?.text !== '.') || before === '::';
}

/** The attribute lists that a parameter or a type parameter starts with, and what follows them. */
export function splitAttributes(phrase: Phrase): { attributes: Phrase; rest: Phrase } {
  let end = 0;
  while (phrase[end]?.text === '[') end = closerOf(phrase, end) + 1;
  return { attributes: phrase.slice(0, end), rest: phrase.slice(end) };
}

/** The bracketed lists among parameters, in which alone an attribute can stand. */
export function attributeLists(phrase: Phrase): Phrase {
  const found = [];
  for (let index = 0; index < phrase.length; index++) {
    if (phrase[index]?.text !== '[') continue;
    const close = closerOf(phrase, index);
    found.push(...phrase.slice(index, close + 1));
    index = close;
  }
  return found;
}

function firstModifier(tokens: readonly Token[], nameIndex: number): number {
  let first = nameIndex;
  for (let index = nameIndex - 1; index >= 0; index--) {
    const token = tokens[index]!;
    if (isComment(token)) continue;
    if (token.kind === 'directive' || MEMBER_BOUNDARIES.has(token.text) || endsAttributes(tokens, index)) break;
    first = index;
  }
  return first;
}

/** The brackets of an array type hold nothing but commas, and those of a calling convention follow `unmanaged`. */
function endsAttributes(tokens: readonly Token[], index: number): boolean {
  if (tokens[index]!.text !== ']' || tokens[index + 1]?.text === '<') return false;
  do index--;
  while (index > 0 && (tokens[index]!.text === ',' || isComment(tokens[index]!)));
  return tokens[index]?.text !== '[';
}

function splitAtCommas(code: Phrase): Phrase[] {
  const phrases: Phrase[] = [];
  let start = 0;
  for (let index = 0; index < code.length; index++) {
    const { text } = code[index]!;
    if (text === '(' || text === '[' || text === '<') index = closerOf(code, index);
    if (text !== ',') continue;
    phrases.push(code.slice(start, index));
    start = index + 1;
  }
  return [...phrases, code.slice(start)];
}

function splitClauses(code: Phrase): Phrase[] {
  const starts = [...code.keys()].filter((index) => code[index]!.text === 'where' && code[index + 2]?.text === ':');
  return starts.map((start, index) => code.slice(start, starts[index + 1]));
}

/** The block takes the shortest prefix of the type parameters that holds all those that its header mentions. */
function countMoved(typeParameters: readonly Phrase[], receiver: Phrase, clauses: readonly Phrase[]): number {
  const names = typeParameters.map(declaredName);
  const reach = (phrase: Phrase): number =>
    simpleNames(phrase).reduce((count, name) => Math.max(count, names.indexOf(name) + 1), 0);
  let count = reach(receiver);
  for (let index = 0; index < count; index++) {
    const clause = clauses.find((each) => nameOf(each[1]) === names[index]) ?? [];
    count = Math.max(count, reach(typeParameters[index]!), reach(clause));
  }
  return count;
}
