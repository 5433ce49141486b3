import { basename } from 'node:path';
import {
  mayTie,
  screenedUses,
  isCertainMember,
  ambiguousQueryCalls,
  bindsAtImpliedLanguage,
  choicesAt,
  describeOrigins,
  describeWayOut,
  isClassNameAmbiguous,
  usesOnDoubleSequences,
  type Tie,
  tiesBetweenPackages,
  tiesSeenBy,
} from '../src/rule-api/conflicts';
import { defineRule, distinct, groupBy, listMembers, relatedTo, type Report } from '../src/rule-api/rule';
import {
  displayType,
  findableExtensionsIn,
  fullNameOf,
  type MemberSymbol,
  type SourceAssembly,
} from '../src/rule-api/symbols';

const MAX_RELATED = 10;

export const ambiguousExtension = defineRule({
  name: 'ambiguous-extension',
  code: 'ECSL001',
  level: 'error',
  preset: 'recommended',
  fix: 'unsafe',
  summary: 'Two extension members tie, so the compiler cannot choose between them.',
  description:
    'When extension members of different classes fit a use equally well, the use does not compile. ' +
    'This is an error at such a use, a warning on two declarations that are in scope together, ' +
    'and a note on two that will collide once a file imports both.',
  help: 'Remove or rename one of the members. At a single use, call the one that you mean in static form.',

  checkViews(views, { solution, report }) {
    const suspects = views.flatMap(findableExtensionsIn).filter((member) => mayTie(member, solution));
    const names = distinct(suspects.map(({ name }) => name));
    if (names.length === 0) return;
    const { path } = views[0]!;
    const reportAll = (ties: readonly Tie[], viewer?: SourceAssembly): void => {
      for (const group of groupBy(ties, ({ member }) => member).values()) report(describeTies(group, viewer));
    };
    const users = new Set(views.flatMap(({ assembly }) => solution.usersOf(assembly)));
    for (const viewer of solution.assemblies) if (users.has(viewer)) reportAll(tiesSeenBy(viewer, path, names), viewer);
    if (views.some(({ assembly }) => assembly.compilation.isPackage))
      reportAll(tiesBetweenPackages(solution, path, names));
  },

  checkFile(file, { solution, upgraded, report, tally }) {
    const uses = [...screenedUses(file, solution, 'tie'), ...usesOnDoubleSequences(file), ...ambiguousQueryCalls(file)];
    for (const [found] of groupBy(uses, ({ token }) => token).values()) {
      if (found?.use.verdict !== 'ambiguous') continue;
      const { token, use, isImplicit } = found;
      if (!use.search || use.search.unseenCandidates || !use.candidates.every(isCertainMember)) continue;
      const location = file.locationOf(token);
      if (isImplicit || !bindsAtImpliedLanguage(file, token.start)) {
        const fixes = choicesAt(found, use);
        const grounds = { members: use.candidates, viewer: file.assembly, use };
        report({ ...describeUse(use.candidates, file.assembly, isImplicit), location, grounds, fixes });
      } else if (!upgraded) tally(location, describeFloating);
    }
  },
});

function describeFloating(count: number): string {
  const subject = count === 1 ? '1 use is' : `${count} uses are`;
  return `${subject} ambiguous only with C# 14, which LangVersion may float to. --upgrade-to csharp14 shows where.`;
}

function describeUse(
  candidates: readonly MemberSymbol[],
  viewer: SourceAssembly,
  isImplicit = false,
): Omit<Report, 'location'> {
  const message =
    `${candidates[0]!.name} is ambiguous here between ${listMembers(candidates, [], viewer)}, so this does not compile.` +
    describeOrigins(candidates, viewer);
  const wayOut = describeWayOut(candidates, viewer);
  const isOwn = candidates.some(({ file }) => file);
  const haveOneReceiver =
    distinct(candidates.map(({ extension }) => extension && fullNameOf(extension.receiver.type))).length === 1;
  const atUse = !haveOneReceiver
    ? 'Give the receiver the type that the one you mean extends, with a cast or a call such as AsEnumerable()'
    : isImplicit || candidates.some(({ owner }) => isClassNameAmbiguous(owner, viewer))
      ? undefined
      : 'Call the one that you mean in static form';
  const atRoot = wayOut?.advice ?? (isOwn ? 'Remove or rename one of them.' : undefined);
  const namespaces = distinct(candidates.map(({ owner }) => owner.namespace));
  const areImported = namespaces.length === candidates.length && !namespaces.includes('');
  const forAll = atRoot
    ? ` To mend all such uses at once: ${atRoot}`
    : areImported
      ? ' To mend all such uses in a file, import only one of their namespaces there.'
      : '';
  return {
    compilation: viewer.compilation,
    message,
    advice: atUse ? `${atUse}.${forAll}` : (atRoot ?? 'Import only one of their namespaces here.'),
    cause: wayOut?.cause ?? message,
    related: relatedTo(candidates.slice(0, MAX_RELATED)),
  };
}

function isInScopeTogether({ meeting }: Tie): boolean {
  return meeting.kind === 'namespace' || meeting.kind === 'imports';
}

/** All the ties of one member, as one project sees them. */
function describeTies(all: readonly Tie[], viewer: SourceAssembly | undefined): Report {
  const ties = all.some(isInScopeTogether) ? all.filter(isInScopeTogether) : all;
  const [{ member, meeting, witness }] = ties as [Tie];
  const others = ties.map(({ other }) => other);
  const home = member.file.assembly;
  const seenFrom = viewer && viewer !== home ? ` in ${viewer.name} (${viewer.compilation.framework.name})` : '';
  // The global namespace is not imported, and comes before a file's top usings.
  const isGlobal = [member, ...others].some(({ owner }) => owner.namespace === '');
  const use = witness ? `a use with ${displayType(witness.type)}, which meets the constraints of both,` : undefined;
  const consequence = {
    namespace: `both are in ${member.owner.namespace || 'the global namespace'}, so ${use ?? 'a use that fits both'} does not compile`,
    imports: `${basename(meeting.kind === 'imports' ? meeting.path : '')} imports both, so ${use ?? 'a use'} does not compile there`,
    unimported: isGlobal
      ? 'only the scope of a use decides which one it calls'
      : `${use ?? 'a use'} will not compile in a file that imports both`,
    packages: `${use ?? 'a use'} will not compile in a project that references the packages ${home.name} and ${others[0]!.owner.assembly.name}`,
  }[meeting.kind];
  const isBuiltIn = others.every(({ owner }) => owner.assembly.origin === 'framework');
  return {
    location: member.location,
    compilation: home.compilation,
    level: ties.some(isInScopeTogether) ? 'warning' : 'note',
    message: `${listMembers([member], others)} ties with ${listMembers(others, [member], viewer)}${seenFrom}: ${consequence}.${viewer ? describeOrigins(others, viewer) : ''}`,
    advice: isBuiltIn
      ? "Use the framework's member and remove this one, or keep it under #if for the frameworks that lack it. If they differ, rename it."
      : others.some(({ file }) => file)
        ? 'Remove or rename one of them.'
        : "Use the package's member and remove this one. If they differ, rename it.",
    related: relatedTo(others.slice(0, MAX_RELATED), [member]),
    grounds: { members: [member, ...others], viewer },
  };
}
