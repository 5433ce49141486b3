import { type Answer, both, either, every } from '../../symbols/answer';
import { findAttribute } from '../../symbols/attributes';
import {
  delegateSignature,
  type DelegateSignature,
  EXPRESSION_TREE,
  lambdaSignature,
  naturalDelegate,
  taskResult,
} from '../../symbols/delegates';
import { keywordOf } from '../../symbols/keywords';
import { integerFormatOf, wrap } from '../../symbols/numbers';
import type { SourceAssembly } from '../../symbols/source-assembly';
import {
  areIdentical,
  argumentOf,
  fullNameOf,
  isEnum,
  isFullyKnown,
  isReferenceType,
  nullableUnderlying,
  tupleElements,
  type Type,
  UNKNOWN,
  VOID,
  withoutNullable,
} from '../../symbols/types';
import type { Match } from '../model/candidate';
import {
  isFunction,
  type LambdaValue,
  type MethodGroupValue,
  ownTypeOf,
  type TypedValue,
  type Value,
} from '../model/value';
import { collectionElement, inlineArrayElement } from './collections';
import {
  convertsByOperator,
  convertsByReference,
  convertsByReferenceOrBoxing,
  convertsByStandard,
  convertsImplicitly,
  spanElement,
} from './type-conversions';

const FUNCTION_TARGETS =
  /^System\.(Object|Delegate|MulticastDelegate|ICloneable|Runtime\.Serialization\.ISerializable)$/;
const TREE_TARGETS = /^System\.Linq\.Expressions\.(Lambda)?Expression$/;

/** Whether an expression converts implicitly to a type. */
export function valueConverts(value: Value, to: Type, assembly: SourceAssembly): Answer {
  const direct = convertsWithoutOperator(value, to, assembly);
  if (direct || (value.kind !== 'typed' && value.kind !== 'null' && value.kind !== 'tuple')) return direct;
  const accepts = (parameter: Type): Answer => convertsWithoutOperator(value, parameter, assembly);
  return either(direct, convertsByOperator(ownTypeOf(value), to, assembly, accepts));
}

function convertsWithoutOperator(value: Value, to: Type, assembly: SourceAssembly): Answer {
  const allConvert = (values: readonly Value[], target: (index: number) => Type): Answer =>
    every(
      values,
      (element, index) => !failsInBody(element, target(index)) && valueConverts(element, target(index), assembly),
    );
  if (to.kind === 'unknown') return undefined;
  switch (value.kind) {
    case 'typed':
      if (value.type.kind === 'dynamic' || (value.isInterpolated && takesInterpolation(to))) return true;
      return either(
        convertsByStandard(value.type, to, assembly),
        either(constantFits(value, to), viewsInlineArray(value.type, to)),
      );
    case 'null':
      return to.kind === 'pointer' || nullableUnderlying(to) !== undefined || isReferenceType(to);
    case 'lambda':
    case 'methodGroup':
      return functionConverts(value, to, assembly);
    case 'tuple': {
      const targets = tupleElements(withoutNullable(to));
      if (targets?.length === value.elements.length) return allConvert(value.elements, (index) => targets[index]!);
      return value.type !== undefined && convertsByReferenceOrBoxing(value.type, to);
    }
    case 'collection': {
      const element = collectionElement(withoutNullable(to));
      if (!element) return false;
      return element.kind === 'unknown' ? undefined : allConvert(value.elements, () => element);
    }
    case 'choice':
      return either(
        value.type !== undefined && convertsImplicitly(value.type, to, assembly),
        allConvert(value.elements, () => to),
      );
    default:
      return true;
  }
}

/** Overload resolution checks the bodies of lambdas that are arguments themselves; this is for those inside one. */
function failsInBody(value: Value, to: Type): boolean {
  const parameters = lambdaSignature(to)?.parameters;
  if (value.kind !== 'lambda' || !value.isShort || !parameters || parameters.length !== value.refKinds?.length)
    return false;
  return value.bindsWith(parameters.map(({ type }) => type)) === false;
}

export function isInterpolationHandler(type: Type): boolean {
  return type.kind === 'named' && findAttribute(type.definition.attributes, 'InterpolatedStringHandler') !== undefined;
}

function takesInterpolation(type: Type): boolean {
  return /^System\.(IFormattable|FormattableString)$/.test(fullNameOf(type)) || isInterpolationHandler(type);
}

function viewsInlineArray(from: Type, to: Type): Answer {
  const target = spanElement(to);
  const element = target && inlineArrayElement(from);
  return target !== undefined && element !== undefined && areIdentical(element, target);
}

function constantFits({ type, constant, realConstant }: TypedValue, to: Type): Answer {
  const target = withoutNullable(to);
  if (realConstant && isEnum(target)) return realConstant === 'unknown' ? undefined : realConstant === 'zero';
  const format = integerFormatOf(target);
  const source = keywordOf(type);
  if (constant === undefined || !format || source === '' || source === 'char' || keywordOf(target) === 'char')
    return false;
  if (!isEnum(target) && source !== 'int' && !(source === 'long' && keywordOf(target) === 'ulong')) return false;
  if (constant === 'unknown') return undefined;
  return isEnum(target) ? constant === 0n : wrap(constant, format) === constant;
}

