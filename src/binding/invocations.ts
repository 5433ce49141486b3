import { invokeValue, resolveCall, resolveOwnCall } from '../resolution/member-use';
import { type Call, memberCandidate } from '../resolution/model/candidate';
import { unknownUse, type Use } from '../resolution/model/use';
import { type Argument, ownTypeOf, typed, type Value } from '../resolution/model/value';
import { resolveOverloads } from '../resolution/overloads/resolve';
import { lookUpMembers } from '../symbols/member-lookup';
import { DYNAMIC, type Type, UNKNOWN } from '../symbols/types';
import type { SyntaxNode } from '../syntax/node';
import { elementType, endChain, receiverOf } from './accesses';
import type { Binder } from './binder';
import { localFunctionCandidate } from './local-functions';
import { writtenType } from './local-types';
import { lookUpName, typeArgumentsOf } from './names';
import { accessOf, isSimpleName, nameOf, refKindOf } from './syntax-shapes';

export function bindArguments(list: SyntaxNode | undefined, binder: Binder): Argument[] {
  return (
    list?.childrenOfType('argument').map((argument) => {
      const name = argument.child('name');
      const refKind = refKindOf(argument);
      const node = argument.children.at(-1)!;
      const isDiscard = refKind === 'out' && node.text === '_' && lookUpName(node, binder, false).kind === 'unknown';
      let value: Value = { kind: 'outVariable' };
      if (node.type === 'declaration_expression') {
        const type = writtenType(node.child('type'), binder);
        if (type) value = typed(type);
      } else if (!isDiscard) value = binder.value(node);
      return { value, refKind, name: name && nameOf(name) };
    }) ?? []
  );
}

export function isNameof(invocation: SyntaxNode): boolean {
  const callee = invocation.children[0]!;
  return invocation.type === 'invocation_expression' && callee.type === 'identifier' && callee.text === 'nameof';
}

export function isInNameof(node: SyntaxNode): boolean {
  const invocation = node.ancestor('invocation_expression');
  return invocation !== undefined && isNameof(invocation);
}

export function bindInvocation(node: SyntaxNode, binder: Binder): Value {
  if (isNameof(node)) return binder.keyword('string');
  return endChain(node, binder.record(node, resolveInvocation(node, binder)), binder);
}

function resolveInvocation(node: SyntaxNode, binder: Binder): Use {
  const callee = node.children[0]!;
  const access = accessOf(callee);
  const name = access?.name ?? (isSimpleName(callee) ? callee : undefined);
  const receiver = access?.name && receiverOf(access, binder);
  if (receiver?.type.kind === 'unknown') return unknownUse('the receiver has an unknown type');
  const call: Call = {
    assembly: binder.assembly,
    args: bindArguments(node.child('arguments'), binder),
    typeArguments: name && typeArgumentsOf(name, binder),
  };
  if (!name) return invokeValue(binder.type(callee), call);
  if (receiver) {
    const element = elementType(receiver.type, nameOf(name));
    return element ? invokeValue(element, call) : resolveCall(receiver, nameOf(name), call, binder.place);
  }

  const found = lookUpName(name, binder, true);
  if (found.kind === 'members') {
    const isDynamic = call.args.some(({ value }) => ownTypeOf(value)?.kind === 'dynamic');
    return isDynamic ? { verdict: 'bound', type: DYNAMIC } : resolveOwnCall(found.lookup, found.receiver, call);
  }
  if (found.kind !== 'variable') return unknownUse('the name is not known');
  const declaration = found.local?.name.parent;
  if (declaration?.type === 'local_function_statement')
    return resolveOverloads([localFunctionCandidate(declaration, binder)], call);
  return invokeValue(ownTypeOf(found.value) ?? UNKNOWN, call);
}

/** Only lambdas and `out var` need to know which constructor `new` calls, so it is not part of binding `new`. */
export function resolveConstructor(type: Type, list: SyntaxNode | undefined, binder: Binder): Use {
  if (type.kind !== 'named') return unknownUse('the type is not known');
  const { assembly, site } = binder.place;
  const constructors = lookUpMembers(type, '.ctor', assembly, site).members.filter(
    ({ owner }) => owner.definition === type.definition,
  );
  return resolveOverloads(constructors.map(memberCandidate), { assembly, args: bindArguments(list, binder) });
}
