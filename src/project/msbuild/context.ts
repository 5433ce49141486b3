import { getOrAdd } from '../../core/collections';
import type { Disk } from '../files/disk';
import { GlobSearch } from '../files/glob';
import { BadFile, causeOf } from '../files/text';
import type { SourceTree } from '../files/tree';
import type { Notices } from '../notices';
import { parseXml, type Element } from './xml';

/** What all the evaluations of one workspace share. */
export class Context {
  readonly globs: GlobSearch;
  private readonly documents = new Map<string, Element | string>();

  constructor(
    readonly disk: Disk,
    readonly tree: SourceTree,
    readonly notices: Notices,
  ) {
    this.globs = new GlobSearch(disk, tree);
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
