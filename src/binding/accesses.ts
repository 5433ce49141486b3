import { Modifier } from '../declarations/model';
import { inlineArrayElement } from '../resolution/conversions/collections';
import {
  instanceReceiver,
  isReachedThrough,
  lookUpOn,
  type Receiver,
  resolveAccess,
  resolveCall,
  resolveOwnCall,
} from '../resolution/member-use';
import { memberCandidate } from '../resolution/model/candidate';
import { NO_USE, unknownUse, type Use } from '../resolution/model/use';
import {
  type Argument,
  type MethodGroupValue,
  ownTypeOf,
  typed,
  UNKNOWN_VALUE,
  type Value,
} from '../resolution/model/value';
import { extensionMethodsOf, naturalTypeOf, withTypeArguments } from '../resolution/natural-type';
import { underlyingTypeOf } from '../symbols/hierarchy';
import { keywordOf } from '../symbols/keywords';
import type { MemberLookup } from '../symbols/member-lookup';
import { integerFormatOf, isReal } from '../symbols/numbers';
import {
  areIdentical,
  fullNameOf,
  isEnum,
  isValueType,
  type NamedType,
  nullableUnderlying,
  tupleElements,
  type Type,
  UNKNOWN,
  withoutNullable,
} from '../symbols/types';
import type { SyntaxNode } from '../syntax/node';
import type { Binder, Bound } from './binder';
import { constantOf } from './constants';
import { bindArguments, isInNameof } from './invocations';
import { argumentsFor } from './local-functions';
import { asBound, typeArgumentsOf } from './names';
import { labelledSubpattern } from './patterns';
import { withRealConstant } from './real-constants';
import { type Access, accessOf, nameOf, previousLink } from './syntax-shapes';

/** What stands before the dot, as lookup needs it. */
export function receiverOf({ receiver: node, isConditional }: Access, binder: Binder): Receiver {
  const bound = binder.bind(node);
  if (bound.kind === 'type') return { type: bound.type, mode: 'static' };
  const value = binder.value(node);
  const type = ownTypeOf(value) ?? UNKNOWN;
  // `?.` on a value that cannot be null is an error, and nothing after it is bound.
  if (isConditional)
    return instanceReceiver(isValueType(type) && !nullableUnderlying(type) ? UNKNOWN : withoutNullable(type));
  if (nullableUnderlying(type) && labelledSubpattern(node)) return instanceReceiver(withoutNullable(type));
  if (node.type === 'base') return { type, mode: 'instance', isImplicit: true };
  if (type.kind === 'pointer' && node.parent?.childOfType('->')) return instanceReceiver(type.element);
  // In `Color.Red` the name may be both a variable and the variable's type.
  if (
    node.type === 'identifier' &&
    type.kind === 'named' &&
    areIdentical(binder.body.scopeAt(node).resolveType(node.text), type)
  ) {
    return { type, mode: 'either' };
  }
  return instanceReceiver(type, value);
}

export function bindAccess(node: SyntaxNode, binder: Binder): Bound {
  const access = accessOf(node);
  if (access?.subscript) {
    const use = resolveIndex(receiverOf(access, binder).type, bindArguments(access.subscript, binder), binder);
    return endChain(node, binder.record(node, use), binder);
  }
  if (!access?.name) return UNKNOWN_VALUE;
  const name = nameOf(access.name);
  const typeArguments = typeArgumentsOf(access.name, binder);
  const left = binder.bind(access.receiver);
  const { scope } = binder.place;
  if (left.kind === 'namespace') return asBound(scope.lookUpIn(left, name, typeArguments ?? []) ?? UNKNOWN);

  const receiver = receiverOf(access, binder);
  const nested = receiver.mode === 'instance' ? undefined : scope.lookUpIn(receiver.type, name, typeArguments ?? []);
  return nested ? asBound(nested) : endChain(node, bindMemberOf(receiver, access.name, node, binder), binder);
}

/** Binds `node` as the member `nameNode` of a receiver. */
export function bindMemberOf(receiver: Receiver, nameNode: SyntaxNode, node: SyntaxNode, binder: Binder): Value {
  const name = nameOf(nameNode);
  const element = elementType(receiver.type, name);
  const use: Use | 'methodGroup' = element
    ? { verdict: 'bound', type: element }
    : resolveAccess(receiver, name, binder.place);
  if (use === 'methodGroup') return methodGroup(receiver, name, typeArgumentsOf(nameNode, binder), binder);
  const isMisused =
    use.verdict === 'bound' && use.member && !isReachedThrough(receiver, use.member) && !isInNameof(node);
  return memberValue(node, isMisused ? NO_USE : use, binder);
}

