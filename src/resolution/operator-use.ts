import { distinct } from '../core/collections';
import { type Answer, either, every } from '../symbols/answer';
import { delegateSignature } from '../symbols/delegates';
import { ancestorsOf, underlyingTypeOf } from '../symbols/hierarchy';
import { EQUALITIES, keywordOf } from '../symbols/keywords';
import { type FoundMember, isHiddenBy, lookUpMembers } from '../symbols/member-lookup';
import type { ExtensionMember } from '../symbols/member-symbol';
import type { SourceAssembly } from '../symbols/source-assembly';
import {
  areIdentical,
  DYNAMIC,
  isEnum,
  isInterface,
  isReferenceType,
  isValueType,
  nullableUnderlying,
  substitute,
  substitution,
  tupleElements,
  type Type,
  UNKNOWN,
  withoutNullable,
} from '../symbols/types';
import { convertsAsReceiver, convertsByReference, mayBeRefStruct } from './conversions/type-conversions';
import { valueConverts } from './conversions/value-conversions';
import { extensionSets } from './extension-sets';
import { firstDecisive, instanceReceiver, resolveCall, withSearch } from './member-use';
import { type Call, type Candidate, extensionCandidate, memberCandidate, plainCandidate } from './model/candidate';
import { matchesOf, NO_USE, type Place, unknownUse, type Use } from './model/use';
import { isFunction, ownTypeOf, type Value } from './model/value';
import { matchCandidate } from './overloads/applicability';
import { resolveOverloads } from './overloads/resolve';
import { shortlistByOperands } from './overloads/shortlist';
import { COMPARISONS, predefinedOperators, SHIFTS } from './predefined-operators';

const SELF_CONTAINED = ['int', 'long', 'uint', 'ulong', 'float', 'double', 'decimal', 'bool', 'string'];

function typesOf(operands: readonly Value[]): Type[] {
  return operands.flatMap((value) => ownTypeOf(value) ?? []);
}

/** An operator gives `new()` no type, and only equality gives `default` one. */
function needsTargetType(token: string, operands: readonly Value[]): boolean {
  return operands.some(({ kind }) => kind === 'new' || (kind === 'default' && !EQUALITIES.includes(token)));
}

/** The operands' own operators, then the language's, then each set of extensions. */
export function resolveOperator(token: string, operands: readonly Value[], place: Place): Use {
  if (needsTargetType(token, operands)) return NO_USE;
  const own = resolveOwnOperator(token, operands, place);
  return own.verdict === 'none' ? firstDecisive(extensionOperatorStages(token, operands, place)) : own;
}

/** `a += b` and `a++`: at each step an operator that changes its receiver comes before the static one. */
export function resolveCompoundOperator(token: string, operands: readonly Value[], place: Place): Use {
  const staticToken = operands.length === 1 ? token : token.slice(0, -1);
  const [target] = typesOf(operands.slice(0, 1));
  const hasInstanceForm =
    target &&
    place.assembly.languageVersion >= 14 &&
    (lookUpMembers(target, token, place.assembly, place.site).members.some(({ member }) => !member.isStatic) ||
      extensionSets(token, place).some(({ members }) => members.some((member) => !member.isStatic)));
  if (!hasInstanceForm || needsTargetType(token, operands)) return resolveOperator(staticToken, operands, place);
  const call = { assembly: place.assembly, args: operands.slice(1).map((value) => ({ value })) };
  const inPlace = resolveCall(instanceReceiver(target), token, call, place);
  const byValue = resolveOperator(staticToken, operands, place);
  const rank = (use: Use): number =>
    use.verdict === 'none' ? Infinity : use.verdict === 'unknown' ? NaN : (use.search?.rank ?? -1);
  // A struct is not boxed for an operator that changes it, so the search would go on.
  const boxes =
    isValueType(target) &&
    matchesOf(inPlace).some(({ call, targets }) => call.hasReceiver && !areIdentical(target, targets[0]!));
  if (boxes || Number.isNaN(rank(inPlace) + rank(byValue)))
    return unknownUse('it is not known which form of the operator applies');
  return rank(inPlace) <= rank(byValue) ? inPlace : byValue;
}

