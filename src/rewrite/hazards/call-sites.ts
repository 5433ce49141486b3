// What the tokens around a call show. Few calls can set off an analyzer, and only their members are parsed.
import { getOrAdd } from '../../core/collections';
import { type Memo, remember } from '../../core/reads';
import type { TypeText } from '../../declarations/model';
import type { SourceUnit } from '../../declarations/source-unit';
import { plainName } from '../../source/characters';
import { scan } from '../../source/scanner';
import { Token, type Tokens } from '../../source/tokens';
import { nameEnd, NO_MATCH, typeArgumentsEnd } from '../../syntax/lookahead';

export interface CallSite {
  /** Of the method's name. */
  readonly start: number;
  /** Absent where the tokens alone do not tell. */
  readonly argumentCount?: number;
  /** The receiver, if it is a simple name. */
  readonly receiverName?: string;
  /** What `new` names in its arguments. */
  readonly createdTypes: readonly TypeText[];
  /** It stands right after `=>`, on a receiver that is only names and dots. */
  readonly followsArrow: boolean;
}

const sitesByUnit = new WeakMap<SourceUnit, Memo<ReadonlyMap<string, readonly CallSite[]>>>();

/** The calls of a name that show at least one of those signs. */
export function callSitesIn(unit: SourceUnit, name: string): readonly CallSite[] {
  return remember(sitesByUnit, unit, () => readSites(scan(unit.text, unit.defines).tokens)).get(name) ?? [];
}

function readSites(tokens: Tokens): Map<string, CallSite[]> {
  const sites = new Map<string, CallSite[]>();
  const creations: { at: number; type: TypeText }[] = [];
  // From the end, so that the creations in a call's arguments are the latest ones found.
  for (let at = tokens.count - 1; at >= 0; at--) {
    if (tokens.kind(at) !== Token.Word) continue;
    if (tokens.isWord(at, 'new')) {
      const type = createdTypeAt(tokens, at + 1);
      if (type !== undefined) creations.push({ at, type });
      continue;
    }
    const open = tokens.kind(at + 1) === Token.Less ? typeArgumentsEnd(tokens, at + 1) : at + 1;
    if (tokens.kind(open) !== Token.OpenParen) continue;
    const inside = creations.findLastIndex((creation) => creation.at > tokens.partner(open)) + 1;
    const root = rootOfDottedName(tokens, at);
    const receiverName = root === at - 2 ? plainName(tokens.word(root)) : undefined;
    const followsArrow = root < at && tokens.isArrow(root - 2);
    if (receiverName === undefined && inside === creations.length && !followsArrow) continue;
    getOrAdd(sites, plainName(tokens.word(at)), () => []).push({
      start: tokens.start(at),
      argumentCount: countArguments(tokens, open),
      receiverName,
      createdTypes: creations.slice(inside).map(({ type }) => type),
      followsArrow,
    });
  }
  return sites;
}

/** A comma after `<` or `orderby` may separate no arguments. */
function countArguments(tokens: Tokens, open: number): number | undefined {
  const close = tokens.insideEnd(open);
  let count = close > open + 1 ? 1 : 0;
  let isInDoubt = false;
  for (let at = open + 1; at < close; at = tokens.after(at)) {
    isInDoubt ||= tokens.kind(at) === Token.Less || tokens.isWord(at, 'orderby');
    if (tokens.kind(at) !== Token.Comma) continue;
    if (isInDoubt) return undefined;
    count++;
  }
  return count;
}

function createdTypeAt(tokens: Tokens, start: number): TypeText | undefined {
  const end = nameEnd(tokens, start);
  return end === NO_MATCH ? undefined : tokens.textOf(start, end);
}

/** The `a` of `a.b.c`, given the `c`. */
function rootOfDottedName(tokens: Tokens, last: number): number {
  let root = last;
  while (tokens.kind(root - 1) === Token.Dot && tokens.kind(root - 2) === Token.Word) root -= 2;
  return root;
}
