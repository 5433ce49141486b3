import { spanContains } from '../../core/span';
import { guessesAbout } from '../../project/guess';
import { LibraryAssembly } from '../library-assembly';
import type { MemberSymbol } from '../member-symbol';

/** The symbols of the `#if` branches that a member stands in. */
export function conditionsAround({ file, location }: MemberSymbol): string[] {
  const regions = file?.unit.declarations.conditionalRegions ?? [];
  return regions.filter((region) => location && spanContains(region, location.start)).flatMap(({ symbols }) => symbols);
}

/** Whether a member is certain to be what the compiler sees, and not a guess at its file, its `#if` or its framework. */
export function isCertainMember(member: MemberSymbol): boolean {
  const { file, owner } = member;
  if (!file) return !(owner.assembly instanceof LibraryAssembly && owner.assembly.library.isLaterVersion);
  if (file.unit.declarations.syntaxErrorAt !== undefined) return false;
  return guessesAbout(file.assembly.compilation, 'symbols').length === 0 || conditionsAround(member).length === 0;
}
