// Fixes that make a use bind to one chosen extension.
import { receiverOf } from '../binding/accesses';
import type { Body } from '../binding/body';
import { bindArguments } from '../binding/invocations';
import { typeArgumentsOf } from '../binding/names';
import { accessOf, expressionOf, nameOf } from '../binding/syntax-shapes';
import { lambdasSuitTrees } from '../conflicts/expression-trees';
import { fitsAs } from '../conflicts/later-failures';
import { isSameMember, type Rebinding } from '../conflicts/rebinding';
import type { Fix } from '../core/finding';
import { instanceReceiver, type Receiver, resolveCall, resolveExtensionCall } from '../resolution/member-use';
import type { Call, Match } from '../resolution/model/candidate';
import { type AmbiguousUse, matchesOf } from '../resolution/model/use';
import type { FoundUse } from '../screening/screened-uses';
import type { SyntaxNode } from '../syntax/node';
import { adapterTitle, adapterTo } from './adapters';
import { fitsInQuery, queryFix, queryOf } from './select-in-query';
import { staticFormFix } from './static-form';

/** A fix for each candidate with which the code compiles. */
export function choicesAt({ body, token, isImplicit }: FoundUse, { matches }: AmbiguousUse): Fix[] {
  if (isImplicit && !queryOf(token)) return [];
  const fitting = matches.filter((match) => fits(body, token, match));
  const reason =
    fitting.length > 1 ? 'only you know which member is meant' : 'the other member may be the one you meant';
  const fixes = fitting.flatMap((match) => fixesFor(body, token, match, reason).slice(0, 1));
  // A lone fix is applied without asking, which is right only if nothing else could be meant.
  return fixes.length > 1 || fitting.length === 1 ? fixes : [];
}

/** False only where it is certain that the code does not compile with this candidate. */
function fits(body: Body, token: SyntaxNode, match: Match): boolean {
  const query = queryOf(token);
  if (query) return fitsInQuery(body, query, match);
  const use = expressionOf(token);
  return lambdasSuitTrees(use, match) && fitsAs(use, body, body.assuming(use, match.result));
}

/** A fix that reaches today's member both before and after an upgrade. */
export function pinningFix(rebinding: Rebinding): Fix | undefined {
  const { body, token, before, after, upgraded } = rebinding;
  const isInExpressionTree = rebinding.wasInExpressionTree || rebinding.isInExpressionTree;
  const { member, match } = before;
  if (!match || !member.isExtension) return undefined;
  const reason = "it keeps today's member, where you may want the new one";
  const others = after.verdict === 'ambiguous' ? after.candidates : after.verdict === 'bound' ? [after.member] : [];
  // Static form chooses a class, not one of its overloads.
  const isOverloaded = others.some(
    (other) => !isSameMember(other, member) && other.owner.fullName === member.owner.fullName,
  );
  if (member.block && isOverloaded) return undefined;
  const written = writtenCall(upgraded.body, upgraded.token);
  if (!written && !queryOf(token))
    return member.block && after.verdict !== 'none' ? staticFormFix(body, token, match, reason) : undefined;

  const members = upgraded.body.place.assembly
    .extensionsNamed(member.name)
    .filter((each) => !each.file === !member.file && isSameMember(each, member));
  const later = written ? resolveExtensionCall({ rank: 0, members }, written.receiver, written.call) : after;
  const laterMatch =
    later.verdict === (written ? 'bound' : 'ambiguous') &&
    matchesOf(later).find(({ candidate }) => members.some((each) => each === candidate.member));
  if (!laterMatch) return undefined;
  const laterFixes = fixesFor(upgraded.body, upgraded.token, laterMatch, reason, isInExpressionTree);
  return fixesFor(body, token, match, reason, isInExpressionTree).find(({ title }) =>
    laterFixes.some((each) => each.title === title),
  );
}

/** The best comes first. An adapter would put one more call into an expression tree. */
function fixesFor(body: Body, token: SyntaxNode, match: Match, reason: string, isInExpressionTree = false): Fix[] {
  if (queryOf(token)) return isInExpressionTree ? [] : [queryFix(body, token, match, reason) ?? []].flat();
  const chained = isInExpressionTree ? undefined : adapterFix(body, token, match, reason);
  return [chained ?? [], staticFormFix(body, token, match, reason) ?? []].flat();
}

function adapterFix(body: Body, token: SyntaxNode, match: Match, unsafeBecause: string): Fix | undefined {
  const written = writtenCall(body, token);
  const [target] = match.targets;
  const adapter = written && adapterTo(match, written.receiver, body.place);
  if (!adapter || !target) return undefined;
  const use = resolveCall(instanceReceiver(target), nameOf(token), written.call, body.place);
  if (use.verdict !== 'bound' || use.member !== match.candidate.member) return undefined;
  const edits = [{ start: token.start, end: token.start, text: `${adapter}().` }];
  return { title: adapterTitle(adapter, match), edits, unsafeBecause };
}

function writtenCall(body: Body, token: SyntaxNode): { receiver: Receiver; call: Call } | undefined {
  const node = expressionOf(token);
  const access = node.type === 'invocation_expression' ? accessOf(node.children[0]!) : undefined;
  if (!access?.name) return undefined;
  const binder = body.binderFor(node);
  const args = bindArguments(node.child('arguments'), binder);
  return {
    receiver: receiverOf(access, binder),
    call: { assembly: binder.assembly, args, typeArguments: typeArgumentsOf(access.name, binder) },
  };
}
