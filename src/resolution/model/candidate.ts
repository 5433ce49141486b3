import { type Memo, remember } from '../../core/reads';
import { substituteParameters } from '../../symbols/delegates';
import type { FoundMember } from '../../symbols/member-lookup';
import type { ExtensionMember, MemberSymbol, Parameter } from '../../symbols/member-symbol';
import type { SourceAssembly } from '../../symbols/source-assembly';
import type { TypeParameter } from '../../symbols/type-parameter';
import {
  type NamedType,
  NO_SUBSTITUTION,
  substitute,
  type Substitution,
  substitutionOf,
  type Type,
} from '../../symbols/types';
import type { Argument } from './value';

/** Anything that takes arguments: a method, an indexer, a constructor, an operator, a delegate, a local function. */
export interface Candidate {
  readonly member?: MemberSymbol;
  readonly typeParameters: readonly TypeParameter[];
  /** With the owner's type arguments filled in. An extension's receiver comes first. */
  readonly parameters: readonly Parameter[];
  readonly declaredParameters: readonly Parameter[];
  readonly result: Type;
  readonly ownerArguments: Substitution;
  /** The type that first declared it, for the rule that the most derived type wins. */
  readonly origin?: NamedType;
  /** For an override, the member that it overrides in the end. */
  readonly original?: MemberSymbol;
  readonly isLifted?: boolean;
}

export interface Call {
  readonly assembly: SourceAssembly;
  readonly args: readonly Argument[];
  readonly typeArguments?: readonly Type[];
  /** The first argument is an extension's receiver. */
  readonly hasReceiver?: boolean;
  /** A method group meets a delegate type: no `params`, no optional parameters, no span conversion of the receiver. */
  readonly isMethodGroup?: boolean;
  /** The result of that delegate type, once it is known. It rules out the methods that return something else. */
  readonly expectedResult?: Type;
}

/** A candidate that is, or may be, applicable to a call. */
export interface Match {
  readonly candidate: Candidate;
  readonly call: Call;
  readonly typeArguments: readonly Type[];
  readonly isExpanded: boolean;
  /** For each argument: the index of its parameter, and the type that it converts to. */
  readonly positions: readonly number[];
  readonly targets: readonly Type[];
  readonly result: Type;
  /** The arguments that may not fit; -1 stands for the constraints. Empty when it is applicable for certain. */
  readonly doubts: readonly number[];
  /** Such a candidate still hides those of base types. */
  readonly breaksConstraints: boolean;
  /** It applies only through the delegate type that a lambda or a method group has on its own. */
  readonly needsFunctionType: boolean;
}

export function plainCandidate(parameters: readonly Parameter[], result: Type): Candidate {
  return { typeParameters: [], parameters, declaredParameters: parameters, result, ownerArguments: NO_SUBSTITUTION };
}

export function memberCandidate({ member, owner, origin, original }: FoundMember): Candidate {
  const ownerArguments = substitutionOf(owner);
  const declared = original
    ? member.parameters.map((each, index) => ({ ...each, isParams: original.parameters[index]!.isParams }))
    : member.parameters;
  return {
    member,
    typeParameters: member.typeParameters,
    parameters: substituteParameters(declared, ownerArguments),
    declaredParameters: member.parameters,
    result: substitute(member.type, ownerArguments),
    ownerArguments,
    origin,
    original,
  };
}

const extensionCandidates = new WeakMap<MemberSymbol, Memo<Candidate>>();

export function extensionCandidate(member: ExtensionMember): Candidate {
  return remember(extensionCandidates, member, () => {
    const { typeParameters, receiver, parameters } = member.extension;
    return { ...plainCandidate([receiver, ...parameters], member.type), member, typeParameters };
  });
}
