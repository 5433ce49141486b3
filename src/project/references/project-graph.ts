import { basename } from 'node:path';
import { getOrAdd, groupBy, innerMap } from '../../core/collections';
import type { Notices } from '../model/notices';
import type { ProjectLink, Target } from '../model/target';
import { chooseTarget } from './choose-target';

/** A project that a compilation gets, at the framework that is chosen for that compilation. */
export interface Reached {
  readonly link: ProjectLink;
  /** Undefined when the link cannot be followed. */
  readonly target: Target | undefined;
  readonly isDirect: boolean;
}

export interface Walk {
  /** Each project once, nearest first. Those that the top names are among them even if their links do not pass. */
  readonly reached: readonly Reached[];
  /** The projects whose own references count. */
  readonly entered: readonly Target[];
}

/** The name by which NuGet knows a project, in lower case. */
export function packageNameOf({ compilation }: Target): string {
  return (compilation.properties.packageid || compilation.assemblyName).toLowerCase();
}

/** Follows project references as NuGet does: the project at the top chooses the framework of all below it. */
export class ProjectGraph {
  /** Each comes after those that it reaches. */
  readonly ordered: Target[] = [];
  private readonly byPath: ReadonlyMap<string, readonly Target[]>;
  private readonly choices = new Map<string, Map<string, Target | undefined>>();
  private readonly cyclic = new Set<ProjectLink>();

  constructor(
    targets: readonly Target[],
    private readonly notices: Notices,
  ) {
    this.byPath = groupBy(targets, ({ compilation }) => compilation.projectPath);
    this.order();
  }

  /** Goes from `top` through the links that `pass`. */
  walk(top: Target, pass: (link: ProjectLink, isDirect: boolean) => boolean): Walk {
    const choose = this.chooserFor(top);
    const packages = new Set(top.compilation.items.packagereference?.map(({ include }) => include.toLowerCase()));
    const reached = new Map<string, Reached>();
    const opened = new Set<Target>([top]);
    for (const from of opened) {
      const isDirect = from === top;
      for (const link of from.projects) {
        const passes = pass(link, isDirect);
        if (!isDirect && !passes) continue;
        const nearest = link.isDoubtful || this.cyclic.has(link) ? undefined : choose(link.path);
        // Of a project and a package with one name, the nearer wins.
        if (nearest && !isDirect && !reached.has(link.path) && packages.has(packageNameOf(nearest))) continue;
        // A restore does not know of a framework that the link asks for, and goes on through the nearest.
        if (nearest && passes) opened.add(nearest);
        const earlier = reached.get(link.path);
        if (earlier && !(isDirect && !earlier.link.isVisible) && (earlier.target || !nearest)) continue;
        const target = (nearest && isDirect ? this.askedFor(link) : undefined) ?? nearest;
        reached.set(link.path, { link, target, isDirect });
      }
    }
    return { reached: [...reached.values()], entered: [...opened].slice(1) };
  }

  private chooserFor({ compilation }: Target): (path: string) => Target | undefined {
    const { framework, properties } = compilation;
    const key = [framework.name, properties.assettargetfallback].join('|');
    const choices = innerMap(this.choices, key);
    return (path) => getOrAdd(choices, path, () => chooseTarget(compilation, this.targetsAt(path)));
  }

  private askedFor({ path, framework }: ProjectLink): Target | undefined {
    const name = framework?.toLowerCase();
    return name
      ? this.targetsAt(path).find((each) => each.compilation.framework.name.toLowerCase() === name)
      : undefined;
  }

  private targetsAt(path: string): readonly Target[] {
    return this.byPath.get(path) ?? [];
  }

  /** Depth first without recursion, since a chain of projects can be long. A link that would close a cycle is cut. */
  private order(): void {
    const states = new Map<string, 'open' | 'done'>();
    const stack: { readonly path: string; readonly links: Iterator<ProjectLink, undefined> }[] = [];
    const open = (path: string): void => {
      states.set(path, 'open');
      const links = this.targetsAt(path).flatMap(({ projects }) => projects.filter(({ isDoubtful }) => !isDoubtful));
      stack.push({ path, links: links.values() });
    };
    for (const start of this.byPath.keys()) {
      if (!states.has(start)) open(start);
      for (let top = stack.at(-1); top; top = stack.at(-1)) {
        const link = top.links.next().value;
        if (!link) {
          states.set(top.path, 'done');
          this.ordered.push(...this.targetsAt(top.path));
          stack.pop();
        } else if (!this.byPath.has(link.path)) {
          const message = `The reference to ${basename(link.path)} cannot be followed, so its types are unknown.`;
          this.notices.add('detail', message, top.path);
        } else if (states.get(link.path) === 'open') {
          this.cyclic.add(link);
          const message = `The reference to ${basename(link.path)} was skipped: the references form a cycle.`;
          this.notices.add('warning', message, top.path);
        } else if (!states.has(link.path)) open(link.path);
      }
    }
  }
}
