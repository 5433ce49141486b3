// Which calls the receiver's own method could take from one of the user's extensions that fits better.
import { distinct, innerMap } from '../core/collections';
import { type Memo, remember } from '../core/reads';
import { convertsImplicitly } from '../resolution/conversions/type-conversions';
import { rankOf } from '../resolution/extension-sets';
import { memberCandidate } from '../resolution/model/candidate';
import { lambdaSignature } from '../symbols/delegates';
import type { FileModel } from '../symbols/file-model';
import { lookUpMembers } from '../symbols/member-lookup';
import { isSourceMember, type Parameter, type SourceExtension } from '../symbols/member-symbol';
import { isNumeric } from '../symbols/numbers';
import type { SourceAssembly } from '../symbols/source-assembly';
import type { TypeSymbol } from '../symbols/type-symbol';
import { areIdentical, containsType, isEnum, type Type, withoutNullable } from '../symbols/types';
import { callShapeOf, mayHaveArguments } from './call-shape';
import { parameterTypesFor } from './parameter-types';
import { nameAt, withUse } from './name-at';
import type { FoundUse } from './screened-uses';
import { APART, compare } from './type-comparison';

interface HostCounts {
  readonly host: TypeSymbol;
  readonly counts: readonly number[];
}

/** Where both methods have `params`. */
const ANY_COUNT = Infinity;

const countsByHost = new WeakMap<SourceAssembly, Map<string, Memo<readonly HostCounts[]>>>();
const countsByExtension = new WeakMap<SourceExtension, Memo<readonly number[]>>();

export function callsOfOwnMembers(file: FileModel): FoundUse[] {
  const { assembly, unit } = file;
  return file.accessedExtensionNames.flatMap((name) => {
    const counts = remember(innerMap(countsByHost, assembly), name, () => countsInHostsOf(name, assembly))
      .filter(({ host }) => [...file.scopes.values()].some((scope) => rankOf(host, scope) !== undefined))
      .flatMap((each) => each.counts);
    if (counts.length === 0) return [];
    const { code } = unit.preprocessed;
    return [...code.matchAll(new RegExp(String.raw`(\.\s*@?)${name}(?=\s*[(<])`, 'g'))].flatMap(
      ({ 0: whole, 1: dot = '', index }) => {
        const { args } = callShapeOf(code, index + dot.length, index + whole.length);
        if (!args || (args !== 'unread' && !counts.some((count) => mayHaveCount(args, count)))) return [];
        return nameAt(file, index + dot.length).map(withUse);
      },
    );
  });
}

function mayHaveCount(args: readonly string[], count: number): boolean {
  return count === ANY_COUNT || mayHaveArguments(args, count, []);
}

function countsInHostsOf(name: string, assembly: SourceAssembly): HostCounts[] {
  return assembly
    .extensionHosts(name)
    .filter((host) => host.assembly.origin === 'source')
    .map((host) => ({
      host,
      counts: distinct(host.extensionsNamed(name).filter(isSourceMember).flatMap(argumentCountsOf)),
    }))
    .filter(({ counts }) => counts.length > 0);
}

/** The numbers of arguments with which a method of the extended type may apply, and the extension fit better. */
export function argumentCountsOf(member: SourceExtension): readonly number[] {
  return remember(countsByExtension, member, () => {
    const { receiver, parameters, isStatic } = member.extension;
    if (member.kind !== 'method' || isStatic || parameters.length === 0) return [];
    const { assembly } = member.file;
    const own = lookUpMembers(receiver.type, member.name, assembly, { assembly }, { isInvoked: true }).members;
    if (own.length === 0) return [];
    const longest = Math.max(parameters.length, ...own.map((each) => each.member.parameters.length));
    const counts = Array.from({ length: longest + 1 }, (_, index) => index + 1).filter((count) =>
      own.some((each) => mayFitBetter(parameters, memberCandidate(each).parameters, count, assembly)),
    );
    return counts.includes(longest + 1) ? [ANY_COUNT] : counts;
  });
}

function mayFitBetter(
  extension: readonly Parameter[],
  own: readonly Parameter[],
  count: number,
  assembly: SourceAssembly,
): boolean {
  const [better, worse] = [parameterTypesFor(extension, count), parameterTypesFor(own, count)];
  return worse !== undefined && (better?.some((type, index) => mayBeBetter(type, worse[index]!, assembly)) ?? false);
}

function mayBeBetter(type: Type, other: Type, assembly: SourceAssembly): boolean {
  // A bare type parameter takes its argument as it is, and nothing is better than that.
  if (areIdentical(type, other) !== false || other.kind === 'parameter') return false;
  const takesConstants = (each: Type): boolean => isNumeric(withoutNullable(each)) || isEnum(withoutNullable(each));
  return (
    convertsImplicitly(type, other, assembly) === true ||
    [type, other].every(takesConstants) ||
    [type, other].every((each) => lambdaSignature(each)) ||
    type.kind === 'parameter' ||
    ([type, other].every((each) => containsType(each, ({ kind }) => kind === 'parameter')) &&
      compare(type, other, false) !== APART)
  );
}
