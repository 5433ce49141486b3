import { Modifier } from '../declarations/model';
import { collectionElement } from '../resolution/conversions/collections';
import { instanceReceiver, type Receiver, resolveOwnCall } from '../resolution/member-use';
import { type Call, extensionCandidate } from '../resolution/model/candidate';
import { matchesOf } from '../resolution/model/use';
import { type Argument, type LambdaValue, typed } from '../resolution/model/value';
import { resolveOwnOperator } from '../resolution/operator-use';
import { matchCandidate } from '../resolution/overloads/applicability';
import { isExternallyVisible, type Site } from '../symbols/accessibility';
import { lambdaSignature } from '../symbols/delegates';
import { conditionsAround, isCertainMember } from '../symbols/member-conditions';
import { type FoundMember, isOverloadable, lookUpMembers, lookUpNestedType } from '../symbols/member-lookup';
import { isExtensionMember, type MemberSymbol, type Parameter, type SourceExtension } from '../symbols/member-symbol';
import type { SourceAssembly } from '../symbols/source-assembly';
import type { TypeSymbol } from '../symbols/type-symbol';
import { containsType, type Type, UNKNOWN } from '../symbols/types';
import { atImpliedLanguage, mayHaveOlderLanguage } from './floating-language';

/** What takes every use from an extension: members of the receiver's type, a nested type, or an operator of the language. */
export type Shadow =
  | { readonly kind: 'members'; readonly members: readonly MemberSymbol[] }
  | { readonly kind: 'nestedType'; readonly type: TypeSymbol }
  | { readonly kind: 'predefined' };

const CONFIGURATION_SYMBOLS = ['DEBUG', 'RELEASE', 'TRACE'];

/** Tries an extension member of the user's source with exactly its declared types, in every way that it can be used. */
export function findShadow(extension: SourceExtension): Shadow | undefined {
  const shadow = shadowOf(extension);
  // A block shows that the compiler has C# 14.
  if (!shadow || extension.block || !mayHaveOlderLanguage(extension.file)) return shadow;
  const holds = atImpliedLanguage(extension.file, (file) => {
    const same = file.memberAt(extension.location.start);
    return same && isExtensionMember(same) && shadowOf(same) !== undefined;
  });
  return holds ? shadow : undefined;
}

function shadowOf(extension: SourceExtension): Shadow | undefined {
  const { receiver, parameters, isStatic } = extension.extension;
  const { assembly } = extension.file;
  if (
    // An unknown type may be a ref struct, which not even `object` takes.
    [receiver, ...parameters].some(({ type }) => type.kind === 'unknown') ||
    (isStatic && receiver.type.kind === 'parameter') ||
    !isCertainMember(extension)
  )
    return undefined;
  const shadow = probe(extension, assembly, widestSite(extension));
  if (shadow?.kind !== 'members') return shadow;
  return shadow.members.every((member) => alwaysAccompanies(member, extension, assembly)) ? shadow : undefined;
}

/** The place that sees the extension and the least of the receiver's type. */
function widestSite(extension: SourceExtension): Site {
  if (isExternallyVisible(extension)) return {};
  return extension.accessibility === 'private'
    ? extension.site
    : { assembly: extension.owner.assembly, path: extension.file.path };
}

function alwaysAccompanies(member: MemberSymbol, extension: SourceExtension, assembly: SourceAssembly): boolean {
  // Another assembly's internals are not open to this one's friends.
  const isLent = member.accessibility !== 'public' && member.owner.assembly !== assembly;
  if (!isCertainMember(member) || (isLent && assembly.hasFriends)) return false;
  // Only the Debug configuration is evaluated, and the other may lack the member.
  const own = conditionsAround(extension);
  return conditionsAround(member).every((symbol) => !CONFIGURATION_SYMBOLS.includes(symbol) || own.includes(symbol));
}

function probe(extension: SourceExtension, assembly: SourceAssembly, site: Site): Shadow | undefined {
  const {
    receiver: { type },
    isStatic,
  } = extension.extension;
  if (extension.kind === 'operator' && isStatic)
    return probeOperator(extension.name, extension.parameters, extension, site);
  const { members } = lookUpMembers(type, extension.name, assembly, site, { isInvoked: extension.kind !== 'property' });
  if (extension.kind === 'property') {
    if (members.length > 0) return { kind: 'members', members: [members[0]!.member] };
    const nested = lookUpNestedType(type, extension.name, assembly, site);
    return nested && { kind: 'nestedType', type: nested };
  }
  const receiver: Receiver = isStatic ? { type, mode: 'static' } : instanceReceiver(type);
  const winners =
    members.length === 0 ? [undefined] : callsOf(extension, members).map((call) => winnerOf(members, receiver, call));
  if (winners.every((winner) => winner !== undefined))
    return { kind: 'members', members: [...new Set(winners.toReversed())] };
  if (extension.kind !== 'operator') return undefined;
  const token = extension.parameters.length === 0 ? extension.name : extension.name.slice(0, -1);
  return probeOperator(token, [extension.extension.receiver, ...extension.parameters], extension, site);
}

