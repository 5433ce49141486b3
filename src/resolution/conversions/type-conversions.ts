import { Modifier } from '../../declarations/model';
import { type Answer, both, either, every, some } from '../../symbols/answer';
import { ancestorsOf, ARRAY_INTERFACES } from '../../symbols/hierarchy';
import { keywordOf } from '../../symbols/keywords';
import { widensTo } from '../../symbols/numbers';
import type { SourceAssembly } from '../../symbols/source-assembly';
import {
  areIdentical,
  argumentOf,
  isInterface,
  isObject,
  isReferenceType,
  isValueType,
  type NamedType,
  nullableUnderlying,
  substitute,
  substitutionOf,
  tupleElements,
  type Type,
  withoutNullable,
} from '../../symbols/types';

export const SPAN = 'System.Span`1';
export const READ_ONLY_SPAN = 'System.ReadOnlySpan`1';
/** Variance can recurse without end (`class C : IIn<IIn<C>>`); the compiler gives up too. */
const MAX_VARIANCE_DEPTH = 30;

export function spanElement(type: Type): Type | undefined {
  return argumentOf(type, SPAN) ?? argumentOf(type, READ_ONLY_SPAN);
}

/** The `T` of one of the generic interfaces that arrays implement. */
export function arrayInterfaceElement(type: Type): Type | undefined {
  if (type.kind !== 'named' || type.args.length !== 1) return undefined;
  return ARRAY_INTERFACES.includes(type.definition.fullName.slice(0, -2)) ? type.args[0] : undefined;
}

export function mayBeRefStruct(type: Type): boolean {
  if (type.kind === 'parameter') return type.hasConstraint('allows');
  return type.kind === 'named' && type.definition.kind === 'struct' && type.definition.has(Modifier.Ref);
}

/** Identity, or an implicit reference conversion. */
export function convertsByReference(from: Type, to: Type, depth = 0): Answer {
  const identical = areIdentical(from, to);
  if (identical) return true;
  const isReference = isReferenceType(from);
  return isReference === false ? identical : either(identical, both(isReference, inherits(from, to, depth)));
}

/** Identity, or an implicit reference or boxing conversion. */
export function convertsByReferenceOrBoxing(from: Type, to: Type): Answer {
  const identical = areIdentical(from, to);
  if (identical || mayBeRefStruct(from)) return identical;
  const underlying = nullableUnderlying(from);
  if (underlying && isValueType(to)) return identical;
  return either(identical, inherits(underlying ?? from, to));
}

/** Whether `to` is among the types that `from` derives from or implements, with variance. */
export function inherits(from: Type, to: Type, depth = 0): Answer {
  if (from.kind === 'pointer' || from.kind === 'void') return false;
  if (isObject(to)) return true;
  if (from.kind === 'unknown' || to.kind === 'unknown' || depth > MAX_VARIANCE_DEPTH) return undefined;
  if (to.kind === 'parameter') {
    return (
      from.kind === 'parameter' &&
      some(from.allConstraintTypes, (type) => (type.kind === 'unknown' ? undefined : type === to))
    );
  }
  if (from.kind === 'array') {
    const element =
      to.kind === 'array'
        ? to.rank === from.rank
          ? to.element
          : undefined
        : from.rank === 1 && arrayInterfaceElement(to);
    if (element) return convertsByReference(from.element, element, depth + 1);
  }
  if (to.kind !== 'named' || (to.definition.isSealed && to.definition.kind !== 'delegate')) return false;
  const ancestors = ancestorsOf(from, to.definition.assembly);
  const found = some(ancestors.types, (type) => type.definition === to.definition && varies(type, to, depth));
  const isKnown = isInterface(to) ? ancestors.areInterfacesKnown : ancestors.areClassesKnown;
  return found === false && !isKnown ? undefined : found;
}

function varies(from: NamedType, to: NamedType, depth: number): Answer {
  return every(to.definition.allTypeParameters, ({ declaration: { variance } }, index) => {
    const [source, target] = [from.args[index]!, to.args[index]!];
    if (!variance) return areIdentical(source, target);
    return variance === 'out'
      ? convertsByReference(source, target, depth + 1)
      : convertsByReference(target, source, depth + 1);
  });
}

