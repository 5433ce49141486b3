import { basename } from 'node:path';
import { distinct, groupBy } from '../core/collections';
import type { RestoredPackages } from './assets';
import { nearestFramework } from './framework';
import type { Compilation, TargetFramework } from './model';
import type { Notices } from './notices';
import { nameOfFile } from './read-references';
import type { ProjectLink, Target } from './target';

interface Node {
  readonly target: Target;
  readonly framework: TargetFramework;
  /** One for each of the target's links that leads somewhere. */
  readonly edges: { readonly link: ProjectLink; readonly node: Node }[];
  readonly brokenLinks: ProjectLink[];
  state?: 'open' | 'done';
  /** What a project that references this one gets, itself included. */
  exported?: Exports;
}

/** Compilation ids, and the names of the rest. No list has duplicates. */
type Exports = Readonly<Record<'ids' | 'packages' | 'frameworks' | 'brokenLinks', readonly string[]>>;

export interface Linked {
  readonly compilations: readonly Compilation[];
  /** Package names by compilation id. */
  readonly unrestored: ReadonlyMap<string, readonly string[]>;
}

/** Follows references. Each compilation comes after those that it references. */
export function linkTargets(targets: readonly Target[], restored: RestoredPackages, notices: Notices): Linked {
  const unrestored = new Map<string, readonly string[]>();
  const compilations = ordered(targets, notices).map((node): Compilation => {
    const { target, edges } = node;
    const { compilation } = target;
    node.exported = exportsOf(node);
    const reached = merged(edges.map((edge) => edge.node.exported!));
    const packages = restored.resolve(target, reached.packages);
    unrestored.set(compilation.id, packages.missing);
    const broken = [
      ...node.brokenLinks.map(({ path }) => nameOfFile(path)),
      ...(target.isTransitive ? reached.brokenLinks : []),
    ];
    return {
      ...compilation,
      references: visibleIds(node, reached),
      frameworkReferences: distinct([
        ...compilation.frameworkReferences,
        ...reached.frameworks,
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

function exportsOf({ target, edges, brokenLinks }: Node): Exports {
  const own = {
    ids: [target.compilation.id],
    packages: target.packages.filter(({ flows }) => flows).map(({ name }) => name),
    frameworks: target.flowingFrameworks,
    brokenLinks: brokenLinks.filter(({ flows }) => flows).map(({ path }) => nameOfFile(path)),
  };
  const inherited = merged(edges.filter(({ link }) => link.flows).map(({ node }) => node.exported!));
  // A project is never among its own references, so the longest list needs no search for duplicates.
  return {
    ...merged([
      { ...own, ids: [] },
      { ...inherited, ids: [] },
    ]),
    ids: own.ids.concat(inherited.ids),
  };
}

function merged(all: readonly Exports[]): Exports {
  if (all.length === 1) return all[0]!;
  const union = (key: keyof Exports): string[] => distinct(all.flatMap((exports) => exports[key]));
  return {
    ids: union('ids'),
    packages: union('packages'),
    frameworks: union('frameworks'),
    brokenLinks: union('brokenLinks'),
  };
}

function visibleIds({ target, edges }: Node, reached: Exports): readonly string[] {
  const direct = distinct(edges.filter(({ link }) => link.isVisible).map(({ node }) => node.target.compilation.id));
  if (!target.isTransitive) return direct;
  const aliased = edges.map(({ node }) => node.target.compilation.id).filter((id) => !direct.includes(id));
  return aliased.length === 0 ? reached.ids : reached.ids.filter((id) => !aliased.includes(id));
}

/** Depth first without recursion, since a chain of projects can be long. A link that would close a cycle is broken. */
function ordered(targets: readonly Target[], notices: Notices): Node[] {
  const nodes = targets.map((target): Node => ({
    target,
    framework: target.compilation.framework,
    edges: [],
    brokenLinks: [],
  }));
  const byPath = groupBy(nodes, ({ target }) => target.compilation.projectPath);
  const order: Node[] = [];
  const stack: { readonly node: Node; next: number }[] = [];
  const open = (node: Node): void => {
    node.state = 'open';
    stack.push({ node, next: 0 });
  };
  for (const start of nodes) {
    if (!start.state) open(start);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const { node } = top;
      const { projects, compilation } = node.target;
      const link = projects[top.next++];
      if (!link) {
        node.state = 'done';
        order.push(stack.pop()!.node);
        continue;
      }
      const other = choose(node.framework, byPath.get(link.path) ?? []);
      if (other && other.state !== 'open') {
        node.edges.push({ link, node: other });
        if (!other.state) open(other);
        continue;
      }
      node.brokenLinks.push(link);
      const name = basename(link.path);
      if (other)
        notices.add(
          'warning',
          `The reference to ${name} was skipped: the references form a cycle.`,
          compilation.projectPath,
        );
      else
        notices.add(
          'detail',
          `The reference to ${name} cannot be followed, so its types are unknown.`,
          compilation.projectPath,
        );
    }
  }
  return order;
}

/** With none compatible, NuGet falls back on .NET Framework, and an old-style project takes whatever there is. */
function choose(framework: TargetFramework, candidates: readonly Node[]): Node | undefined {
  return (
    nearestFramework(framework, candidates) ??
    candidates.findLast((other) => other.framework.family === 'netframework') ??
    candidates[0]
  );
}
