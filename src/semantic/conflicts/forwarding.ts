import { getOrAdd } from '../../core/collections';
import type { MemberDeclaration } from '../../declarations/model';
import type { SyntaxNode } from '../../syntax/node';
import { accessOf, nameOf, soleExpression } from '../binding/syntax-shapes';
import type { MemberSymbol } from '../member-symbol';
import { fullNameOf } from '../types';

const targets = new WeakMap<MemberDeclaration, string | undefined>();

/** For a member that only passes its parameters on to a namesake, the full name of that one's class. */
export function forwardingTarget(member: MemberSymbol): string | undefined {
  return getOrAdd(targets, member.declaration, () => {
    const body = member.file?.bodyOf(member);
    const call = body && soleExpression(body.root);
    if (call?.type !== 'invocation_expression') return undefined;
    const callee = call.children[0]!;
    const access = accessOf(callee);
    const name = access?.name ?? callee;
    const isPassedOn = (argument: SyntaxNode): boolean => argument.children.at(-1)!.type === 'identifier';
    if (nameOf(name).replace(/^get_/, '') !== member.name || !call.child('arguments')!.namedChildren.every(isPassedOn))
      return undefined;
    const qualifier = access && body!.meaningOf(access.receiver);
    if (qualifier?.kind === 'type') return fullNameOf(qualifier.type);
    const use = body!.useOf(call);
    return use.verdict === 'bound' ? use.member?.owner.fullName : undefined;
  });
}
