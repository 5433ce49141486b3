// Whether a use still compiles, and means the same, once its member is an extension property.
import type { Body } from '../../binding/body';
import { hasModifier, isLambda } from '../../binding/syntax-shapes';
import { guessesAbout } from '../../project/model/guess';
import { lookUpOn, type Receiver, setsFor } from '../../resolution/member-use';
import { extensionCandidate } from '../../resolution/model/candidate';
import { typed } from '../../resolution/model/value';
import { receiverAnswer } from '../../resolution/overloads/applicability';
import { delegateSignature } from '../../symbols/delegates';
import { ancestorsOf } from '../../symbols/hierarchy';
import type { SourceMember } from '../../symbols/member-symbol';
import { fullNameOf, type Type } from '../../symbols/types';
import type { SyntaxNode } from '../../syntax/node';
import { allowsBlocks } from '../migration/classes';
import { isSameDeclaration, type MemberUse } from './find-uses';

export function canUseAsProperty({ file, body, token }: MemberUse, receiver: Receiver, member: SourceMember): boolean {
  const { compilation } = file.assembly;
  return (
    allowsBlocks(compilation) &&
    guessesAbout(compilation, 'language').length === 0 &&
    !mayBeInExpressionTree(token, body) &&
    isNameFreeOn(receiver, member, body)
  );
}

/** The receiver may be of a derived type, whose members and extensions the declaration knows nothing of. */
function isNameFreeOn(receiver: Receiver, member: SourceMember, { place }: Body): boolean {
  const { members, isComplete } = lookUpOn(receiver, member.name, place, place.site, false);
  if (members.length > 0 || !isComplete) return false;
  const value = receiver.value ?? typed(receiver.type);
  const call = { assembly: place.assembly, args: [{ value }], hasReceiver: true };
  return setsFor(receiver, member.name, place, false)
    .flatMap((set) => set.members)
    .every(
      (other) =>
        isSameDeclaration(member, other) || receiverAnswer(extensionCandidate(other), value, call, false) === false,
    );
}

function mayBeInExpressionTree(token: SyntaxNode, body: Body): boolean {
  for (let node = token.parent; node; node = node.parent) {
    if (node.type === 'lambda_expression' && node.children.at(-1)?.type !== 'block' && !isDelegate(node, body))
      return true;
    if (node.type === 'query_expression' && !isPlainSequence(body.typeOf(node))) return true;
  }
  return false;
}

function isDelegate(lambda: SyntaxNode, body: Body): boolean {
  return delegateSignature(body.targetTypeOf(lambda)) !== undefined;
}

function isPlainSequence(type: Type): boolean {
  const names = [type, ...ancestorsOf(type).types].map(fullNameOf);
  return names.includes('System.Collections.IEnumerable') && !names.includes('System.Linq.IQueryable');
}

/** A call can stand as a statement, and a property cannot. */
export function mayBeStatement(call: SyntaxNode, body: Body): boolean {
  const { parent } = call;
  if (!parent || parent.type === 'expression_statement') return true;
  if (parent.type === 'for_statement') return call.field !== 'condition';
  if (isLambda(parent)) {
    const result = delegateSignature(body.targetTypeOf(parent))?.result;
    return !result || result.kind === 'void' || isAsync(parent);
  }
  const declaration = parent.type === 'arrow_expression_clause' ? parent.parent : undefined;
  if (!declaration) return false;
  if (declaration.type === 'accessor_declaration') return declaration.child('name')?.text !== 'get';
  const result = declaration.child('returns') ?? declaration.child('type');
  return !result || result.text === 'void' || isAsync(declaration);
}

function isAsync(declaration: SyntaxNode): boolean {
  return hasModifier(declaration, 'async');
}