function functionConverts(value: LambdaValue | MethodGroupValue, to: Type, assembly: SourceAssembly): Answer {
  const signature = value.kind === 'lambda' && !value.isAnonymousMethod ? lambdaSignature(to) : delegateSignature(to);
  if (signature)
    return value.kind === 'lambda' ? lambdaFits(value, signature, assembly) : methodGroupFits(value, signature);
  if (argumentOf(to, EXPRESSION_TREE)?.kind === 'unknown') return undefined;
  const name = fullNameOf(to);
  if (to.kind !== 'dynamic' && !FUNCTION_TARGETS.test(name) && !(value.kind === 'lambda' && TREE_TARGETS.test(name)))
    return false;
  const natural = functionType(value, assembly);
  return natural !== undefined && (isFullyKnown(natural) || undefined);
}

function methodGroupFits(group: MethodGroupValue, { parameters, result }: DelegateSignature): Answer {
  const use = group.resolve(parameters, result);
  if (use.verdict === 'none' || use.verdict === 'ambiguous') return false;
  if (use.verdict !== 'bound' || use.isAssumed) return undefined;
  return !use.match || canBeDelegate(use.match);
}

/** A delegate cannot hold an extension's receiver unless that is a reference. */
export function canBeDelegate({ call, candidate, targets }: Match): boolean {
  return !call.hasReceiver || candidate.member?.extension?.isStatic === true || isReferenceType(targets[0]!) !== false;
}

/** Overload resolution allows any conversion of a delegate's arguments, and a widening one is an error only afterwards. */
export function takesDelegateArguments({ call: { args, hasReceiver }, targets }: Match): boolean {
  return args.every(
    ({ value }, index) =>
      (hasReceiver && index === 0) || convertsByReference(ownTypeOf(value) ?? UNKNOWN, targets[index]!) !== false,
  );
}

function lambdaFits(lambda: LambdaValue, { parameters, result }: DelegateSignature, assembly: SourceAssembly): Answer {
  const { refKinds, explicitTypes, explicitResult, isAsync } = lambda;
  if (
    refKinds &&
    (refKinds.length !== parameters.length || refKinds.some((kind, index) => kind !== parameters[index]!.refKind))
  ) {
    return false;
  }
  const header = both(
    every(explicitTypes ?? [], (type, index) => areIdentical(type, parameters[index]!.type)),
    !explicitResult || areIdentical(explicitResult, result),
  );
  const returned = isAsync && result.kind !== 'void' ? taskResult(result) : result;
  if (header === false || !returned) return false;
  if (returned.kind === 'void') return both(header, lambda.fitsVoid);
  if (lambda.fitsValue === false) return false;
  const results = lambda.results(parameters.map(({ type }) => type));
  return both(
    both(header, lambda.fitsValue),
    every(results, (value) => valueConverts(value, returned, assembly)),
  );
}

/** The type that all of these values convert to and one of them has; `undefined` when there is none. */
export function bestCommonType(values: readonly Value[], assembly: SourceAssembly): Type | undefined {
  const types = values.flatMap(
    (value) => ownTypeOf(value) ?? (isFunction(value) ? (functionType(value, assembly) ?? []) : []),
  );
  if (types.length < 2) return types[0];
  const dynamic = types.find(({ kind }) => kind === 'dynamic');
  if (dynamic) return dynamic;
  const different = types.reduce<Type[]>(
    (kept, type) => (kept.some((seen) => areIdentical(seen, type)) ? kept : [...kept, type]),
    [],
  );
  const answers = different.map((target) =>
    every(different, (type) => type === target || convertsImplicitly(type, target, assembly)),
  );
  if (answers.includes(undefined)) return UNKNOWN;
  return answers.filter(Boolean).length === 1 ? different[answers.indexOf(true)] : undefined;
}

/** What a lambda's body returns, before an async one wraps it in a task; `undefined` when nothing can be inferred. */
export function inferredResult(
  lambda: LambdaValue,
  parameterTypes: readonly Type[],
  assembly: SourceAssembly,
): Type | undefined {
  const results = lambda.results(parameterTypes);
  return results.length === 0 ? VOID : bestCommonType(results, assembly);
}

/** The delegate type that a lambda or a method group has without a target, from C# 10. */
export function functionType(value: LambdaValue | MethodGroupValue, assembly: SourceAssembly): Type | undefined {
  if (assembly.languageVersion < 10) return undefined;
  if (value.kind === 'methodGroup') return value.naturalType();
  const { explicitTypes, explicitResult, refKinds, isAsync } = value;
  if (!explicitTypes) return undefined;
  if (refKinds?.some(Boolean)) return UNKNOWN;
  let result = explicitResult ?? inferredResult(value, explicitTypes, assembly);
  if (result && isAsync && !explicitResult) {
    result = assembly.coreType('System.Threading.Tasks.Task', ...(result.kind === 'void' ? [] : [result]));
  }
  return result && naturalDelegate(explicitTypes, result, assembly);
}
