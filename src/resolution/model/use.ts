import type { Site } from '../../symbols/accessibility';
import type { MemberSymbol } from '../../symbols/member-symbol';
import type { Scope } from '../../symbols/scope';
import type { SourceAssembly } from '../../symbols/source-assembly';
import { areIdentical, type Type, UNKNOWN } from '../../symbols/types';
import type { Match } from './candidate';

/** Where a use stands. */
export interface Place {
  readonly assembly: SourceAssembly;
  readonly scope: Scope;
  readonly site: Site;
}

/** How far the search among extensions went. */
export interface ExtensionSearch {
  /** The rank of the set that decided; see `extensionSets`. */
  readonly rank: number;
  /** Whether code that ecslint cannot read could add a candidate, and how near. */
  readonly unseenCandidates?: 'nearer' | 'same-set';
  /** The type whose own members were tried first. Absent for an operator. */
  readonly receiver?: Type;
}

export interface BoundUse {
  readonly verdict: 'bound';
  /** Absent for a local function, a predefined operator and an element of a tuple, an array or an anonymous type. */
  readonly member?: MemberSymbol;
  readonly type: Type;
  readonly match?: Match;
  /** Nothing else could be meant, but an unknown argument keeps ecslint from checking that it fits. */
  readonly isAssumed?: boolean;
  readonly search?: ExtensionSearch;
}

export interface AmbiguousUse {
  readonly verdict: 'ambiguous';
  readonly candidates: readonly MemberSymbol[];
  readonly matches: readonly Match[];
  readonly search?: ExtensionSearch;
}

export interface UnknownUse {
  readonly verdict: 'unknown';
  readonly reason: string;
  /** When known, every candidate that could win. */
  readonly matches?: readonly Match[];
}

export interface FailedUse {
  readonly verdict: 'none';
  /** Candidates that fit but for an error in a lambda's body. They still give that lambda its parameter types. */
  readonly nearMisses?: readonly Match[];
}

/** What the compiler makes of a name, a call or an operator. `none` is an error other than an ambiguity. */
export type Use = BoundUse | AmbiguousUse | UnknownUse | FailedUse;

export const NO_USE: Use = { verdict: 'none' };

export function unknownUse(reason: string): UnknownUse {
  return { verdict: 'unknown', reason };
}

/** The matches that a use may stand for. */
export function matchesOf(use: Use): readonly Match[] {
  if (use.verdict === 'bound') return use.match ? [use.match] : [];
  return use.verdict === 'none' ? [] : (use.matches ?? []);
}

/** The one type that a list agrees on. */
export function agreedType(types: readonly Type[]): Type {
  return types.length > 0 && types.every((type) => areIdentical(type, types[0]!)) ? types[0]! : UNKNOWN;
}

/** A use's type, which can be known even when its target is not. */
export function typeOfUse(use: Use): Type {
  if (use.verdict === 'bound') return use.type;
  return use.verdict === 'unknown' ? agreedType(matchesOf(use).map(({ result }) => result)) : UNKNOWN;
}
