import { Modifier } from '../declarations/model';
import { isAnalyzerReference } from '../project/model/compilation';
import type { Site } from '../symbols/accessibility';
import { some } from '../symbols/answer';
import { delegateSignature } from '../symbols/delegates';
import { ancestorsOf } from '../symbols/hierarchy';
import {
  type FoundMember,
  isInvocable,
  isOverloadable,
  lookUpMembers,
  type MemberLookup,
  typeOfFound,
} from '../symbols/member-lookup';
import type { MemberSymbol } from '../symbols/member-symbol';
import type { TypeSymbol } from '../symbols/type-symbol';
import { DYNAMIC, type Type, UNKNOWN } from '../symbols/types';
import { type ExtensionSet, extensionSets, firstUnseenRank, searchEndingAt } from './extension-sets';
import { type Call, type Candidate, extensionCandidate, memberCandidate, plainCandidate } from './model/candidate';
import { type BoundUse, matchesOf, NO_USE, type Place, typeOfUse, unknownUse, type Use } from './model/use';
import { ownTypeOf, typed, type Value } from './model/value';
import { receiverAnswer } from './overloads/applicability';
import { resolveOnce } from './overloads/known-calls';
import { resolveOverloads, type ResolveOptions } from './overloads/resolve';

/** What stands before the dot. `either` is a name that is both a value and its type, or no receiver at all. */
export interface Receiver {
  readonly type: Type;
  readonly mode: 'instance' | 'static' | 'either';
  readonly value?: Value;
  /** `base.M` and calls without a receiver have no extensions, and protected members are open to them. */
  readonly isImplicit?: boolean;
}

export function instanceReceiver(type: Type, value?: Value): Receiver {
  return { type, mode: 'instance', value };
}

function suits(mode: Receiver['mode'], isStatic: boolean): boolean {
  return mode === 'either' || isStatic === (mode === 'static');
}

/** A type reaches static members and a value the others; a type parameter reaches only the virtual static ones. */
export function isReachedThrough({ type, mode }: Receiver, member: MemberSymbol): boolean {
  const needsVirtual = mode === 'static' && type.kind === 'parameter';
  return suits(mode, member.isStatic) && (!needsVirtual || member.has(Modifier.Abstract | Modifier.Virtual));
}

/** Before C# 14, only a block's instance methods can be used. */
export function needsLaterLanguage({ block, kind, isStatic }: MemberSymbol, { assembly }: Place): boolean {
  return block !== undefined && assembly.languageVersion < 14 && (kind !== 'method' || isStatic);
}

/** Tries sets of candidates in turn. One that may not apply decides only if no later one could. */
export function firstDecisive(stages: readonly ((hasFallback: () => boolean) => Use)[]): Use {
  let failure = NO_USE;
  for (const [index, stage] of stages.entries()) {
    const use = stage(() => index < stages.length - 1);
    if (use.verdict === 'none') {
      if (failure === NO_USE) failure = use;
      continue;
    }
    const isInDoubt =
      use.verdict === 'bound'
        ? use.isAssumed
        : use.verdict === 'unknown' && use.matches?.every(({ doubts }) => doubts.length > 0);
    const later = isInDoubt ? firstDecisive(stages.slice(index + 1)) : NO_USE;
    if (later.verdict === 'none') return use;
    const matches = matchesOf(later).length > 0 ? [...matchesOf(use), ...matchesOf(later)] : undefined;
    return { verdict: 'unknown', reason: 'it is not known whether a nearer candidate applies', matches };
  }
  return failure;
}

/** Calls a value of a delegate type. */
export function invokeValue(type: Type, call: Call): Use {
  if (type.kind === 'dynamic') return { verdict: 'bound', type };
  const signature = delegateSignature(type);
  if (signature) return resolveOverloads([plainCandidate(signature.parameters, signature.result)], call);
  return type.kind === 'unknown' || type.kind === 'parameter'
    ? unknownUse('the called value has an unknown type')
    : NO_USE;
}

function invokeMember(member: MemberSymbol, type: Type, call: Call): Use {
  if (isInvocable(type) === undefined) return unknownUse('the called member has an unknown type');
  const use = invokeValue(type, call);
  return { verdict: 'bound', member, type: typeOfUse(use), match: matchesOf(use)[0] };
}

export function lookUpOn(
  receiver: Receiver,
  name: string,
  call: Pick<Call, 'assembly'>,
  site: Site,
  isInvoked: boolean,
): MemberLookup {
  const through = receiver.isImplicit ? undefined : receiver.type;
  return lookUpMembers(receiver.type, name, call.assembly, site, { isInvoked, through });
}

