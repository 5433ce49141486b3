import { InputError } from '../core/notice';
import type { Overlay } from '../program/scan';
import { readHeader } from '../project/loose/file-header';
import type { Workspace } from '../project/workspace-model';
import { isImportsFile, isRazorFile } from '../razor/file-names';
import { decodeSource, readIfPossible, type SourceText } from '../source/source-text';
import { BOM, type EditorText } from './editor-text';
import { standInFor } from './stand-in';

interface Entry {
  readonly typed: string;
  readonly checked: string;
  readonly bytes: Uint8Array;
}

/** What the open files put in place of those on disk. */
export class Overlays {
  private entries = new Map<string, Entry>();

  /** The bytes of a file stay the same object while its checked text does. */
  get ofSources(): Overlay {
    return new Map([...this.entries].map(([path, { bytes }]) => [path, bytes]));
  }

  /** Those that the projects would read otherwise than the files on disk. `key` changes when they must be read again. */
  get ofProjects(): { readonly overlay: Overlay; readonly key: string } {
    const differing = [...this.entries].filter(([path, { checked }]) => {
      const saved = savedFile(path)?.text;
      return saved === undefined || (saved !== checked && projectPart(path, saved) !== projectPart(path, checked));
    });
    return {
      overlay: new Map(differing.map(([path, { bytes }]) => [path, bytes])),
      key: JSON.stringify(differing.map(([path, { checked }]) => [path, projectPart(path, checked)]).sort()),
    };
  }

  update(files: readonly EditorText[], workspace?: Workspace): { hasClosed: boolean } {
    const before = [...this.entries.keys()];
    this.entries = new Map(files.map((file) => [file.path, this.entryFor(file, workspace)]));
    return { hasClosed: before.some((path) => !this.entries.has(path)) };
  }

  private entryFor({ path, text }: EditorText, workspace?: Workspace): Entry {
    const last = this.entries.get(path);
    if (last?.typed === text) return last;
    const saved = savedFile(path);
    const checked = standInFor(path, text, last?.checked ?? saved?.text ?? text, workspace);
    if (checked === last?.checked) return { ...last, typed: text };
    // Copies of a file are told by their bytes, so opening one must not change them.
    const bytes = checked === saved?.text ? saved.bytes : Buffer.from(saved?.hasBom ? BOM + checked : checked);
    return { typed: text, checked, bytes };
  }
}

/** Besides a file's name, projects depend only on Razor imports and on what makes a file an app of its own. */
function projectPart(path: string, text: string): string {
  return isImportsFile(path) ? text : isRazorFile(path) ? '' : JSON.stringify(readHeader(text));
}

function savedFile(path: string): (SourceText & { readonly bytes: Uint8Array }) | undefined {
  const bytes = readIfPossible(path);
  try {
    return bytes && { ...decodeSource(bytes), bytes };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