/** The user-defined and predefined operators, which come before any extension. */
export function resolveOwnOperator(token: string, operands: readonly Value[], place: Place): Use {
  const { assembly, site } = place;
  const types = typesOf(operands);
  const bool: Use = { verdict: 'bound', type: assembly.keywordType('bool') };
  if (types.some(({ kind }) => kind === 'dynamic')) return { verdict: 'bound', type: DYNAMIC };
  if (types.some(({ kind }) => kind === 'unknown')) return unknownUse('an operand has an unknown type');
  const pointers = types.filter(({ kind }) => kind === 'pointer');
  if (pointers.length > 0) {
    return COMPARISONS.includes(token)
      ? bool
      : { verdict: 'bound', type: pointers.length > 1 ? assembly.keywordType('long') : pointers[0]! };
  }
  const isTyped = types.length === operands.length && !subtractsZeroAsEnum(token, operands);
  const signatures = predefinedOperators(token, isTyped ? types : operands.map(() => types[0] ?? bool.type), assembly);
  if (types.length === operands.length && SELF_CONTAINED.includes(keywordOf(types[0]!))) {
    const exact = signatures.find((signature) => types.every((type, index) => type === signature[index]));
    if (exact) return { verdict: 'bound', type: exact.at(-1)! };
  }

  const call: Call = { assembly, args: operands.map((value) => ({ value })) };
  const name = token === '&&' || token === '||' ? token[0]! : token;
  const isEquality = EQUALITIES.includes(token);
  const lookups = typesOf(SHIFTS.includes(token) ? operands.slice(0, 1) : operands)
    .map(withoutNullable)
    .filter((type) => keywordOf(type) === '' && !(isEquality && isInterface(type)))
    .map((type) => lookUpMembers(type, name, assembly, site));
  const applies = (found: FoundMember): boolean =>
    withLiftedForms([memberCandidate(found)], token, operands, assembly).some(
      (each) => matchCandidate(each, call)?.doubts.length === 0,
    );
  // For each operand, the most derived type with an operator that applies hides its bases.
  const declared = lookups
    .flatMap(({ members }) =>
      members.filter((found) => !members.some((other) => isHiddenBy(found.owner, other.owner) && applies(other))),
    )
    .filter(
      ({ member, owner }, index, all) =>
        member.isStatic &&
        all.findIndex((other) => other.member === member && areIdentical(other.owner, owner)) === index,
    )
    .map((found) => ({ ...memberCandidate(found), origin: undefined }));
  const predefined = signatures.map((signature) =>
    plainCandidate(
      signature.slice(0, -1).map((type) => ({ name: '', type })),
      signature.at(-1)!,
    ),
  );
  return firstDecisive([
    (): Use => resolveOverloads(withLiftedForms(declared, token, operands, assembly), call),
    (): Use =>
      lookups.every(({ isComplete }) => isComplete) ? NO_USE : unknownUse('a base type of an operand is unknown'),
    (): Use => resolveOverloads(withLiftedForms(predefined, token, operands, assembly), call),
    (): Use => {
      const isString = (value: Value): Answer => valueConverts(value, assembly.keywordType('string'), assembly);
      const isComparable = isEquality && either(canTestEquality(operands, types, assembly), every(operands, isString));
      return isComparable === undefined
        ? unknownUse('it is not known whether the operands can be compared')
        : isComparable
          ? bool
          : NO_USE;
    },
  ]);
}

/** In `color - 0` the zero is a color too, unless it has exactly the underlying type. */
function subtractsZeroAsEnum(token: string, [left, right]: readonly Value[]): boolean {
  if (token !== '-' || left?.kind !== 'typed' || right?.kind !== 'typed' || right.constant !== 0n) return false;
  const type = withoutNullable(left.type);
  return type.kind === 'named' && isEnum(type) && underlyingTypeOf(type.definition) !== right.type;
}

/** The equality of references, of tuples, and with `null`. */
function canTestEquality(
  operands: readonly Value[],
  types: readonly Type[],
  assembly: SourceAssembly,
): boolean | undefined {
  if (operands.every((value) => value.kind === 'tuple' || tupleElements(withoutNullable(ownTypeOf(value) ?? DYNAMIC))))
    return true;
  if (operands.some((value) => !ownTypeOf(value) && value.kind !== 'null' && value.kind !== 'default')) {
    // Beside `null`, a method group takes its natural type.
    const group = operands.find((value) => value.kind === 'methodGroup');
    if (group && operands.some(({ kind }) => kind === 'null')) {
      const type = group.naturalType();
      return type ? isReferenceType(type) : false;
    }
    return operands.some(isFunction) && types.some(delegateSignature);
  }
  const [a, b] = types;
  if (!a || !b) return !a || a.kind === 'parameter' || nullableUnderlying(a) !== undefined || isReferenceType(a);
  const areReferences = every(types, isReferenceType);
  if (!areReferences) return areReferences;
  const classOf = (type: Type): Type => (type.kind === 'parameter' && ancestorsOf(type, assembly).types[0]) || type;
  const related = either(convertsByReference(classOf(a), classOf(b)), convertsByReference(classOf(b), classOf(a)));
  const isOpen = (type: Type): boolean =>
    type.kind === 'parameter' || (type.kind === 'named' && !type.definition.isSealed);
  return related === false && ((isInterface(a) && isOpen(b)) || (isInterface(b) && isOpen(a))) ? true : related;
}

