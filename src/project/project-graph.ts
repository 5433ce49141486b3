import { basename } from 'node:path';
import { getOrAdd, groupBy } from '../core/collections';
import { nearestFramework } from './framework';
import type { TargetFramework } from './model';
import type { Notices } from './notices';
import type { ProjectLink, Target } from './target';

/** A project that a compilation gets, at the framework that is chosen for that compilation. */
export interface Reached {
  readonly link: ProjectLink;
  /** Undefined when the link cannot be followed. */
  readonly target: Target | undefined;
  readonly isDirect: boolean;
}

/** Follows project references as NuGet does: the project at the top chooses the framework of all below it. */
export class ProjectGraph {
  /** Each comes after those that it reaches. */
  readonly ordered: Target[] = [];
  private readonly byPath: ReadonlyMap<string, readonly Candidate[]>;
  private readonly choices = new Map<string, Map<string, Target | undefined>>();
  private readonly cyclic = new Set<ProjectLink>();

  constructor(
    targets: readonly Target[],
    private readonly notices: Notices,
  ) {
    this.byPath = groupBy(
      targets.map((target) => ({ target, framework: target.compilation.framework })),
      ({ target }) => target.compilation.projectPath,
    );
    this.order();
  }

  /** Each project once, nearest first: those that `top` names, and behind them those of the links that `pass`. */
  reachedFrom(top: Target, pass: (link: ProjectLink, isDirect: boolean) => boolean): Reached[] {
    const { framework } = top.compilation;
    const reached = new Map<string, Reached>();
    const opened = new Set<Target>([top]);
    for (const from of opened) {
      const isDirect = from === top;
      for (const link of from.projects) {
        const passes = pass(link, isDirect);
        if (!isDirect && !passes) continue;
        const target = this.follow(link, framework);
        if (!reached.has(link.path)) reached.set(link.path, { link, target, isDirect });
        if (target && passes) opened.add(target);
      }
    }
    return [...reached.values()];
  }

  private follow(link: ProjectLink, framework: TargetFramework): Target | undefined {
    if (this.cyclic.has(link)) return undefined;
    const choices = getOrAdd(this.choices, framework.name, () => new Map<string, Target | undefined>());
    return getOrAdd(choices, link.path, () => choose(framework, this.byPath.get(link.path) ?? []));
  }

  /** Depth first without recursion, since a chain of projects can be long. A link that would close a cycle is cut. */
  private order(): void {
    const states = new Map<string, 'open' | 'done'>();
    const stack: { readonly path: string; readonly links: Iterator<ProjectLink, undefined> }[] = [];
    const targetsAt = (path: string): Target[] => this.byPath.get(path)?.map(({ target }) => target) ?? [];
    const open = (path: string): void => {
      states.set(path, 'open');
      stack.push({
        path,
        links: targetsAt(path)
          .flatMap(({ projects }) => projects)
          .values(),
      });
    };
    for (const start of this.byPath.keys()) {
      if (!states.has(start)) open(start);
      for (let top = stack.at(-1); top; top = stack.at(-1)) {
        const link = top.links.next().value;
        if (!link) {
          states.set(top.path, 'done');
          this.ordered.push(...targetsAt(top.path));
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

interface Candidate {
  readonly target: Target;
  readonly framework: TargetFramework;
}

/** With none compatible, NuGet falls back on .NET Framework, and an old-style project takes whatever there is. */
function choose(framework: TargetFramework, candidates: readonly Candidate[]): Target | undefined {
  const chosen =
    nearestFramework(framework, candidates) ??
    candidates.findLast((other) => other.framework.family === 'netframework') ??
    candidates[0];
  return chosen?.target;
}
