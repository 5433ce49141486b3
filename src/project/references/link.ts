import { distinct, groupBy } from '../../core/collections';
import { nameOfFile } from '../csproj/read-references';
import type { Compilation } from '../model/compilation';
import type { ReferencesGuess } from '../model/guess';
import type { Notices } from '../model/notices';
import type { ProjectLink, Target } from '../model/target';
import type { RestoredPackages } from './assets';
import { withChains } from './package-chains';
import { packageNameOf, ProjectGraph, type Reached, type Walk } from './project-graph';

export interface Linked {
  readonly compilations: readonly Compilation[];
  /** Package names by compilation id. */
  readonly unrestored: ReadonlyMap<string, readonly string[]>;
}

/** Follows references. Each compilation comes after those that it references. */
export function linkTargets(targets: readonly Target[], restored: RestoredPackages, notices: Notices): Linked {
  const unrestored = new Map<string, readonly string[]>();
  const graph = new ProjectGraph(targets, notices);
  const compilations = graph.ordered.map((target): Compilation => {
    const { compilation } = target;
    const compiled = graph.walk(target, passesAssemblies);
    const restoredWith = graph.walk(target, ({ isPrivate }, isDirect) => isDirect || !isPrivate);
    // A project in the graph takes the place of the package of its name.
    const projectNames = new Set(restoredWith.entered.map(packageNameOf));
    const inherited = inheritedPackages(compiled.entered);
    const packages = restored.resolve(
      target,
      inherited.filter((name) => !projectNames.has(name.toLowerCase())),
    );
    unrestored.set(compilation.id, packages.missing);
    const reached = [
      ...compiled.reached,
      ...replacements([...inherited, ...packages.projects], restoredWith, compiled),
    ].filter(({ isDirect }) => isDirect || target.isTransitive);
    const visible = reached.filter(({ link, isDirect }) => !isDirect || link.isVisible || link.isDoubtful);
    const broken = [
      ...visible.filter((each) => !each.target).map(({ link }) => nameOfFile(link.path)),
      // A restore also takes for a package a project that only another framework references.
      ...packages.projects.filter((name) => !projectNames.has(name)),
    ];
    const projects = groupBy(
      visible.flatMap((each) => each.target ?? []),
      assemblyNameOf,
    );
    const files = distinct([...compilation.assemblyFiles, ...packages.files]);
    const isReplaced = (file: string): boolean => projects.has(nameOfFile(file).toLowerCase());
    // Which of the namesakes the compiler takes, or whether both, depends on their versions and keys.
    const namesakes = [...sharedNames(reached), ...files.filter(isReplaced).map(nameOfFile)];
    return {
      ...compilation,
      references: [...projects.values()].flatMap(([nearest]) => nearest?.compilation.id ?? []),
      frameworkReferences: distinct([
        ...compilation.frameworkReferences,
        ...restoredWith.entered.flatMap(({ flowingFrameworks }) => flowingFrameworks),
        ...packages.frameworkReferences,
      ]),
      ...(compilation.frameworkAssemblies && {
        frameworkAssemblies: distinct([...compilation.frameworkAssemblies, ...packages.frameworkAssemblies]),
      }),
      assemblyFiles: files.filter((file) => !isReplaced(file)),
      ...(packages.packages.length > 0 && { packages: withChains(packages.packages, target, compiled.entered) }),
      unresolvedReferences: distinct([
        ...compilation.unresolvedReferences,
        ...broken,
        ...namesakes,
        ...packages.missing,
      ]).sort(),
      guesses: [
        ...compilation.guesses,
        ...guessAbout(namesakes, 'two references have the same assembly name'),
        ...guessAbout(
          doubtfullyReached(graph, target, compiled.entered, visible),
          'the assets of a project reference cannot be evaluated',
        ),
      ],
    };
  });
  return { compilations, unrestored };
}

function passesAssemblies({ flows, isShallow }: ProjectLink, isDirect: boolean): boolean {
  return isDirect ? !isShallow : flows;
}

function assemblyNameOf({ compilation }: Target): string {
  return compilation.assemblyName.toLowerCase();
}

function sharedNames(reached: readonly Reached[]): string[] {
  const byName = groupBy(
    reached.flatMap(({ target }) => target ?? []),
    assemblyNameOf,
  );
  return [...byName.values()].flatMap(([, second]) => second?.compilation.assemblyName ?? []);
}

function inheritedPackages(from: readonly Target[]): string[] {
  return distinct(from.flatMap(({ packages }) => packages.filter(({ flows }) => flows).map(({ name }) => name)));
}

/** The projects that are compiled against only because they stand for one of these packages. */
function replacements(packages: readonly string[], restoredWith: Walk, compiled: Walk): Reached[] {
  const names = new Set(packages.map((name) => name.toLowerCase()));
  return restoredWith.reached.filter(
    ({ target, link }) =>
      target && names.has(packageNameOf(target)) && !compiled.reached.some((each) => each.link.path === link.path),
  );
}

/** The assembly names of the projects that are visible only if what was assumed of a link's assets holds. */
function doubtfullyReached(
  graph: ProjectGraph,
  top: Target,
  entered: readonly Target[],
  visible: readonly Reached[],
): string[] {
  if (![top, ...entered].some(({ projects }) => projects.some(({ isFlowDoubtful }) => isFlowDoubtful))) return [];
  const { reached } = graph.walk(top, (link, isDirect) => passesAssemblies(link, isDirect) && !link.isFlowDoubtful);
  const certain = new Set(reached.map(({ target }) => target));
  return visible.flatMap(({ target }) => (target && !certain.has(target) ? assemblyNameOf(target) : []));
}

function guessAbout(names: readonly string[], reason: string): ReferencesGuess[] {
  const assemblies = distinct(names.map((name) => name.toLowerCase()));
  return assemblies.length > 0 ? [{ about: 'references', assemblies, reason }] : [];
}
