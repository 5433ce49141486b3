import { type Answer, both, every } from '../../symbols/answer';
import { lambdaSignature } from '../../symbols/delegates';
import type { Parameter } from '../../symbols/member-symbol';
import {
  areIdentical,
  containsType,
  substitute,
  substitution,
  type Substitution,
  tupleElements,
  type Type,
  UNKNOWN,
} from '../../symbols/types';
import { collectionElement } from '../conversions/collections';
import { convertsAsReceiver, convertsByReference } from '../conversions/type-conversions';
import { isInterpolationHandler, valueConverts } from '../conversions/value-conversions';
import type { Call, Candidate, Match } from '../model/candidate';
import { type Argument, isFunction, ownTypeOf, type Value } from '../model/value';
import { meetsConstraints } from './constraints';
import { inferTypeArguments } from './inference';

/** How a candidate fits a call: in its normal form, or else with its `params` expanded. */
export function matchCandidate(candidate: Candidate, call: Call): Match | undefined {
  if (call.typeArguments && call.typeArguments.length !== candidate.typeParameters.length) return undefined;
  const extension = call.isMethodGroup && call.hasReceiver ? candidate.member?.extension : undefined;
  // A method group passes its receiver by value or by `ref`, never as `in`.
  if (extension && !extension.isStatic && (extension.receiver.refKind ?? 'ref') !== 'ref') return undefined;
  const normal = matchForm(candidate, call, false);
  const last = candidate.parameters.at(-1);
  if (!last?.isParams || call.isMethodGroup || normal?.doubts.length === 0) return normal;
  if (last.type.kind !== 'array' && call.assembly.languageVersion < 13) return normal;
  const expanded = matchForm(candidate, call, true);
  // While the normal form is in doubt, so is the type that the last argument converts to.
  return normal && expanded ? { ...normal, targets: normal.targets.with(-1, UNKNOWN) } : (normal ?? expanded);
}

function matchForm(candidate: Candidate, call: Call, isExpanded: boolean): Match | undefined {
  const { parameters, typeParameters } = candidate;
  const { args, assembly } = call;
  const positions = positionArguments(parameters, call, isExpanded);
  if (!positions) return undefined;
  const element = isExpanded ? (collectionElement(parameters.at(-1)!.type) ?? UNKNOWN) : undefined;
  let targets = positions.map((position) =>
    element && position === parameters.length - 1 ? element : parameters[position]!.type,
  );

  let typeArguments: readonly Type[] = [];
  let { result } = candidate;
  let fitsConstraints: Answer = true;
  let needsFunctionType = false;
  if (typeParameters.length > 0) {
    if (args.some(({ value }, index) => hasOtherArity(value, targets[index]!))) return undefined;
    const inputs = args.map(({ value, refKind }, index) => ({
      value,
      target: targets[index]!,
      isByReference: refKind !== undefined,
    }));
    // The receiver rules out most extensions, and is far cheaper to try than a lambda.
    const triesReceiver = !call.typeArguments && call.hasReceiver && args.length > 1;
    if (triesReceiver && receiverAnswer(candidate, inputs[0]!.value, call, false) === false) return undefined;
    const inferred = call.typeArguments
      ? { types: call.typeArguments, needsFunctionType: false }
      : inferTypeArguments(typeParameters, inputs, assembly);
    if (!inferred) return undefined;
    ({ types: typeArguments, needsFunctionType } = inferred);
    const map = substitution(typeParameters, typeArguments);
    targets = targets.map((type) => substitute(type, map));
    result = substitute(result, map);
    fitsConstraints = meetsConstraints(typeParameters, new Map([...candidate.ownerArguments, ...map]));
  }

  const doubts = fitsConstraints === undefined ? [-1] : [];
  for (const [index, argument] of args.entries()) {
    const parameter = parameters[positions[index]!]!;
    const fits =
      index === 0 && call.hasReceiver
        ? receiverFits(argument.value, parameter, targets[0]!, call)
        : argumentFits(argument, parameter, targets[index]!, call);
    if (fits === false) return undefined;
    if (fits === undefined) doubts.push(index);
    needsFunctionType ||=
      isFunction(argument.value) && targets[index]!.kind !== 'unknown' && !lambdaSignature(targets[index]!);
  }
  const fitsResult = !call.expectedResult || convertsByReference(result, call.expectedResult);
  if (fitsResult === undefined) doubts.push(-1);
  const breaksConstraints = fitsConstraints === false || fitsResult === false;
  return {
    candidate,
    call,
    typeArguments,
    isExpanded,
    positions,
    targets,
    result,
    doubts,
    breaksConstraints,
    needsFunctionType,
  };
}

