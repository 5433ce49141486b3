import { getOrAdd } from '../../core/collections';
import { BadFile } from '../../core/regular-file';
import type { Disk } from '../files/disk';
import { GlobSearch } from '../files/glob';
import { projectsOfSolution } from '../files/solution-file';
import { causeOf } from '../files/text';
import type { SourceTree } from '../files/tree';
import { parseXml, type Element } from '../files/xml';
import type { Notices } from '../model/notices';

/** What all the evaluations of one workspace share. */
export class Context {
  readonly globs: GlobSearch;
  private readonly documents = new Map<string, Element | string>();
  private solutions?: readonly (readonly [path: string, projects: ReadonlySet<string>])[];

  constructor(
    readonly disk: Disk,
    readonly tree: SourceTree,
    readonly notices: Notices,
  ) {
    this.globs = new GlobSearch(disk, tree);
  }

  /** The solutions that list a project. One that cannot be read lists none. */
  solutionsOf(projectPath: string): string[] {
    this.solutions ??= [...this.tree.solutions].map((path) => {
      try {
        return [path, new Set(projectsOfSolution(path, this.disk).map((project) => project.toLowerCase()))];
      } catch (error) {
        this.notices.add('detail', `The solution was skipped: ${causeOf(error)}.`, path);
        return [path, new Set()];
      }
    });
    return this.solutions.filter(([, projects]) => projects.has(projectPath.toLowerCase())).map(([path]) => path);
  }

  /** The `Project` element of a file, or why it cannot be read. */
  document(path: string): Element | string {
    return getOrAdd(this.documents, path, () => {
      try {
        const root = parseXml(this.disk.readText(path));
        if (root.name !== 'Project') throw new BadFile('its root element is not <Project>');
        return root;
      } catch (error) {
        return causeOf(error);
      }
    });
  }
}
