import { receiverOf } from '../binding/accesses';
import { accessOf, expressionOf, nameOf } from '../binding/syntax-shapes';
import { resolveExtensionCall, setsFor } from '../resolution/member-use';
import { betterByArguments } from '../resolution/overloads/better-member';
import { argumentCountsOf } from '../screening/own-member-calls';
import type { FoundUse } from '../screening/screened-uses';
import { isExtensionMember, isSourceMember, type MemberSymbol } from '../symbols/member-symbol';
import { findShadow } from './shadowing';

/** For a call that binds to an extension method: one in a farther scope that takes its arguments strictly better. */
export function findBetterExtension({ body, token, use }: FoundUse): MemberSymbol | undefined {
  if (
    use.verdict !== 'bound' ||
    use.isAssumed ||
    !use.search ||
    use.search.unseenCandidates ||
    use.member?.kind !== 'method'
  )
    return undefined;
  const node = expressionOf(token);
  if (node.type !== 'invocation_expression') return undefined;
  const { match, search } = use;
  const access = accessOf(node.children[0]!);
  if (!match || !access) return undefined;
  const receiver = receiverOf(access, body.binderFor(node));
  const call = { ...match.call, hasReceiver: false, args: match.call.args.slice(1) };
  for (const set of setsFor(receiver, nameOf(token), body.place).filter(({ rank }) => rank > search.rank)) {
    const other = resolveExtensionCall(set, receiver, call);
    if (other.verdict !== 'bound' || other.isAssumed || other.member?.kind !== 'method') continue;
    // Inside the better member, the call is how it hands over to the more general one.
    if (other.member !== body.member && other.match && betterByArguments(other.match, match) === 1) return other.member;
  }
  return undefined;
}

/** For a call that binds to the receiver's own method: one of the user's extensions that takes its arguments strictly better. */
export function findExtensionBehindOwnMethod({ body, token, use }: FoundUse): MemberSymbol | undefined {
  if (use.verdict !== 'bound' || use.isAssumed || use.search || !use.match || use.member?.kind !== 'method')
    return undefined;
  const node = expressionOf(token);
  const access = node.type === 'invocation_expression' ? accessOf(node.children[0]!) : undefined;
  // Inside an extension of that name, the call is how it hands over to the type's own method.
  if (!access || use.member.isStatic || (body.member?.isExtension && body.member.name === use.member.name))
    return undefined;
  const receiver = receiverOf(access, body.binderFor(node));
  const own = use.match;
  for (const set of setsFor(receiver, nameOf(token), body.place)) {
    const other = resolveExtensionCall(set, receiver, own.call);
    if (other.verdict === 'none') continue;
    if (other.verdict !== 'bound' || other.isAssumed || !other.match || !other.member) return undefined;
    const { member, match } = other;
    if (!isSourceMember(member) || !isExtensionMember(member) || argumentCountsOf(member).length === 0)
      return undefined;
    const withoutReceiver = { ...match, call: own.call, targets: match.targets.slice(1) };
    return betterByArguments(withoutReceiver, own) === 1 && !findShadow(member) ? member : undefined;
  }
  return undefined;
}