/** A call among the members that lookup found in the receiver's own type. */
export function resolveOwnCall(
  { members, isComplete }: MemberLookup,
  receiver: Receiver,
  call: Call,
  { hasFallback }: Pick<ResolveOptions, 'hasFallback'> = {},
): Use {
  const first = members[0];
  if (first && !isOverloadable(first.member)) {
    return call.typeArguments ? NO_USE : invokeMember(first.member, typeOfFound(first), call);
  }
  const accepts = ({ member }: Candidate): boolean => member !== undefined && isReachedThrough(receiver, member);
  const use = first ? resolveOverloads(members.map(memberCandidate), call, { hasFallback, accepts }) : NO_USE;
  // An unknown base class could only beat a member that it, or something above it, declares.
  const isOutOfReach = ({ member, match }: BoundUse): boolean =>
    !member?.has(Modifier.Override) && match?.candidate.origin?.definition.fullName !== 'System.Object';
  if (isComplete || (use.verdict === 'bound' && !use.isAssumed && isOutOfReach(use))) return use;
  return unknownUse('a base type of the receiver is unknown');
}

/** `receiver.name(arguments)`: the receiver's own members, then each set of extensions. */
export function resolveCall(receiver: Receiver, name: string, call: Call, place: Place): Use {
  if (receiver.type.kind === 'unknown') return unknownUse('the receiver has an unknown type');
  if (receiver.type.kind === 'dynamic') return { verdict: 'bound', type: DYNAMIC };
  if (call.args.some(({ value }) => ownTypeOf(value)?.kind === 'dynamic') && !call.isMethodGroup)
    return { verdict: 'bound', type: DYNAMIC };
  const own = lookUpOn(receiver, name, call, place.site, true);
  const use = firstDecisive([
    (hasFallback): Use => resolveOwnCall(own, receiver, call, { hasFallback }),
    ...setsFor(receiver, name, place).map(
      (set) =>
        (hasFallback: () => boolean): Use =>
          withSearch(resolveExtensionCall(set, receiver, call, { hasFallback }), set, place, receiver.type),
    ),
  ]);
  const winners =
    use.verdict === 'ambiguous' ? use.candidates : use.verdict === 'bound' && use.member ? [use.member] : [];
  // These end the search and are then an error: a member that needs the other kind of receiver, and a property
  // behind an own method.
  const isMisused =
    use.verdict === 'bound' &&
    use.member !== undefined &&
    (use.search && use.member.extension
      ? !suits(receiver.mode, use.member.extension.isStatic)
      : !isReachedThrough(receiver, use.member));
  const isBlocked = own.members.length > 0 && winners.some(({ block, kind }) => block && kind === 'property');
  if (isMisused || isBlocked || (use.verdict === 'bound' && use.member && needsLaterLanguage(use.member, place)))
    return NO_USE;
  // A method group is tried against many delegate types, and most do not fit the methods that it plainly means.
  return call.isMethodGroup && own.members.length > 0 && use.verdict === 'none'
    ? use
    : orUnseen(use, receiver, name, place);
}

/** Generators come with packages and analyzers; those of the SDK wait for an attribute. */
function mayBeCompleted(type: TypeSymbol): boolean {
  const items = type.has(Modifier.Partial) ? type.parts[0]!.file?.assembly.compilation.items : undefined;
  return items !== undefined && [items.packagereference, items.analyzer, type.attributes].some((list) => list?.length);
}

/** A generator that a project names itself may write extensions for any of its types, and a package's for a marked one. */
function mayGetExtensions({ parts, attributes }: TypeSymbol): boolean {
  const {
    analyzer = [],
    projectreference = [],
    packagereference = [],
  } = parts[0]?.file?.assembly.compilation.items ?? {};
  const hasOwnGenerator = analyzer.length > 0 || projectreference.some(isAnalyzerReference);
  return hasOwnGenerator || (packagereference.length > 0 && attributes.length > 0);
}

/** A name that is declared nowhere is more likely a generated member than a mistake. */
function mayBeGenerated(type: Type, name: string, { assembly }: Place): boolean {
  const definitions = ancestorsOf(type, assembly).types.map(({ definition }) => definition);
  return (
    definitions.some((each) => mayBeCompleted(each) || mayGetExtensions(each)) &&
    definitions.every((each) => each.membersNamed(name).length === 0) &&
    assembly.extensionHosts(name).length === 0
  );
}

/** With unread code in scope, finding nothing proves nothing. */
function orUnseen(use: Use, receiver: Receiver, name: string, place: Place): Use {
  if (use.verdict === 'none' && mayBeGenerated(receiver.type, name, place))
    return unknownUse('a source generator may declare it');
  const isEmptyHanded = use.verdict === 'none' || (use.verdict === 'bound' && use.isAssumed);
  if (!isEmptyHanded || receiver.isImplicit || firstUnseenRank(place) === Infinity) return use;
  return { verdict: 'unknown', reason: 'a reference that cannot be read may declare it', matches: matchesOf(use) };
}

/** Without a call, a method competes with a property whether or not it suits the receiver. */
export function setsFor(receiver: Receiver, name: string, place: Place, isInvoked = true): readonly ExtensionSet[] {
  if (receiver.isImplicit || (receiver.mode === 'static' && receiver.type.kind === 'parameter')) return [];
  // A classic method counts as static here, so it competes on a type too.
  const suitsReceiver = (member: MemberSymbol): boolean =>
    !member.block || suits(receiver.mode, member.isStatic) || (!isInvoked && member.kind === 'method');
  return extensionSets(name, place, receiver.type).map((set) =>
    set.members.every(suitsReceiver) ? set : { rank: set.rank, members: set.members.filter(suitsReceiver) },
  );
}