/** Whether a lambda has more or fewer parameters than a delegate type. */
function hasOtherArity(value: Value, target: Type): boolean {
  const count = value.kind === 'lambda' ? value.refKinds?.length : undefined;
  return count !== undefined && (lambdaSignature(target)?.parameters.length ?? count) !== count;
}

/** Whether an extension applies to a receiver, whatever the other arguments are. */
export function receiverAnswer(candidate: Candidate, receiver: Value, call: Call, checksConstraints: boolean): Answer {
  const parameter = candidate.parameters[0]!;
  const fixed = receiverTypeArguments(candidate, receiver, call);
  if (!fixed) return ownTypeOf(receiver) === undefined ? undefined : false;
  const map = new Map(candidate.typeParameters.map((each) => [each, fixed.get(each) ?? UNKNOWN]));
  const fits = receiverFits(receiver, parameter, substitute(parameter.type, map), call);
  return checksConstraints ? both(fits, meetsConstraints([...fixed.keys()], map)) : fits;
}

/** What the receiver alone says of the type parameters that its declared type mentions. */
function receiverTypeArguments(candidate: Candidate, value: Value, { assembly }: Call): Substitution | undefined {
  const target = candidate.parameters[0]!.type;
  const mentioned = candidate.typeParameters.filter((each) => containsType(target, (part) => part === each));
  const inferred = inferTypeArguments(mentioned, [{ value, target, isByReference: false }], assembly);
  return inferred && substitution(mentioned, inferred.types);
}

function positionArguments(
  parameters: readonly Parameter[],
  { args, isMethodGroup }: Call,
  isExpanded: boolean,
): number[] | undefined {
  const last = parameters.length - 1;
  const positions: number[] = [];
  let isOutOfOrder = false;
  for (const [index, { name }] of args.entries()) {
    let position = isExpanded ? Math.min(index, last) : index;
    if (name !== undefined) {
      const named = parameters.findIndex((parameter) => parameter.name === name);
      if (named < 0 || positions.includes(named)) return undefined;
      isOutOfOrder ||= named !== index;
      position = named;
    } else if (isOutOfOrder || position > last) return undefined;
    positions.push(position);
  }
  const isSupplied = (parameter: Parameter, index: number): boolean =>
    positions.includes(index) || (isExpanded && index === last) || (parameter.isOptional === true && !isMethodGroup);
  return parameters.every(isSupplied) ? positions : undefined;
}

function receiverFits(value: Value, parameter: Parameter, target: Type, call: Call): Answer {
  const targets = value.kind === 'tuple' ? tupleElements(target) : undefined;
  if (value.kind === 'tuple' && targets?.length === value.elements.length) {
    return every(value.elements, (element, index) => receiverFits(element, parameter, targets[index]!, call));
  }
  const type = ownTypeOf(value);
  if (!type) return false;
  return parameter.refKind === 'ref'
    ? areIdentical(type, target)
    : convertsAsReceiver(type, target, call.assembly, !call.isMethodGroup);
}

function argumentFits({ value, refKind }: Argument, parameter: Parameter, target: Type, call: Call): Answer {
  const isReadOnly = parameter.refKind === 'in' || parameter.refKind === 'ref readonly';
  if (refKind === undefined) {
    const isHandler = value.kind === 'typed' && value.isInterpolated && isInterpolationHandler(target);
    if (parameter.refKind && !isHandler && (!isReadOnly || call.isMethodGroup)) return false;
    return valueConverts(value, target, call.assembly);
  }
  const mayRelax =
    isReadOnly && refKind !== 'out' && (parameter.refKind === 'ref readonly' || call.assembly.languageVersion >= 12);
  if (refKind !== parameter.refKind && !mayRelax) return false;
  return value.kind === 'outVariable' || areIdentical(ownTypeOf(value) ?? UNKNOWN, target);
}
