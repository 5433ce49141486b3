import { Modifier } from '../declarations/model';
import { collectionElement } from '../resolution/conversions/collections';
import { canBeDelegate, functionType, takesDelegateArguments } from '../resolution/conversions/value-conversions';
import { instanceReceiver, resolveCall } from '../resolution/member-use';
import { agreedType, matchesOf, NO_USE, typeOfUse, unknownUse, type Use } from '../resolution/model/use';
import type { MethodGroupValue } from '../resolution/model/value';
import { delegateSignature, lambdaSignature, taskResult } from '../symbols/delegates';
import { tupleElements, type Type, UNKNOWN, withoutNullable } from '../symbols/types';
import type { SyntaxNode } from '../syntax/node';
import { resolveIndex } from './accesses';
import type { Binder } from './binder';
import { bindArguments, resolveConstructor } from './invocations';
import { writtenType } from './local-types';
import { iterationType } from './protocols';
import { FUNCTION_NODES, hasModifier, operandsOf } from './syntax-shapes';

/** The type that the code around an expression converts it to. */
export function targetTypeOf(node: SyntaxNode, binder: Binder): Type {
  const types = targetTypesOf(node, binder);
  return types.length === 1 ? types[0]! : agreedType(types);
}

/** One type for each overload that the expression may be an argument of. */
export function targetTypesOf(node: SyntaxNode | undefined, binder: Binder): Type[] {
  if (!node?.parent) return [];
  const { parent } = node;
  switch (parent.type) {
    case 'argument':
      return argumentTargets(parent, binder);
    case 'parenthesized_expression':
    case 'conditional_expression':
      return targetTypesOf(parent, binder);
    case 'switch_expression_arm':
      return targetTypesOf(parent.parent, binder);
    case 'binary_expression':
      return parent.child('operator')?.type === '??' ? [binder.type(parent.children[0])] : [];
    case 'cast_expression':
      return [binder.resolveType(parent.child('type'))];
    case 'variable_declarator':
      return [writtenType(parent.parent?.child('type'), binder) ?? UNKNOWN];
    case 'assignment_expression':
      return [isMemberInitializer(parent) ? initializedType(parent, binder) : binder.type(parent.children[0])];
    case 'with_initializer':
      return [binder.type(parent.children[0])];
    case 'expression_element':
      return targetTypesOf(parent.parent?.parent, binder).map(
        (type) => collectionElement(withoutNullable(type)) ?? UNKNOWN,
      );
    case 'initializer_expression':
      return elementTargets(node, parent, binder);
    case 'yield_statement':
      return resultTypes(parent, binder).map(
        (type) => (type.kind === 'named' && type.args[0]) || iterationType(type, false, binder.place),
      );
    case 'return_statement':
    case 'arrow_expression_clause':
    case 'lambda_expression':
    case 'property_declaration':
      return resultTypes(node, binder);
    default:
      return [];
  }
}

export function argumentTarget(argument: SyntaxNode, binder: Binder): Type {
  return agreedType(argumentTargets(argument, binder));
}

function targetsAt(use: Use, index: number): Type[] {
  const matches = use.verdict === 'none' ? (use.nearMisses ?? []) : matchesOf(use);
  return matches.map(({ targets, call }) => targets[index + (call.hasReceiver ? 1 : 0)] ?? UNKNOWN);
}

function argumentTargets(argument: SyntaxNode, binder: Binder): Type[] {
  const list = argument.parent;
  if (!list) return [];
  const index = list.childrenOfType('argument').indexOf(argument);
  if (list.type === 'tuple_expression')
    return targetTypesOf(list, binder).map((type) => tupleElements(withoutNullable(type))?.[index] ?? UNKNOWN);
  const owner = list.parent;
  if (!owner) return [];
  const constructed = constructedType(owner, binder);
  if (constructed)
    return delegateSignature(constructed)
      ? [constructed]
      : targetsAt(resolveConstructor(constructed, list, binder), index);
  binder.bind(owner);
  const use = binder.uses.get(owner);
  return use ? targetsAt(use, index) : [];
}