export function withSearch(use: Use, set: ExtensionSet, place: Place, receiver?: Type): Use {
  if (use.verdict === 'ambiguous') return { ...use, search: searchEndingAt(set, place, receiver) };
  if (use.verdict !== 'bound') return use;
  // Spreading is slow, and this runs for every call.
  const { verdict, member, type, match, isAssumed } = use;
  return { verdict, member, type, match, isAssumed, search: searchEndingAt(set, place, receiver) };
}

function withReceiver(
  { value, type }: Receiver,
  { assembly, args, typeArguments, isMethodGroup, expectedResult }: Call,
): Call {
  const whole = [{ value: value ?? typed(type) }, ...args];
  return { assembly, args: whole, typeArguments, hasReceiver: true, isMethodGroup, expectedResult };
}

export function resolveExtensionCall(
  set: ExtensionSet,
  receiver: Receiver,
  call: Call,
  options: ResolveOptions = {},
): Use {
  const whole = withReceiver(receiver, call);
  const methods = resolveOnce(set.members, whole, () =>
    resolveOverloads(set.members.filter(isOverloadable).map(extensionCandidate), whole, options),
  );
  if (set.members.every(isOverloadable)) return methods;
  const invocable = set.members
    .filter(({ kind }) => kind === 'property')
    .map(extensionCandidate)
    .filter(({ result }) => isInvocable(result) !== false);
  if (invocable.length === 0 || call.typeArguments || call.isMethodGroup) return methods;
  const property = resolveOverloads(invocable, withReceiver(receiver, { assembly: call.assembly, args: [] }));
  if (property.verdict === 'none') return methods;
  if (methods.verdict !== 'none') return tie([property, methods]);
  return property.verdict === 'bound' && property.member
    ? invokeMember(property.member, property.type, call)
    : property;
}

function tie(uses: readonly Use[]): Use {
  if (uses.some((use) => use.verdict === 'unknown' || (use.verdict === 'bound' && use.isAssumed))) {
    return unknownUse('it is not known whether a property and a method both apply');
  }
  const matches = uses.flatMap(matchesOf);
  return { verdict: 'ambiguous', candidates: matches.flatMap(({ candidate }) => candidate.member ?? []), matches };
}

export function fieldUse(found: FoundMember): Use {
  return { verdict: 'bound', member: found.member, type: typeOfFound(found) };
}

/** `receiver.name` without a call: a field, a property, an event, or methods that wait for a delegate type. */
export function resolveAccess(receiver: Receiver, name: string, place: Place): Use | 'methodGroup' {
  if (receiver.type.kind === 'unknown') return unknownUse('the receiver has an unknown type');
  if (receiver.type.kind === 'dynamic') return { verdict: 'bound', type: DYNAMIC };
  const { members, isComplete } = lookUpOn(receiver, name, place, place.site, false);
  const [first] = members;
  if (first?.member.kind === 'method') return 'methodGroup';
  if (first)
    return members.length === 1 ? fieldUse(first) : unknownUse('several base types have a member of this name');
  if (!isComplete) return unknownUse('a base type of the receiver is unknown');

  const call = withReceiver(receiver, { assembly: place.assembly, args: [] });
  for (const set of setsFor(receiver, name, place, false)) {
    const candidates = set.members.map(extensionCandidate);
    const property = resolveOverloads(
      candidates.filter(({ member }) => member?.kind === 'property'),
      call,
    );
    const methods = candidates.filter(({ member }) => member?.kind === 'method');
    const applies = (method: Candidate): boolean | undefined => receiverAnswer(method, call.args[0]!.value, call, true);
    const hasMethod = some(methods, applies);
    if (property.verdict === 'none') {
      if (hasMethod !== false) return 'methodGroup';
      continue;
    }
    if (
      hasMethod === undefined ||
      property.verdict === 'unknown' ||
      (property.verdict === 'bound' && property.isAssumed)
    ) {
      return unknownUse('it is not known which extensions apply to the receiver');
    }
    if (!hasMethod) return withSearch(property, set, place, receiver.type);
    const tied = [...matchesOf(property).map(({ candidate }) => candidate), ...methods.filter(applies)];
    return withSearch(
      { verdict: 'ambiguous', candidates: tied.flatMap(({ member }) => member ?? []), matches: matchesOf(property) },
      set,
      place,
      receiver.type,
    );
  }
  return orUnseen(NO_USE, receiver, name, place);
}

/** The type of a property or a field that a language pattern reads, such as `Current`. */
export function propertyType(type: Type, name: string, place: Place): Type {
  const use = resolveAccess(instanceReceiver(type), name, place);
  return use === 'methodGroup' ? UNKNOWN : typeOfUse(use);
}
