// Fixes that make a use bind to one chosen extension.
import { receiverOf } from '../binding/accesses';
import type { Body } from '../binding/body';
import { bindArguments } from '../binding/invocations';
import { typeArgumentsOf } from '../binding/names';
import { accessOf, expressionOf, nameOf } from '../binding/syntax-shapes';
import { isSameMember, type Rebinding } from '../conflicts/rebinding';
import { resultFits } from '../conflicts/result-use';
import type { Fix } from '../core/finding';
import { instanceReceiver, type Receiver, resolveCall, resolveExtensionCall } from '../resolution/member-use';
import type { Call, Match } from '../resolution/model/candidate';
import type { AmbiguousUse } from '../resolution/model/use';
import { areIdentical } from '../symbols/types';
import type { SyntaxNode } from '../syntax/node';
import { staticFormFix } from './static-form';

/** Methods that give a sequence back as one of its interfaces, and the namespaces in which they are known to do no more. */
const ADAPTERS = ['AsEnumerable', 'AsQueryable', 'AsAsyncEnumerable'];
const ADAPTER_NAMESPACES = ['System.Linq', 'Microsoft.EntityFrameworkCore'];

/** A fix for each candidate with which the code compiles. */
export function choicesAt(body: Body, token: SyntaxNode, { matches }: AmbiguousUse): Fix[] {
  const fitting = matches.filter(({ result }) => resultFits(body, expressionOf(token), result));
  const reason =
    fitting.length > 1 ? 'only you know which member is meant' : 'the other member may be the one you meant';
  const fixes = fitting.flatMap((match) => fixesFor(body, token, match, reason).slice(0, 1));
  // A lone fix is applied without asking, which is right only if nothing else could be meant.
  return fixes.length > 1 || fitting.length === 1 ? fixes : [];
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
  if (!written) return member.block && after.verdict !== 'none' ? staticFormFix(body, token, match, reason) : undefined;

  const members = upgraded.body.place.assembly
    .extensionsNamed(member.name)
    .filter((each) => !each.file === !member.file && isSameMember(each, member));
  const later = resolveExtensionCall({ rank: 0, members }, written.receiver, written.call);
  if (later.verdict !== 'bound' || !later.match) return undefined;
  const laterFixes = fixesFor(upgraded.body, upgraded.token, later.match, reason, isInExpressionTree);
  return fixesFor(body, token, match, reason, isInExpressionTree).find(({ title }) =>
    laterFixes.some((each) => each.title === title),
  );
}

/** The best comes first. An adapter would put one more call into an expression tree. */
function fixesFor(body: Body, token: SyntaxNode, match: Match, reason: string, isInExpressionTree = false): Fix[] {
  const chained = isInExpressionTree ? undefined : adapterFix(body, token, match, reason);
  return [chained ?? [], staticFormFix(body, token, match, reason) ?? []].flat();
}

function adapterFix(body: Body, token: SyntaxNode, match: Match, unsafeBecause: string): Fix | undefined {
  const written = writtenCall(body, token);
  const adapter = written && adapterFor(body, written.receiver, nameOf(token), written.call, match);
  if (!adapter) return undefined;
  const edits = [{ start: token.start, end: token.start, text: `${adapter}().` }];
  const title = `Put ${adapter}() first, which selects ${match.candidate.member?.owner.name}.${nameOf(token)}`;
  return { title, edits, unsafeBecause };
}

/** The adapter after which a call reaches the match's member, with the same type arguments. */
function adapterFor(body: Body, receiver: Receiver, name: string, call: Call, match: Match): string | undefined {
  const { place } = body;
  const [target] = match.targets;
  return ADAPTERS.find((adapter) => {
    const adapted = resolveCall(receiver, adapter, { assembly: place.assembly, args: [] }, place);
    if (adapted.verdict !== 'bound' || !target || areIdentical(adapted.type, target) !== true) return false;
    if (!ADAPTER_NAMESPACES.includes(adapted.member?.owner.namespace ?? '')) return false;
    const use = resolveCall(instanceReceiver(adapted.type), name, call, place);
    return use.verdict === 'bound' && use.member === match.candidate.member;
  });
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
