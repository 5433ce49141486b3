import { type Answer, every } from '../../symbols/answer';
import { findAttribute } from '../../symbols/attributes';
import { lambdaSignature } from '../../symbols/delegates';
import { isHiddenBy } from '../../symbols/member-lookup';
import type { MemberSymbol } from '../../symbols/member-symbol';
import { areAllIdentical, areIdentical, isFullyKnown, type Type } from '../../symbols/types';
import type { Call, Candidate, Match } from '../model/candidate';
import { NO_USE, type Use } from '../model/use';
import { matchCandidate } from './applicability';
import { betterMember } from './better-member';

export interface ResolveOptions {
  /** Drops candidates after those of base types were dropped, as the compiler does for a static mismatch. */
  readonly accepts?: (candidate: Candidate) => boolean;
  /** Another set follows, so it matters whether a lambda's body rules a lone candidate out. */
  readonly hasFallback?: () => boolean;
}

/** C#'s overload resolution within one set of candidates. */
export function resolveOverloads(candidates: readonly Candidate[], call: Call, options: ResolveOptions = {}): Use {
  const fitting = candidates.flatMap((candidate) => matchCandidate(candidate, call) ?? []);
  let matches = checkLambdaBodies(fitting, options);
  if (matches.length === 0) return fitting.length > 0 ? { verdict: 'none', nearMisses: fitting } : NO_USE;
  if (matches.length > 1)
    matches = matches.filter((match) => !matches.some((other) => isCertain(other) && hides(other, match)));
  matches = matches.filter((match) => !match.breaksConstraints && (options.accepts?.(match.candidate) ?? true));
  if (matches.length > 1)
    matches = matches.filter((match) => !matches.some((other) => isCertain(other) && outranks(other, match)));
  if (matches.length === 0) return NO_USE;

  const unknown: Use = { verdict: 'unknown', reason: 'an argument or a parameter has an unknown type', matches };
  const beats = (a: Match, b: Match): Answer => {
    if (hides(b, a) || outranks(b, a)) return undefined;
    const preference = betterMember(a, b);
    return preference === undefined ? undefined : preference === 1;
  };
  const wins = matches.map((match) => every(matches, (other) => other === match || beats(match, other)));
  const best = matches[wins.indexOf(true)];
  if (best) {
    // A winner in doubt still wins if the same doubt would rule the others out too.
    const sharesDoubts = (other: Match): boolean =>
      other === best ||
      best.doubts.every(
        (index) =>
          other.doubts.includes(index) && index >= 0 && areIdentical(best.targets[index]!, other.targets[index]!),
      );
    const mayBreakConstraints = best.doubts.includes(-1) && best.typeArguments.every(isFullyKnown);
    if (mayBreakConstraints || !matches.every(sharesDoubts)) return unknown;
    return {
      verdict: 'bound',
      member: best.candidate.member,
      type: best.result,
      match: best,
      isAssumed: !isCertain(best),
    };
  }
  if (wins.includes(undefined) || !matches.every(isCertain)) return unknown;
  const unbeaten = matches.filter((match) => !matches.some((other) => other !== match && beats(other, match)));
  const tied = unbeaten.length > 1 ? unbeaten : matches;
  return { verdict: 'ambiguous', candidates: tied.flatMap(({ candidate }) => candidate.member ?? []), matches: tied };
}

function isCertain(match: Match): boolean {
  return match.doubts.length === 0;
}

function hides({ candidate: a }: Match, { candidate: b }: Match): boolean {
  return a.origin !== undefined && b.origin !== undefined && isHiddenBy(b.origin, a.origin);
}

/** `OverloadResolutionPriority` acts within one type, from C# 13. */
function outranks(a: Match, b: Match): boolean {
  const [first, second] = [a, b].map(({ candidate }) => candidate.original ?? candidate.member);
  return (
    a.call.assembly.languageVersion >= 13 && first?.owner === second?.owner && priorityOf(first) > priorityOf(second)
  );
}

function priorityOf(member: MemberSymbol | undefined): number {
  const text = findAttribute(member?.attributes, 'OverloadResolutionPriority')?.arguments?.[0];
  return text === undefined ? 0 : Number(text.replace(/^\w+\s*:|[\s()]/g, '')) || 0;
}

function lambdaParameterTypes(match: Match, index: number): Type[] {
  return lambdaSignature(match.targets[index]!)?.parameters.map(({ type }) => type) ?? [];
}

/** A lambda fits only where its body compiles. A long body is asked that only where it could decide. */
function checkLambdaBodies(matches: Match[], options: ResolveOptions): Match[] {
  const [first] = matches;
  if (!first) return matches;
  for (const [index, { value }] of first.call.args.entries()) {
    if (value.kind !== 'lambda') continue;
    const differ =
      !value.explicitTypes &&
      value.refKinds &&
      matches.some(
        (match) => areAllIdentical(lambdaParameterTypes(match, index), lambdaParameterTypes(first, index)) === false,
      );
    if (!differ && !value.isShort && !options.hasFallback?.()) continue;
    matches = matches.flatMap((match) => {
      const binds = value.bindsWith(lambdaParameterTypes(match, index));
      if (binds === false) return [];
      return binds || !differ ? match : { ...match, doubts: [...match.doubts, index] };
    });
  }
  return matches;
}