function constructedType(node: SyntaxNode, binder: Binder): Type | undefined {
  const own = binder.place.site.type;
  switch (node.type) {
    case 'object_creation_expression':
    case 'array_creation_expression':
    case 'implicit_array_creation_expression':
      return binder.type(node);
    case 'implicit_object_creation_expression':
      return withoutNullable(targetTypeOf(node, binder));
    case 'constructor_initializer':
    case 'primary_constructor_base_type':
    case 'base_list':
      return (node.childOfType('this') ? own?.type : own?.bases.baseClass) ?? UNKNOWN;
    default:
      return undefined;
  }
}

/** The object, collection or array that an initializer fills. */
export function filledType(initializer: SyntaxNode | undefined, binder: Binder): Type {
  if (!initializer?.parent) return UNKNOWN;
  return constructedType(initializer.parent, binder) ?? targetTypeOf(initializer, binder);
}

/** Whether a node is `Name = …` or `[key] = …` in an object initializer. An array's element may be an assignment too. */
export function isMemberInitializer({ type, parent }: SyntaxNode): boolean {
  return (
    type === 'assignment_expression' &&
    parent?.type === 'initializer_expression' &&
    !/array|stackalloc|declarator/.test(parent.parent?.type ?? '')
  );
}

/** The type of `Name` in `new T { Name = … }`, or of `[key]`. */
function initializedType(assignment: SyntaxNode, binder: Binder): Type {
  const left = assignment.children[0]!;
  if (left.type === 'identifier') return binder.type(left);
  return typeOfUse(resolveIndex(filledType(assignment.parent, binder), bindArguments(left, binder), binder));
}

/** An element of an array, or an argument of the `Add` that a collection initializer calls. */
function elementTargets(node: SyntaxNode, initializer: SyntaxNode, binder: Binder): Type[] {
  const isNested = initializer.parent?.type === 'initializer_expression';
  const collection = filledType(isNested ? initializer.parent : initializer, binder);
  if (collection.kind === 'array') return [collection.element];
  const values = isNested ? operandsOf(initializer) : [node];
  const args = values.map((each) => ({ value: binder.value(each) }));
  return targetsAt(
    resolveCall(instanceReceiver(collection), 'Add', { assembly: binder.assembly, args }, binder.place),
    values.indexOf(node),
  );
}

/** What the function around a node returns; for an async one, what its `return` statements give. */
function resultTypes(node: SyntaxNode, binder: Binder): Type[] {
  const owner = node.ancestor(...FUNCTION_NODES);
  const { member } = binder.body;
  let types = [member?.type ?? UNKNOWN];
  if (owner?.child('type')) types = [binder.resolveType(owner.child('type'))];
  else if (owner)
    types = targetTypesOf(owner, binder.ownerOf(owner).parent ?? binder).map(
      (type) => lambdaSignature(type)?.result ?? UNKNOWN,
    );
  const isAsync = owner ? hasModifier(owner, 'async') : member?.has(Modifier.Async);
  return isAsync && node.type !== 'yield_statement' ? types.map((type) => taskResult(type) ?? UNKNOWN) : types;
}

/** Which method a method group means, which its delegate type decides. */
export function resolveMethodGroupUse(node: SyntaxNode, group: MethodGroupValue, binder: Binder): Use {
  const declaration = node.parent?.type === 'variable_declarator' ? node.parent.parent : undefined;
  const target =
    declaration && !writtenType(declaration.child('type'), binder) ? undefined : targetTypeOf(node, binder);
  const isTargeted = target && (target.kind === 'unknown' || delegateSignature(target));
  const type = isTargeted ? target : functionType(group, binder.assembly);
  if (!type && !target) return NO_USE;
  const signature = type && delegateSignature(type);
  if (!signature) return unknownUse('the delegate type is not known');
  const use = group.resolve(signature.parameters, signature.result);
  return use.verdict === 'bound' && use.match && (!canBeDelegate(use.match) || !takesDelegateArguments(use.match))
    ? NO_USE
    : use;
}
