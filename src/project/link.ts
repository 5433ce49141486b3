import { basename } from 'node:path';
import { distinct, groupBy } from '../core/collections';
import type { RestoredPackages } from './assets';
import { nearestFramework } from './framework';
import type { Compilation, TargetFramework } from './model';
import type { Notices } from './notices';
import { nameOfFile } from './read-references';
import type { PackageLink, ProjectLink, Target } from './target';

interface Node {
  readonly target: Target;
  readonly framework: TargetFramework;
  /** One for each of the target's links that leads somewhere. */
  readonly edges: { readonly link: ProjectLink; readonly node: Node }[];
  readonly brokenLinks: ProjectLink[];
  state?: 'open' | 'done';
  /** What a project that references this one gets, itself included. */
  exported: ReadonlySet<Node>;
}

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
    const reached = new Set(edges.flatMap((edge) => [...edge.node.exported]));
    node.exported = new Set([node, ...edges.flatMap((edge) => (edge.link.flows ? [...edge.node.exported] : []))]);
    const visible = target.isTransitive ? new Set(reached) : new Set<Node>();
    for (const edge of edges) if (!edge.link.isVisible) visible.delete(edge.node);
    for (const edge of edges) if (edge.link.isVisible) visible.add(edge.node);

    const others = [...reached];
    const inherited = others.flatMap((other): PackageLink[] => other.target.packages.filter(({ flows }) => flows));
    const packages = restored.resolve(target, inherited);
    unrestored.set(compilation.id, packages.missing);
    const broken = [
      ...node.brokenLinks,
      ...(target.isTransitive ? others.flatMap((other) => other.brokenLinks.filter(({ flows }) => flows)) : []),
    ];
    const shared = [
      ...compilation.frameworkReferences,
      ...others.flatMap((other) => other.target.flowingFrameworks),
      ...packages.frameworkReferences,
    ];
    return {
      ...compilation,
      references: [...visible].map((other) => other.target.compilation.id),
      frameworkReferences: distinct(shared),
      ...(compilation.frameworkAssemblies && {
        frameworkAssemblies: distinct([...compilation.frameworkAssemblies, ...packages.frameworkAssemblies]),
      }),
      assemblyFiles: distinct([...compilation.assemblyFiles, ...packages.files]),
      unresolvedReferences: distinct([
        ...compilation.unresolvedReferences,
        ...broken.map(({ path }) => nameOfFile(path)),
        ...packages.missing,
      ]).sort(),
    };
  });
  return { compilations, unrestored };
}

/** Depth first without recursion, since a chain of projects can be long. A link that would close a cycle is broken. */
function ordered(targets: readonly Target[], notices: Notices): Node[] {
  const nodes = targets.map((target): Node => ({
    target,
    framework: target.compilation.framework,
    edges: [],
    brokenLinks: [],
    exported: new Set(),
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
