import { freshBodyOf } from '../binding/bodies';
import { accessOf, nameOf, soleExpression } from '../binding/syntax-shapes';
import { type Memo, remember } from '../core/reads';
import type { MemberSymbol, SourceMember } from '../symbols/member-symbol';
import { fullNameOf } from '../symbols/types';
import type { SyntaxNode } from '../syntax/node';

const targets = new WeakMap<MemberSymbol, Memo<string | undefined>>();

/** For a member in source that only passes its parameters on to a namesake, the full name of that one's class. */
export function forwardingTarget(member: SourceMember): string | undefined {
  // One view answers for all, and it must not depend on which is asked first.
  const { assembly, path, unit } = member.file;
  const file = assembly.solution.viewsOf(path).find((each) => each.unit === unit);
  const view = file?.memberAt(member.location.start);
  if (!view) return undefined;
  return remember(targets, view, () => {
    const body = freshBodyOf(view);
    const call = body && soleExpression(body.root);
    if (!body || call?.type !== 'invocation_expression') return undefined;
    const callee = call.children[0]!;
    const access = accessOf(callee);
    const name = access?.name ?? callee;
    const isPassedOn = (argument: SyntaxNode): boolean => argument.children.at(-1)!.type === 'identifier';
    if (nameOf(name).replace(/^get_/, '') !== member.name || !call.child('arguments')?.namedChildren.every(isPassedOn))
      return undefined;
    const qualifier = access && body.meaningOf(access.receiver);
    if (qualifier?.kind === 'type') return fullNameOf(qualifier.type);
    const use = body.useOf(call);
    return use.verdict === 'bound' ? use.member?.owner.fullName : undefined;
  });
}
