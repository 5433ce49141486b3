import { distinct } from '../core/collections';
import type { RelatedLocation } from '../core/finding';
import { displayMember, displayType } from '../semantic/display';
import type { MemberSymbol } from '../semantic/member-symbol';

const MAX_LISTED = 3;

/** `A.M(), B.M() and 2 more`. Members that would read alike get their namespace or their receiver. */
export function listMembers(members: readonly MemberSymbol[], beside: readonly MemberSymbol[] = []): string {
  const all = [...members, ...beside];
  const isNamesake = (member: MemberSymbol): boolean =>
    all.some(({ owner }) => owner.name === member.owner.name && owner.fullName !== member.owner.fullName);
  return listNames(
    members.map((member) => {
      const name = displayMember(member, isNamesake(member) ? 'full' : undefined);
      const differsInReceiver = all.some(
        (other) => other.isExtension && displayMember(other) === name && receiverOf(other) !== receiverOf(member),
      );
      return differsInReceiver ? `${name} on ${receiverOf(member)}` : name;
    }),
  );
}

/** `A, B, C and 2 more`, without repeats. */
export function listNames(all: readonly string[]): string {
  const names = distinct(all);
  const listed =
    names.length > MAX_LISTED ? [...names.slice(0, MAX_LISTED), `${names.length - MAX_LISTED} more`] : names;
  return listed.length < 2 ? listed.join('') : `${listed.slice(0, -1).join(', ')} and ${listed.at(-1)}`;
}

function receiverOf({ extension }: MemberSymbol): string {
  return extension ? displayType(extension.receiver.type) : '';
}

/** The declarations of those members that are in source. */
export function relatedTo(members: readonly MemberSymbol[]): RelatedLocation[] {
  return members.flatMap((member) =>
    member.location ? { location: member.location, message: displayMember(member) } : [],
  );
}
