// Most code differs from code that was parsed before in its names and literals alone, and needs no parse of its own.
import { Char, isCapital, isDigit } from '../source/characters';
import { Token, type Tokens } from '../source/tokens';
import type { BackEnd } from './back-end';
import type { FlatTree } from './flat-tree';
import { KEYWORD_TYPES, KEYWORDS, words } from './lookahead';
import { NAME } from './masks';

/** The grammar also knows `Cdecl` and its kind, but takes any name in their place. */
export const GRAMMAR_WORDS: ReadonlySet<string> = new Set([
  ...KEYWORDS,
  ...KEYWORD_TYPES,
  ...words(`_ __makeref __reftype __refvalue add alias and annotations ascending assembly async await by checksum
    descending disable enable equals extension field file from get global group hidden init into join let managed method
    module nint not notnull nuint on or orderby package param partial property record remove required restore scoped sdk
    select set type typevar unmanaged var warning warnings when where with yield`),
]);
/** Longer code seldom comes again. */
const MAX_KEPT_LENGTH = 1000;
const MAX_KEPT_NODES = 200_000;

/** What the grammar sees in place of a token whose text makes no difference to it. */
export function standInFor(tokens: Tokens, index: number): string | undefined {
  const kind = tokens.kind(index);
  if (kind !== Token.Word && kind !== Token.String && kind !== Token.Number) return undefined;
  const { text } = tokens;
  const start = tokens.start(index);
  const end = tokens.end(index);
  if (kind === Token.Word)
    return isCapital(text.charCodeAt(start)) || !GRAMMAR_WORDS.has(text.slice(start, end)) ? NAME : undefined;
  if (kind === Token.String) {
    const isQuote = (at: number): boolean => text.charCodeAt(at) === Char.Quote;
    return isQuote(start) && !isQuote(start + 1) && isQuote(end - 1) ? '""' : undefined;
  }
  for (let at = start; at < end; at++) if (!isDigit(text.charCodeAt(at))) return undefined;
  return '1';
}

/** The trees of drafts that hide their names. */
export class ShapeCache {
  private readonly trees = new Map<string, FlatTree | undefined>();
  private nodeCount = 0;
  private backEnd?: BackEnd;

  constructor(private readonly parse: (shape: string) => FlatTree | undefined) {}

  /** Undefined on a syntax error. */
  treeOf(shape: string, backEnd: BackEnd): FlatTree | undefined {
    if (shape.length > MAX_KEPT_LENGTH) return this.parse(shape);
    if (backEnd !== this.backEnd || this.nodeCount > MAX_KEPT_NODES) {
      this.trees.clear();
      [this.backEnd, this.nodeCount] = [backEnd, 0];
    }
    const known = this.trees.get(shape);
    if (known || this.trees.has(shape)) return known;
    const tree = this.parse(shape);
    this.trees.set(shape, tree);
    this.nodeCount += tree?.length ?? 1;
    return tree;
  }
}
