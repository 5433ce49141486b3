import { Modifier } from '../../declarations/model';
import { type Answer, both, either, every } from '../../symbols/answer';
import { keywordOf } from '../../symbols/keywords';
import type { TypeParameter } from '../../symbols/type-parameter';
import {
  areIdentical,
  isEnum,
  isReferenceType,
  isValueType,
  nullableUnderlying,
  substitute,
  type Substitution,
  substitutionOf,
  tupleElements,
  type Type,
} from '../../symbols/types';
import { inherits, mayBeRefStruct } from '../conversions/type-conversions';

const MAX_FIELD_DEPTH = 8;

export function meetsConstraints(parameters: readonly TypeParameter[], map: Substitution): Answer {
  return every(parameters, (parameter) => {
    const type = substitute(parameter, map);
    if (type.kind === 'pointer' || type.kind === 'void') return false;
    if (mayBeRefStruct(type) && !parameter.hasConstraint('allows')) return false;
    const isPlainStruct = both(isValueType(type), !nullableUnderlying(type));
    let answer: Answer = true;
    if (parameter.hasConstraint('class')) answer = isReferenceType(type);
    if (parameter.hasConstraint('struct')) answer = isPlainStruct;
    if (parameter.hasConstraint('unmanaged')) answer = both(isPlainStruct, isUnmanaged(type, 0));
    if (parameter.hasConstraint('new')) answer = both(answer, hasDefaultConstructor(type));
    return both(
      answer,
      every(parameter.constraintTypes, (constraint) => {
        const target = substitute(constraint, map);
        return either(areIdentical(type, target), inherits(type, target));
      }),
    );
  });
}

function hasDefaultConstructor(type: Type): Answer {
  if (type.kind === 'parameter') return type.hasConstraint('new') || type.isValueType;
  if (type.kind !== 'named') return type.kind === 'unknown' ? undefined : type.kind === 'dynamic';
  const { definition } = type;
  if (isValueType(type)) return true;
  if (definition.kind !== 'class' || definition.has(Modifier.Abstract | Modifier.Static)) return false;
  const constructors = definition.membersNamed('.ctor');
  if (constructors.length === 0) return definition.assembly.origin === 'source';
  return constructors.some(({ accessibility, parameters }) => accessibility === 'public' && parameters.length === 0);
}

function isUnmanaged(type: Type, depth: number): Answer {
  if (type.kind === 'parameter') return type.hasConstraint('unmanaged');
  if (type.kind === 'pointer' || isEnum(type)) return true;
  const isStruct = isValueType(type);
  if (!isStruct || type.kind !== 'named') return isStruct;
  if (keywordOf(type)) return true;
  if (tupleElements(type) || nullableUnderlying(type)) return every(type.args, (arg) => isUnmanaged(arg, depth));
  // Metadata hides private fields, and a property or a primary constructor's parameter may have one.
  const { members, assembly } = type.definition;
  if (assembly.origin !== 'source' || depth > MAX_FIELD_DEPTH) return undefined;
  const map = substitutionOf(type);
  return every(
    members.filter((member) => !member.isStatic),
    (member) => {
      const isStored = member.kind === 'field' || (member.kind === 'property' && !member.has(Modifier.HasBody));
      if (isStored) return isUnmanaged(substitute(member.type, map), depth + 1);
      const mayBeCaptured = member.kind === 'constructor' && member.isSynthesized;
      return (
        !mayBeCaptured ||
        every(member.parameters, (each) => isUnmanaged(substitute(each.type, map), depth + 1)) ||
        undefined
      );
    },
  );
}