function probeOperator(
  token: string,
  operands: readonly Parameter[],
  extension: SourceExtension,
  site: Site,
): Shadow | undefined {
  if (token.startsWith('checked')) return undefined;
  const place = { assembly: extension.file.assembly, scope: extension.scope, site };
  const use = resolveOwnOperator(
    token,
    operands.map(({ type }) => typed(type)),
    place,
  );
  if (use.verdict !== 'bound' || use.isAssumed || use.type.kind === 'dynamic') return undefined;
  return use.member ? { kind: 'members', members: [use.member] } : { kind: 'predefined' };
}

/** Once any own member applies, the compiler looks at no extension, even if the call is then an error. */
function winnerOf(members: readonly FoundMember[], receiver: Receiver, call: Call): MemberSymbol | undefined {
  const use = resolveOwnCall({ members, isComplete: true }, receiver, call);
  if (use.verdict === 'bound' && use.member && !isOverloadable(use.member)) {
    return use.member.has(Modifier.Static) === (receiver.mode === 'static') ? use.member : undefined;
  }
  return matchesOf(use).find(({ doubts }) => doubts.length === 0)?.candidate.member;
}

/** The calls that the extension allows: at each argument count, with values and with lambdas. */
function callsOf(extension: SourceExtension, ownMembers: readonly FoundMember[]): Call[] {
  const { receiver, parameters, typeParameters } = extension.extension;
  const { assembly } = extension.file;
  const lists = argumentTypeLists(parameters, Math.max(...ownMembers.map(({ member }) => member.parameters.length)));
  const calls = lists.flatMap((list) => {
    const args = list.map(argumentFor);
    const withLambdas = list.flatMap(({ type, refKind }, index) => {
      const value = refKind ? undefined : lambdaFor(type);
      return value ? [args.with(index, { value })] : [];
    });
    return [args, ...withLambdas].map((each): Call => ({ assembly, args: each }));
  });
  if (typeParameters.every((each) => containsType(receiver.type, (part) => part === each))) return calls;

  const candidate = extensionCandidate(extension);
  const canInfer = (call: Call): boolean =>
    matchCandidate(candidate, { ...call, hasReceiver: true, args: [{ value: typed(receiver.type) }, ...call.args] }) !==
    undefined;
  return [...calls.filter(canInfer), ...calls.map((call) => ({ ...call, typeArguments: typeParameters }))];
}

/** An argument of exactly a parameter's type. */
export function argumentFor({ type, refKind }: Parameter): Argument {
  return { value: typed(type), refKind: refKind === 'ref' || refKind === 'out' ? refKind : undefined };
}

function argumentTypeLists(parameters: readonly Parameter[], mostOwnParameters: number): (readonly Parameter[])[] {
  const required = parameters.findLastIndex(({ isOptional, isParams }) => !isOptional && !isParams) + 1;
  const lists = Array.from({ length: parameters.length - required + 1 }, (_, extra) =>
    parameters.slice(0, required + extra),
  );
  const last = parameters.at(-1);
  if (!last?.isParams) return lists;
  const element = { name: '', type: collectionElement(last.type) ?? UNKNOWN };
  const expansions = Array.from({ length: mostOwnParameters + 1 }, (_, extra) => [
    ...parameters.slice(0, -1),
    ...Array<Parameter>(extra + 1).fill(element),
  ]);
  return [...expansions, ...lists];
}

/** A lambda as people write it, without parameter types, so that it has no delegate type of its own. */
function lambdaFor(type: Type): LambdaValue | undefined {
  const signature = lambdaSignature(type);
  if (!signature) return undefined;
  const { parameters, result } = signature;
  const isVoid = result.kind === 'void';
  return {
    kind: 'lambda',
    refKinds: parameters.map(({ refKind }) => refKind),
    explicitTypes: parameters.length === 0 && isVoid ? [] : undefined,
    isAsync: false,
    fitsVoid: isVoid,
    fitsValue: !isVoid,
    results: () => (isVoid ? [] : [typed(result)]),
    bindsWith: () => true,
  };
}