/** A named element of a tuple or of an anonymous type. */
export function elementType(type: Type, name: string): Type | undefined {
  if (type.kind === 'anonymous') return type.args[type.names.indexOf(name)];
  const elements = tupleElements(type);
  if (!elements) return undefined;
  const position = /^Item(\d+)$/.exec(name)?.[1];
  return elements[position ? Number(position) - 1 : ((type as NamedType).tupleNames?.indexOf(name) ?? -1)];
}

export function memberValue(node: SyntaxNode, use: Use, binder: Binder): Value {
  const value = binder.record(node, use);
  if (use.verdict !== 'bound' || !use.member?.has(Modifier.Const)) return value;
  if (!integerFormatOf(use.type)) return isReal(use.type) ? withRealConstant(use.type, 'unknown') : value;
  // In an enum's own initializers, every enum's members are plain numbers.
  const isNumber = binder.body.member?.owner.kind === 'enum' && isEnum(use.type);
  const type = isNumber ? underlyingTypeOf((use.type as NamedType).definition) : use.type;
  return { kind: 'typed', type, constant: constantOf(use.member) ?? 'unknown' };
}

/** After a `?.`, the last link of a chain may be null. */
export function endChain(node: SyntaxNode, value: Value, binder: Binder): Value {
  let link: SyntaxNode | undefined = node;
  if (node.type === 'invocation_expression' && accessOf(node.children[0]!)) link = node.children[0]!;
  const previous = previousLink(link);
  if (!accessOf(link)?.isConditional && !(previous && binder.conditionalLinks.has(previous))) return value;
  binder.conditionalLinks.add(node);
  if (node.parent && previousLink(node.parent) === node) return value;
  if (value.kind === 'methodGroup') return binder.record(node, NO_USE);
  const type = ownTypeOf(value) ?? UNKNOWN;
  const isStruct = isValueType(type);
  if (isStruct === undefined) return UNKNOWN_VALUE;
  return typed(isStruct && !nullableUnderlying(type) ? binder.assembly.nullable(type) : type);
}

export function resolveIndex(type: Type, args: readonly Argument[], binder: Binder): Use {
  const { assembly, site } = binder.place;
  const only = args.length === 1 ? ownTypeOf(args[0]!.value) : undefined;
  const isRange = only !== undefined && fullNameOf(only) === 'System.Range';
  if (type.kind === 'unknown') return unknownUse('the receiver has an unknown type');
  if (type.kind === 'dynamic') return { verdict: 'bound', type };
  if (type.kind === 'array' || type.kind === 'pointer') {
    return only?.kind === 'unknown'
      ? unknownUse('the index has an unknown type')
      : { verdict: 'bound', type: isRange ? type : type.element };
  }
  const receiver = instanceReceiver(type);
  const own = (name: string, values: readonly Argument[]): Use =>
    resolveOwnCall(lookUpOn(receiver, name, { assembly }, site, false), receiver, { assembly, args: values });
  const use = own('this[]', args);
  if (
    use.verdict === 'bound' &&
    use.isAssumed &&
    only?.kind === 'unknown' &&
    own('Slice', [args[0]!, args[0]!]).verdict !== 'none'
  ) {
    return unknownUse('the index may be a range');
  }
  if (use.verdict !== 'none' || !only) return use;
  const element = inlineArrayElement(type);
  if (element) return { verdict: 'bound', type: isRange ? assembly.coreType('System.Span', element) : element };
  // A type that can be counted takes `^1` through its `int` indexer, and `a..b` through `Slice`.
  const number = { value: binder.keyword('int') };
  if (fullNameOf(only) === 'System.Index') return own('this[]', [number]);
  return isRange ? own(keywordOf(type) === 'string' ? 'Substring' : 'Slice', [number, number]) : NO_USE;
}

/** `lookup` is given for a simple name, which has no extensions. */
export function methodGroup(
  receiver: Receiver,
  name: string,
  typeArguments: readonly Type[] | undefined,
  binder: Binder,
  lookup?: MemberLookup,
): MethodGroupValue {
  const { assembly, place } = binder;
  return {
    kind: 'methodGroup',
    resolve: (parameters, expectedResult) => {
      if (parameters.some(({ type }) => type.kind === 'unknown'))
        return unknownUse('the delegate has a parameter of an unknown type');
      const call = { assembly, args: argumentsFor(parameters), typeArguments, isMethodGroup: true, expectedResult };
      return lookup ? resolveOwnCall(lookup, receiver, call) : resolveCall(receiver, name, call, place);
    },
    naturalType: () => {
      const { members, isComplete } = lookup ?? lookUpOn(receiver, name, place, place.site, false);
      if (!isComplete) return UNKNOWN;
      const own = members.filter(({ member }) => isReachedThrough(receiver, member)).map(memberCandidate);
      const extensions = lookup ? [] : extensionMethodsOf(receiver, name, place, typeArguments);
      return naturalTypeOf(
        [own.flatMap((candidate) => withTypeArguments(candidate, typeArguments) ?? []), ...extensions],
        assembly,
      );
    },
  };
}
