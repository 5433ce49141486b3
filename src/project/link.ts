import { distinct } from '../core/collections';
import type { RestoredPackages } from './assets';
import type { Compilation } from './model';
import type { Notices } from './notices';
import { ProjectGraph } from './project-graph';
import { nameOfFile } from './read-references';
import type { Target } from './target';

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
    const reached = graph.reachedFrom(target, ({ flows }, isDirect) => isDirect || flows);
    const below = reached.flatMap((each) => each.target ?? []);
    const referenced = reached.filter(({ link, isDirect }) => (isDirect ? link.isVisible : target.isTransitive));
    const inherited = below.flatMap(({ packages }) => packages.filter(({ flows }) => flows).map(({ name }) => name));
    const packages = restored.resolve(target, distinct(inherited));
    unrestored.set(compilation.id, packages.missing);
    const broken = referenced.filter((each) => !each.target).map(({ link }) => nameOfFile(link.path));
    return {
      ...compilation,
      references: referenced.flatMap((each) => each.target?.compilation.id ?? []),
      frameworkReferences: distinct([
        ...compilation.frameworkReferences,
        ...below.flatMap(({ flowingFrameworks }) => flowingFrameworks),
        ...packages.frameworkReferences,
      ]),
      ...(compilation.frameworkAssemblies && {
        frameworkAssemblies: distinct([...compilation.frameworkAssemblies, ...packages.frameworkAssemblies]),
      }),
      assemblyFiles: distinct([...compilation.assemblyFiles, ...packages.files]),
      unresolvedReferences: distinct([...compilation.unresolvedReferences, ...broken, ...packages.missing]).sort(),
    };
  });
  return { compilations, unrestored };
}
