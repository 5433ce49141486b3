// How messages name members.
import { compareText } from '../core/collections';
import type { RelatedLocation } from '../core/finding';
import { listNames } from '../core/wording';
import { packageOf } from '../conflicts/package-way-out';
import type { Package } from '../project/model/package';
import { displayMember, displayType, type NameStyle } from '../symbols/display';
import { LibraryAssembly } from '../symbols/library-assembly';
import type { MemberSymbol } from '../symbols/member-symbol';
import type { SourceAssembly } from '../symbols/source-assembly';
import { type Detail, homeDetails, tellApart } from './tell-apart';

const MEMBER_DETAILS: readonly Detail<MemberSymbol>[] = [
  (member, name) => `${name}${receiverOf(member, 'short')}`,
  (member, name) => `${name.replace(receiverOf(member, 'short'), '')}${receiverOf(member, 'full')}`,
  ...homeDetails(({ owner }: MemberSymbol) => owner),
  (member, name, namesakes) => `${name} (declaration ${namesakes.toSorted(compareOrigins).indexOf(member) + 1})`,
];

/**
 * `A.M(), B.M() and 2 more`. No two read alike, here or among those `beside` them in the message.
 * A member from one of the packages of `viewer` is named with it.
 */
export function listMembers(
  members: readonly MemberSymbol[],
  beside: readonly MemberSymbol[] = [],
  viewer?: SourceAssembly,
): string {
  return listNames(members.map(namerOf([...members, ...beside], viewer)));
}

export function packageName({ name, version }: Package): string {
  return `${name} ${version}`;
}

function namerOf(members: readonly MemberSymbol[], viewer?: SourceAssembly): (member: MemberSymbol) => string {
  // One style for classes of one name, or a class and its namesake in a library would only seem to differ.
  const isNamesake = ({ owner, file }: MemberSymbol): boolean =>
    members.some(
      (other) => other.owner.name === owner.name && (other.owner.fullName !== owner.fullName || !other.file !== !file),
    );
  const styleOf = (member: MemberSymbol): NameStyle | undefined => (isNamesake(member) ? 'full' : undefined);
  // Copies of one class read alike even where their type parameters are named differently.
  const isCopy = ({ owner }: MemberSymbol): boolean =>
    members.some(
      ({ owner: { fullName, assembly } }) =>
        fullName === owner.fullName &&
        assembly.name !== owner.assembly.name &&
        (assembly.origin !== 'framework' || owner.assembly.origin !== 'framework'),
    );
  const nameOf = (member: MemberSymbol, parameterStyle?: NameStyle): string => {
    const source = viewer && packageOf(member, viewer);
    const home = source ? packageName(source) : isCopy(member) ? member.owner.assembly.name : undefined;
    return displayMember(member, styleOf(member), parameterStyle) + (home === undefined ? '' : ` (in ${home})`);
  };
  return tellApart(members, nameOf, [(member) => nameOf(member, 'full'), ...MEMBER_DETAILS]);
}

function receiverOf({ extension }: MemberSymbol, style: NameStyle): string {
  if (!extension) return '';
  const { type, refKind } = extension.receiver;
  const kind = extension.isStatic ? 'the type' : refKind;
  return ` on ${kind ? `${kind} ` : ''}${displayType(type, style)}`;
}

/** An order that does not depend on which party a message names first. */
function compareOrigins(a: MemberSymbol, b: MemberSymbol): number {
  const originOf = ({ file, owner: { assembly } }: MemberSymbol): string =>
    file
      ? `${file.path} ${file.assembly.compilation.id}`
      : assembly instanceof LibraryAssembly
        ? assembly.library.id
        : '';
  const positionOf = (member: MemberSymbol): number => member.location?.start ?? member.owner.members.indexOf(member);
  return compareText(originOf(a), originOf(b)) || positionOf(a) - positionOf(b);
}

/** The declarations of those members that are in source. */
export function relatedTo(members: readonly MemberSymbol[], beside: readonly MemberSymbol[] = []): RelatedLocation[] {
  const nameOf = namerOf([...members, ...beside]);
  return members.flatMap((member) => (member.location ? { location: member.location, message: nameOf(member) } : []));
}
