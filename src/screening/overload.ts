import { type Memo, remember } from '../core/reads';
import { argumentRangeOf } from '../declarations/plain';
import { collectionElement } from '../resolution/conversions/collections';
import type { ExtensionMember, ExtensionSignature } from '../symbols/member-symbol';
import { containsType, isFullyKnown, type Type, UNKNOWN } from '../symbols/types';

/** What the screen needs of an extension member, worked out once for all the members that it is compared with. */
export interface Overload extends ExtensionSignature {
  readonly member: ExtensionMember;
  readonly isMethod: boolean;
  readonly isInLibrary: boolean;
  readonly hasParams: boolean;
  /** Its type arguments can be inferred. */
  readonly canInfer: boolean;
  /** How many arguments it takes, up to the first parameter of an unknown type. */
  readonly minArguments: number;
  readonly maxArguments: number;
  /** An element stands in the place of `params`. */
  readonly targets: readonly Type[];
}

const overloads = new WeakMap<ExtensionMember, Memo<Overload>>();

export function overloadOf(member: ExtensionMember): Overload {
  return remember(overloads, member, () => {
    const { typeParameters, receiver, parameters, isStatic } = member.extension;
    const hasParams = parameters.at(-1)?.isParams === true;
    const targets = parameters.map(({ type, isParams }) => (isParams ? (collectionElement(type) ?? UNKNOWN) : type));
    const firstUnknown = targets.findIndex((type) => !isFullyKnown(type));
    const { least, most } = argumentRangeOf(parameters);
    const written = [receiver, ...parameters];
    return {
      member,
      typeParameters,
      receiver,
      parameters,
      isStatic,
      isMethod: member.kind === 'method',
      isInLibrary: !member.file,
      hasParams,
      canInfer: typeParameters.every((each) => written.some(({ type }) => containsType(type, (part) => part === each))),
      minArguments: least,
      maxArguments: firstUnknown >= 0 ? firstUnknown : most,
      targets,
    };
  });
}

/** The types of `count` arguments, which it must be able to take: with `params` expanded, and as declared. */
export function formsFor({ targets, parameters, hasParams }: Overload, count: number): (readonly Type[])[] {
  if (count < targets.length) return [targets.slice(0, count)];
  if (count === targets.length) return hasParams ? [targets, parameters.map(({ type }) => type)] : [targets];
  return [Array.from({ length: count }, (_, index) => targets[Math.min(index, targets.length - 1)]!)];
}