function withLiftedForms(
  candidates: readonly Candidate[],
  token: string,
  operands: readonly Value[],
  assembly: SourceAssembly,
): readonly Candidate[] {
  // A lifted form never beats the plain one for numbers and enums, but a user's conversion may give a nullable.
  const isPlain = (type: Type): boolean => keywordOf(type) !== '' || isEnum(type);
  if (operands.every((value) => isPlain(ownTypeOf(value) ?? DYNAMIC))) return candidates;
  const canLift = (type: Type): boolean =>
    isValueType(type) === true && !nullableUnderlying(type) && !mayBeRefStruct(type);
  // The compiler lifts a comparison only if it gives a `bool`, and an equality only between values of one type.
  const hasLiftedForm = ({ parameters: [left, right], result }: Candidate): boolean =>
    COMPARISONS.includes(token)
      ? keywordOf(result) === 'bool' &&
        (!EQUALITIES.includes(token) || areIdentical(left?.type ?? UNKNOWN, right?.type ?? UNKNOWN) !== false)
      : canLift(result);
  const lifted = candidates.filter((each) => each.parameters.every(({ type }) => canLift(type)) && hasLiftedForm(each));
  return [
    ...candidates,
    ...lifted.map((candidate) => ({
      ...candidate,
      parameters: candidate.parameters.map((parameter) => ({ ...parameter, type: assembly.nullable(parameter.type) })),
      result: COMPARISONS.includes(token) ? candidate.result : assembly.nullable(candidate.result),
      isLifted: true,
    })),
  ];
}

function extensionOperatorStages(token: string, operands: readonly Value[], place: Place): (() => Use)[] {
  const { assembly } = place;
  const call: Call = { assembly, args: operands.map((value) => ({ value })) };
  const toCandidate = (member: ExtensionMember): Candidate => {
    const general = extensionCandidate(member);
    // A more specific declaration breaks a tie between binary operators only.
    const declaredParameters = operands.length === 1 ? [{ name: '', type: UNKNOWN }] : member.parameters;
    return { ...general, parameters: member.parameters, declaredParameters };
  };
  // An operand must be of the extended type, by the conversions that a receiver may take.
  const extendsAnOperand = (candidate: Candidate): boolean => {
    const match = matchCandidate(candidate, call);
    const receiver = candidate.member?.extension?.receiver;
    if (!match || !receiver) return false;
    const extended = substitute(receiver.type, substitution(candidate.typeParameters, match.typeArguments));
    return operands.some((value, index) => {
      const own = ownTypeOf(value);
      const type = own && candidate.isLifted ? withoutNullable(own) : own;
      if (!type || areIdentical(withoutNullable(match.targets[index]!), withoutNullable(extended)) === false)
        return false;
      return convertsAsReceiver(type, extended, assembly) !== false;
    });
  };
  const name = token === '&&' || token === '||' ? token[0]! : token;
  const sets = extensionSets(name, place)
    .map((set) => ({
      ...set,
      members: set.members.filter(
        ({ isStatic, declaration }) => isStatic && declaration.parameters?.length === operands.length,
      ),
    }))
    .filter(({ members }) => members.length > 0);
  const mayLift = typesOf(operands).some(nullableUnderlying);
  return sets.map((set, index) => (): Use => {
    const lists = distinct(set.members.map(({ owner }) => owner)).map((host) => host.extensionsNamed(name));
    const shortlist = new Set(shortlistByOperands(lists, operands, assembly));
    const plain = set.members.filter((member) => shortlist.has(member)).map(toCandidate);
    const candidates = (mayLift ? withLiftedForms(plain, token, operands, assembly) : plain).filter(extendsAnOperand);
    const use = withSearch(resolveOverloads(candidates, call), set, place);
    // Behind a nearer set that did not apply, the compiler mostly reports that set's failure in place of a tie.
    return use.verdict === 'ambiguous' && index > 0
      ? unknownUse('it is not known which error the compiler reports')
      : use;
  });
}
