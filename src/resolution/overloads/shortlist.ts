// Inference is the costly part of overload resolution, and most of a long list of extensions fails before it: no choice
// of type arguments lets `Task<T>` take a `string`. A conversion that fails with unknown type arguments fails with all.
import { getOrAdd, innerMap } from '../../core/collections';
import { type Memo, remember } from '../../core/reads';
import type { ExtensionMember } from '../../symbols/member-symbol';
import type { SourceAssembly } from '../../symbols/source-assembly';
import type { TypeSymbol } from '../../symbols/type-symbol';
import { construct, nullableUnderlying, type Type, UNKNOWN } from '../../symbols/types';
import { convertsAsReceiver, spanElement } from '../conversions/type-conversions';
import { valueConverts } from '../conversions/value-conversions';
import { ownTypeOf, typed, type Value } from '../model/value';

/** The same array for the same members, as results are kept by it. */
type Members = readonly ExtensionMember[];

/** A member with its type parameters unknown. */
interface Erased {
  readonly member: ExtensionMember;
  readonly receiver: Type;
}

/** Up to this many members are left to overload resolution. */
const FEW_MEMBERS = 3;

const erasedTypes = new WeakMap<TypeSymbol, Map<string, Type>>();
const erasedReceivers = new WeakMap<Members, Memo<readonly Erased[]>>();
const erasedOperands = new WeakMap<Members, Memo<readonly (readonly Type[])[]>>();
const fittingOperators = new WeakMap<SourceAssembly, Map<Type, Map<number, Map<Members, Memo<readonly boolean[]>>>>>();
const byDefinition = new WeakMap<Members, Map<TypeSymbol, Memo<readonly Erased[]>>>();

/** Leaves out members that cannot extend a type. */
export function shortlistByReceiver(members: Members, receiver: Type, assembly: SourceAssembly): Members {
  if (members.length === 0) return members;
  // Projects share these lists, and a conversion to a span depends on their language version.
  const narrow = (list: readonly Erased[], type: Type): Erased[] =>
    list.filter((each) => spanElement(each.receiver) || convertsAsReceiver(type, each.receiver, assembly) !== false);
  const all = (): readonly Erased[] =>
    remember(erasedReceivers, members, () =>
      members.map((member) => ({ member, receiver: erase(member.extension.receiver.type) })),
    );
  if (receiver.kind !== 'named') return narrow(all(), receiver).map(({ member }) => member);
  const { definition, args } = receiver;
  const general = remember(innerMap(byDefinition, members), definition, () => narrow(all(), erase(definition.type)));
  const left = args.length > 0 && general.length > FEW_MEMBERS ? narrow(general, receiver) : general;
  return left.map(({ member }) => member);
}

/** Leaves out operators that cannot take these operands. */
export function shortlistByOperands(
  lists: readonly Members[],
  operands: readonly Value[],
  assembly: SourceAssembly,
): Members {
  const mayLift = operands.some((value) => nullableUnderlying(ownTypeOf(value) ?? UNKNOWN));
  if (mayLift) return lists.flat();
  const tests = operands.map((value, position) => operandTest(value, position, assembly));
  return lists.flatMap((members) => {
    const fits = tests.map((test) => test(members));
    return members.filter((_, index) => fits.every((each) => each?.[index] ?? true));
  });
}

/** For each operator of a list, whether it may take a value as one of its operands. Undefined when all may. */
function operandTest(
  value: Value,
  position: number,
  assembly: SourceAssembly,
): (members: Members) => readonly boolean[] | undefined {
  if (value.kind !== 'typed') return () => undefined;
  const { type, constant, realConstant, isInterpolated } = value;
  const isPlain = type.kind === 'named' && constant === undefined && !realConstant && !isInterpolated;
  const general = isPlain ? typed(erase(type)) : value;
  const answers = new Map<Type, boolean>();
  const test = (members: Members): boolean[] =>
    remember(erasedOperands, members, () => members.map(({ parameters }) => parameters.map(({ type }) => erase(type))))
      .map((signature) => signature[position] ?? UNKNOWN)
      .map((operand) => getOrAdd(answers, operand, () => valueConverts(general, operand, assembly) !== false));
  if (!isPlain) return test;
  const byPosition = innerMap(innerMap(fittingOperators, assembly), general.type);
  return (members) => remember(innerMap(byPosition, position), members, () => test(members));
}

/** Equal named types give one object, so that an answer about it serves many members. */
export function erase(type: Type): Type {
  if (type.kind === 'parameter') return UNKNOWN;
  if (type.kind === 'array' || type.kind === 'pointer') return { ...type, element: erase(type.element) };
  if (type.kind !== 'named' || type.args.length === 0) return type;
  const args = type.args.map(erase);
  return getOrAdd(innerMap(erasedTypes, type.definition), args.map(typeKeyOf).join(), () =>
    construct(type.definition, args),
  );
}

/** It tells apart no type parameters, anonymous types or names of tuple elements. */
export function typeKeyOf(type: Type): string {
  if (type.kind === 'named') return `${type.definition.id}<${type.args.map(typeKeyOf).join()}>`;
  if (type.kind === 'array') return `${typeKeyOf(type.element)}[${type.rank}]`;
  return type.kind === 'pointer' ? `${typeKeyOf(type.element)}*` : type.kind;
}
