import { spanContains } from '../core/span';
import { LibraryAssembly } from './library-assembly';
import type { MemberSymbol } from './member-symbol';

/** The symbols of the `#if` branches that a member stands in. */
export function conditionsAround({ file, location }: MemberSymbol): string[] {
  const regions = file?.unit.declarations.conditionalRegions ?? [];
  return regions.filter((region) => location && spanContains(region, location.start)).flatMap(({ symbols }) => symbols);
}

/** Whether a member was read for certain: its file parses, or the catalog has its framework. */
export function isCertainMember(member: MemberSymbol): boolean {
  const { file, owner } = member;
  if (!file) return !(owner.assembly instanceof LibraryAssembly && owner.assembly.library.isLaterVersion);
  return file.unit.declarations.syntaxErrorAt === undefined;
}