/** C# 14's implicit span conversions. */
export function convertsToSpan(from: Type, to: Type, assembly: SourceAssembly): Answer {
  const target = assembly.languageVersion >= 14 ? spanElement(to) : undefined;
  if (!target) return false;
  if (from.kind === 'unknown') return undefined;
  const arrayElement = from.kind === 'array' && from.rank === 1 ? from.element : undefined;
  if (argumentOf(to, SPAN)) return arrayElement !== undefined && areIdentical(arrayElement, target);
  if (keywordOf(from) === 'string') return areIdentical(assembly.keywordType('char'), target);
  const element = arrayElement ?? spanElement(from);
  return element !== undefined && convertsByReference(element, target);
}

function convertsElementwise(from: Type, to: Type, converts: (from: Type, to: Type) => Answer): Answer {
  const [sources, targets] = [tupleElements(from), tupleElements(to)];
  if (!sources || sources.length !== targets?.length) return false;
  return every(sources, (source, index) => converts(source, targets[index]!));
}

/** The conversions that an extension's receiver may take. */
export function convertsAsReceiver(from: Type, to: Type, assembly: SourceAssembly, allowsSpan = true): Answer {
  const plain = convertsByReferenceOrBoxing(from, to);
  if (plain) return true;
  const asTuple = convertsElementwise(from, to, (source, target) => convertsAsReceiver(source, target, assembly));
  return either(either(plain, asTuple), allowsSpan && convertsToSpan(from, to, assembly));
}

/** Every implicit conversion between types but the user-defined ones. */
export function convertsByStandard(from: Type, to: Type, assembly: SourceAssembly): Answer {
  const plain = convertsByReferenceOrBoxing(from, to);
  if (plain) return true;
  if (from.kind === 'pointer') return either(plain, to.kind === 'pointer' && to.element.kind === 'void');
  const target = withoutNullable(to);
  const source = target === to ? from : withoutNullable(from);
  if (widensTo(source, target)) return true;
  const asTuple = convertsElementwise(source, target, (a, b) => convertsImplicitly(a, b, assembly));
  return either(
    either(plain, asTuple),
    target === to ? convertsToSpan(from, to, assembly) : areIdentical(source, target),
  );
}

export function convertsImplicitly(from: Type, to: Type, assembly: SourceAssembly): Answer {
  const standard = convertsByStandard(from, to, assembly);
  return (
    standard ||
    either(
      standard,
      convertsByOperator(from, to, assembly, (type) => convertsByStandard(from, type, assembly)),
    )
  );
}

/** A user-defined implicit conversion. `accepts` says whether the source fits an operator's parameter. */
export function convertsByOperator(
  from: Type | undefined,
  to: Type,
  assembly: SourceAssembly,
  accepts: (parameter: Type) => Answer,
): Answer {
  if (isInterface(to) || (from && isInterface(from))) return false;
  // C# 14's span conversions replace the spans' own operators.
  if (assembly.languageVersion >= 14 && from?.kind === 'array' && spanElement(to)) return false;
  const sources = from ? ancestorsOf(withoutNullable(from), assembly) : undefined;
  const target = withoutNullable(to);
  const owners = [...(sources?.types ?? []), ...(target.kind === 'named' ? [target] : [])];
  const liftedFrom = from && nullableUnderlying(from);
  const found = some(owners, (owner) =>
    some(owner.definition.membersNamed('op_Implicit'), (operator) => {
      if (isInterface(owner)) return false;
      const map = substitutionOf(owner);
      const parameter = substitute(operator.parameters[0]?.type ?? to, map);
      const result = convertsByStandard(substitute(operator.type, map), to, assembly);
      if (result === false) return false;
      const isLifted = liftedFrom !== undefined && (target !== to || isReferenceType(to)) && isValueType(parameter);
      return both(result, either(accepts(parameter), isLifted && convertsByStandard(liftedFrom, parameter, assembly)));
    }),
  );
  return found === false && sources?.areClassesKnown === false ? undefined : found;
}
