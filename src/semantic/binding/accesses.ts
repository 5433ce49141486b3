import { Modifier } from '../../declarations/model';
import type { SyntaxNode } from '../../syntax/node';
import { findAttribute } from '../attributes';
import { constantOf } from '../constants';
import { naturalDelegate } from '../delegates';
import { extensionSets } from '../extension-sets';
import { underlyingTypeOf } from '../hierarchy';
import { keywordOf } from '../keywords';
import type { MemberLookup } from '../member-lookup';
import { instanceReceiver, isReachedThrough, lookUpOn, type Receiver, resolveAccess, resolveCall, resolveOwnCall } from '../member-use';
import { integerFormatOf } from '../numbers';
import { memberCandidate } from '../overloads/candidate';
import {
  areIdentical, fullNameOf, isEnum, isValueType, type NamedType, nullableUnderlying, tupleElements, type Type, UNKNOWN, withoutNullable,
} from '../types';
import { NO_USE, typeOfUse, unknownUse, type Use } from '../use';
import { type Argument, type MethodGroupValue, ownTypeOf, typed, UNKNOWN_VALUE, type Value } from '../value';
import type { Binder, Bound } from './binder';
import { bindArguments, isInNameof } from './invocations';
import { argumentsFor } from './local-functions';
import { asBound, typeArgumentsOf } from './names';
import { type Access, accessOf, nameOf, previousLink } from './syntax-shapes';

/** What stands before the dot, as lookup needs it. */
export function receiverOf({ receiver: node, isConditional }: Access, binder: Binder): Receiver {
  const bound = binder.bind(node);
  if (bound.kind === 'type') return { type: bound.type, mode: 'static' };
  const value = binder.value(node);
  const type = ownTypeOf(value) ?? UNKNOWN;
  // `?.` on a value that cannot be null is an error, and nothing after it is bound.
  if (isConditional) return instanceReceiver(isValueType(type) && !nullableUnderlying(type) ? UNKNOWN : withoutNullable(type));
  if (node.type === 'base') return { type, mode: 'instance', isImplicit: true };
  if (type.kind === 'pointer' && node.parent!.childOfType('->')) return instanceReceiver(type.element);
  // In `Color.Red` the name may be both a variable and the variable's type.
  if (node.type === 'identifier' && type.kind === 'named' && areIdentical(binder.body.scopeAt(node).resolveType(node.text), type)) {
    return { type, mode: 'either' };
  }
  return instanceReceiver(type, value);
}

export function bindAccess(node: SyntaxNode, binder: Binder): Bound {
  const access = accessOf(node)!;
  if (access.subscript) {
    const use = resolveIndex(receiverOf(access, binder).type, bindArguments(access.subscript, binder), binder);
    return endChain(node, binder.record(node, use), binder);
  }
  const name = nameOf(access.name!);
  const typeArguments = typeArgumentsOf(access.name!, binder);
  const left = binder.bind(access.receiver);
  const { scope } = binder.place;
  if (left.kind === 'namespace') return asBound(scope.lookUpIn(left, name, typeArguments ?? []) ?? UNKNOWN);

  const receiver = receiverOf(access, binder);
  const nested = receiver.mode === 'instance' ? undefined : scope.lookUpIn(receiver.type, name, typeArguments ?? []);
  if (nested) return asBound(nested);
  const element = elementType(receiver.type, name);
  const use = element ? ({ verdict: 'bound', type: element } as const) : resolveAccess(receiver, name, binder.place);
  if (use === 'methodGroup') return methodGroup(receiver, name, typeArguments, binder);
  if (use.verdict === 'bound' && 'member' in use && use.member && !isReachedThrough(receiver, use.member) && !isInNameof(node)) {
    return binder.record(node, NO_USE);
  }
  return endChain(node, memberValue(node, use, binder), binder);
}

/** A named element of a tuple or of an anonymous type. */
export function elementType(type: Type, name: string): Type | undefined {
  if (type.kind === 'anonymous') return type.args[type.names.indexOf(name)];
  const elements = tupleElements(type);
  if (!elements) return undefined;
  const position = /^Item(\d+)$/.exec(name)?.[1];
  return elements[position ? Number(position) - 1 : ((type as NamedType).tupleNames?.indexOf(name) ?? -1)];
}

/** The type of a field, a property or an element. */
export function accessType(type: Type, name: string, binder: Binder): Type {
  const use = resolveAccess(instanceReceiver(type), name, binder.place);
  return elementType(type, name) ?? (use === 'methodGroup' ? UNKNOWN : typeOfUse(use));
}

export function memberValue(node: SyntaxNode, use: Use, binder: Binder): Value {
  const value = binder.record(node, use);
  if (use.verdict !== 'bound' || !use.member?.has(Modifier.Const) || !integerFormatOf(use.type)) return value;
  // In an enum's own initializers, every enum's members are plain numbers.
  const isNumber = binder.body.member?.owner.kind === 'enum' && isEnum(use.type);
  const type = isNumber ? underlyingTypeOf((use.type as NamedType).definition) : use.type;
  return { kind: 'typed', type, constant: constantOf(use.member) ?? 'unknown' };
}

/** After a `?.`, the last link of a chain may be null. */
export function endChain(node: SyntaxNode, value: Value, binder: Binder): Value {
  let link: SyntaxNode | undefined = node;
  if (node.type === 'invocation_expression' && accessOf(node.children[0]!)) link = node.children[0]!;
  if (!accessOf(link)?.isConditional && !binder.conditionalLinks.has(previousLink(link)!)) return value;
  binder.conditionalLinks.add(node);
  if (node.parent && previousLink(node.parent) === node) return value;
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
    return only?.kind === 'unknown' ? unknownUse('the index has an unknown type') : { verdict: 'bound', type: isRange ? type : type.element };
  }
  const receiver = instanceReceiver(type);
  const own = (name: string, values: readonly Argument[]): Use =>
    resolveOwnCall(lookUpOn(receiver, name, { assembly }, site, false), receiver, { assembly, args: values });
  const use = own('this[]', args);
  if (use.verdict === 'bound' && use.isAssumed && only?.kind === 'unknown' && own('Slice', [args[0]!, args[0]!]).verdict !== 'none') {
    return unknownUse('the index may be a range');
  }
  if (use.verdict !== 'none' || !only) return use;
  if (type.kind === 'named' && findAttribute(type.definition.attributes, 'InlineArray')) return unknownUse('inline arrays are not bound');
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
      if (parameters.some(({ type }) => type.kind === 'unknown')) return unknownUse('the delegate has a parameter of an unknown type');
      const call = { assembly, args: argumentsFor(parameters), typeArguments, isMethodGroup: true, expectedResult };
      return lookup ? resolveOwnCall(lookup, receiver, call) : resolveCall(receiver, name, call, place);
    },
    naturalType: () => {
      const { members, isComplete } = lookup ?? lookUpOn(receiver, name, place, place.site, false);
      const hasExtensions = !lookup && extensionSets(name, place).length > 0;
      if (members.length !== 1 || !isComplete || hasExtensions || typeArguments) return UNKNOWN;
      const { parameters, typeParameters, result } = memberCandidate(members[0]!);
      if (typeParameters.length > 0) return undefined;
      const isPlain = parameters.every((each) => !each.refKind && !each.isOptional && !each.isParams);
      return isPlain ? naturalDelegate(parameters.map(({ type }) => type), result, assembly) : UNKNOWN;
    },
  };
}
