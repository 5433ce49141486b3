import { every } from '../symbols/answer';
import { naturalDelegate, substituteParameters } from '../symbols/delegates';
import type { SourceAssembly } from '../symbols/source-assembly';
import { areIdentical, substitute, substitution, type Type, UNKNOWN } from '../symbols/types';
import { type Receiver, setsFor } from './member-use';
import { type Candidate, extensionCandidate, plainCandidate } from './model/candidate';
import { agreedType, type Place } from './model/use';
import { typed } from './model/value';
import { receiverAnswer } from './overloads/applicability';

// The delegate type that a method group has without a target, as in `var parse = Parse;`.

/** `undefined` for a generic method without type arguments, and for the wrong number of them. */
export function withTypeArguments(candidate: Candidate, typeArguments: readonly Type[] = []): Candidate | undefined {
  if (typeArguments.length !== candidate.typeParameters.length) return undefined;
  const map = substitution(candidate.typeParameters, typeArguments);
  return {
    ...candidate,
    parameters: substituteParameters(candidate.parameters, map),
    result: substitute(candidate.result, map),
  };
}

/** For each set of extensions, the methods that may take the receiver, without it. */
export function extensionMethodsOf(
  receiver: Receiver,
  name: string,
  place: Place,
  typeArguments?: readonly Type[],
): Candidate[][] {
  const value = typed(receiver.type);
  const call = { assembly: place.assembly, args: [], isMethodGroup: true };
  return setsFor(receiver, name, place).map(({ members }) =>
    members.flatMap((member) => {
      const general = extensionCandidate(member);
      const fits =
        member.kind === 'method' &&
        member.extension.isStatic === (receiver.mode === 'static') &&
        receiverAnswer(general, value, call, false);
      if (fits === false) return [];
      // Whether a generic extension counts depends on the language version and on the other candidates.
      const isCertain = fits && general.typeParameters.length === 0 && !typeArguments;
      return isCertain ? { ...general, parameters: general.parameters.slice(1) } : plainCandidate([], UNKNOWN);
    }),
  );
}

/** From C# 13 the first scope with a method decides; before, all must agree. `undefined` when they do not. */
export function naturalTypeOf(scopes: readonly (readonly Candidate[])[], assembly: SourceAssembly): Type | undefined {
  const methods = assembly.languageVersion >= 13 ? (scopes.find((scope) => scope.length > 0) ?? []) : scopes.flat();
  if (methods.some(({ result }) => result.kind === 'unknown')) return UNKNOWN;
  // The compiler makes up a delegate type for other signatures.
  if (methods.some(({ parameters }) => parameters.some((each) => each.refKind || each.isOptional || each.isParams)))
    return UNKNOWN;
  const types = methods.map(({ parameters, result }) =>
    naturalDelegate(
      parameters.map(({ type }) => type),
      result,
      assembly,
    ),
  );
  return every(types, (type) => type === types[0] || areIdentical(type, types[0]!)) === false || types.length === 0
    ? undefined
    : agreedType(types);
}
