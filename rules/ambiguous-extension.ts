import { basename } from 'node:path';
import {
  screenedUses,
  isCertainMember,
  staticFormFix,
  type Tie,
  tiesBetweenPackages,
  tiesSeenBy,
} from '../src/rule-api/conflicts';
import { defineRule, distinct, groupBy, listMembers, relatedTo, type Report } from '../src/rule-api/rule';
import { displayType, findableExtensionsIn, type SourceAssembly } from '../src/rule-api/symbols';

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
    const names = distinct(views.flatMap(findableExtensionsIn).map(({ name }) => name));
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

  checkFile(file, { solution, report }) {
    for (const { body, token, use, isImplicit } of screenedUses(file, solution, 'tie')) {
      if (use.verdict !== 'ambiguous' || !use.search || use.search.unseenCandidates) continue;
      const { compilation } = file.assembly;
      if (!use.candidates.every(isCertainMember)) continue;
      const fixes = (isImplicit ? [] : use.matches).flatMap(
        (match) => staticFormFix(body, token, match, 'only you know which member is meant') ?? [],
      );
      report({
        location: file.locationOf(token),
        compilation,
        message: `${use.candidates[0]!.name} is ambiguous here between ${listMembers(use.candidates)}, so this does not compile.`,
        advice: 'Call the one that you mean in static form, or remove or rename the other.',
        related: relatedTo(use.candidates.slice(0, MAX_RELATED)),
        grounds: { members: use.candidates, viewer: file.assembly, use },
        // A lone fix would be applied without asking.
        fixes: fixes.length > 1 ? fixes : [],
      });
    }
  },
});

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
    message: `${listMembers([member], others)} ties with ${listMembers(others, [member])}${seenFrom}: ${consequence}.`,
    advice: isBuiltIn
      ? "Use the framework's member and remove this one, or keep it under #if for the frameworks that lack it. If they differ, rename it."
      : 'Remove or rename one of them.',
    related: relatedTo(others.slice(0, MAX_RELATED), [member]),
    grounds: { members: [member, ...others], viewer },
  };
}
