import { type DelegateSignature, lambdaSignature, substituteParameters, taskResult } from '../../symbols/delegates';
import type { SourceAssembly } from '../../symbols/source-assembly';
import type { TypeParameter } from '../../symbols/type-parameter';
import { containsType, substitute, tupleElements, type Type, UNKNOWN, withoutNullable } from '../../symbols/types';
import { collectionElement } from '../conversions/collections';
import { functionType, inferredResult } from '../conversions/value-conversions';
import { typeOfUse } from '../model/use';
import { isFunction, type LambdaValue, type MethodGroupValue, ownTypeOf, type Value } from '../model/value';
import { Bounds } from './bounds';

interface InferenceInput {
  readonly value: Value;
  readonly target: Type;
  readonly isByReference: boolean;
}

interface Inferred {
  readonly types: readonly Type[];
  /** One of them is the delegate type that a lambda or a method group has on its own. */
  readonly needsFunctionType: boolean;
}

/** A lambda or a method group, whose result is known only once its parameter types are. */
interface Pending {
  readonly value: LambdaValue | MethodGroupValue;
  readonly signature: DelegateSignature;
  readonly inputs: readonly Type[];
}

/** C#'s type inference. `undefined` when it fails; a type argument that depends on something unknown is unknown. */
export function inferTypeArguments(
  parameters: readonly TypeParameter[],
  inputs: readonly InferenceInput[],
  assembly: SourceAssembly,
): Inferred | undefined {
  const bounds = new Bounds(parameters, assembly);
  const fixed = new Map<TypeParameter, Type>();
  let pending: Pending[] = [];
  const naturalTypes: [TypeParameter, Type][] = [];

  const learn = (value: Value, target: Type, isByReference: boolean): void => {
    if (isFunction(value)) {
      const signature = lambdaSignature(target);
      const natural = target.kind === 'parameter' ? functionType(value, assembly) : undefined;
      if (natural) naturalTypes.push([target as TypeParameter, natural]);
      if (!signature) return;
      const types = signature.parameters.map(({ type }) => type);
      const explicit = value.kind === 'lambda' ? value.explicitTypes : undefined;
      if (explicit?.length === types.length)
        explicit.forEach((type, index) => bounds.infer('exact', type, types[index]!));
      if (value.kind === 'lambda' && value.explicitResult)
        bounds.infer('exact', value.explicitResult, signature.result);
      else pending.push({ value, signature, inputs: explicit ? [] : types });
      return;
    }
    const targets = value.kind === 'tuple' ? tupleElements(target) : undefined;
    if (value.kind === 'tuple' && targets?.length === value.elements.length) {
      return value.elements.forEach((element, index) => learn(element, targets[index]!, isByReference));
    }
    if (value.kind === 'collection') {
      const element = target.kind === 'parameter' ? undefined : collectionElement(withoutNullable(target));
      if (element?.kind === 'unknown') bounds.infer('lower', UNKNOWN, target);
      return element && value.elements.forEach((each) => learn(each, element, false));
    }
    const type = ownTypeOf(value);
    if (type && type.kind !== 'void') bounds.infer(isByReference ? 'exact' : 'lower', type, target);
  };
  for (const { value, target, isByReference } of inputs)
    if (bounds.mentionsUnfixed(target)) learn(value, target, isByReference);
  const needed = naturalTypes.filter(([parameter]) => parameters.includes(parameter) && !bounds.has(parameter));
  for (const [parameter, type] of needed) bounds.infer('lower', type, parameter);

  while (bounds.unfixed.length > 0) {
    const isReady = ({ inputs: types }: Pending): boolean => !types.some((type) => bounds.mentionsUnfixed(type));
    for (const each of pending.filter(isReady)) {
      if (bounds.mentionsUnfixed(each.signature.result)) inferFromResult(each, fixed, bounds, assembly);
    }
    pending = pending.filter((each) => !isReady(each));
    const next = nextToFix(bounds, pending);
    if (next.length === 0) return undefined;
    for (const parameter of next) {
      const type = bounds.fix(parameter);
      if (!type) return undefined;
      fixed.set(parameter, type);
    }
  }
  return { types: parameters.map((parameter) => substitute(parameter, fixed)), needsFunctionType: needed.length > 0 };
}

function inferFromResult(
  { value, signature }: Pending,
  fixed: Map<TypeParameter, Type>,
  bounds: Bounds,
  assembly: SourceAssembly,
): void {
  const parameters = substituteParameters(signature.parameters, fixed);
  const target = signature.result;
  let result: Type | undefined;
  if (value.kind === 'methodGroup') {
    const use = value.resolve(parameters);
    result = use.verdict === 'none' ? undefined : typeOfUse(use);
  } else if ((value.refKinds?.length ?? parameters.length) === parameters.length) {
    result = inferredResult(value, value.explicitTypes ?? parameters.map(({ type }) => type), assembly);
    if (result && value.isAsync) {
      const awaited = taskResult(target);
      // Tasks are invariant, so what an async lambda returns is an exact bound.
      if (awaited) return result.kind === 'void' ? undefined : bounds.infer('exact', result, awaited);
      result = assembly.coreType('System.Threading.Tasks.Task', ...(result.kind === 'void' ? [] : [result]));
    }
  }
  if (result && result.kind !== 'void') bounds.infer('lower', result, target);
}

/** First those that wait for no other; failing that, those that others wait for. */
function nextToFix(bounds: Bounds, pending: readonly Pending[]): TypeParameter[] {
  const mentions = (type: Type, parameter: TypeParameter): boolean => containsType(type, (part) => part === parameter);
  const { unfixed } = bounds;
  const waitsFor = (waiting: TypeParameter, awaited: TypeParameter): boolean =>
    pending.some(
      ({ signature, inputs }) => mentions(signature.result, waiting) && inputs.some((type) => mentions(type, awaited)),
    );
  const bounded = unfixed.filter((parameter) => bounds.has(parameter));
  const free = bounded.filter((parameter) => !unfixed.some((other) => waitsFor(parameter, other)));
  return free.length > 0 ? free : bounded.filter((parameter) => unfixed.some((other) => waitsFor(other, parameter)));
}
