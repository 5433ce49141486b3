import { realpathSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { URI } from 'vscode-uri';
import { isCSharpFile, isInside } from '../core/paths';
import { Disk } from '../project/files/disk';
import { rootsFor } from '../project/files/roots';
import { isRazorFile } from '../razor/file-names';
import type { Scope } from './model';

interface Folder {
  /** As the editor spells it. */
  readonly written: string;
  readonly real: string;
}

/** The editor's workspace folders. They translate between its URIs and the one path that each file has in a check. */
export class Folders {
  /** Innermost first. */
  private folders: Folder[] = [];

  change(added: readonly string[], removed: readonly string[] = []): void {
    const gone = removed.map(pathIn);
    const fresh = added.flatMap((uri) => pathIn(uri) ?? []).map((written) => ({ written, real: realPathOf(written) }));
    this.folders = [...this.folders.filter(({ written }) => !gone.includes(written)), ...fresh];
    this.folders.sort((a, b) => b.real.length - a.real.length);
  }

  has(path: string): boolean {
    return this.folders.some(({ real }) => real === path);
  }

  /** Undefined for all but C# and Razor files. Other schemes hold such things as a file's older versions. */
  sourcePathOf(uri: string): string | undefined {
    const written = pathIn(uri);
    if (written === undefined || !(isCSharpFile(written) || isRazorFile(written))) return undefined;
    const real = realPathOf(written);
    if (this.around(real)) return real;
    // What a link leads to outside the folder goes by the link's name.
    const folder = this.folders.find((each) => isInside(written, each.written));
    return folder ? join(folder.real, relative(folder.written, written)) : real;
  }

  /** For a file that is not open. */
  uriOf(path: string): string {
    const folder = this.around(path);
    return URI.file(folder ? join(folder.written, relative(folder.real, path)) : path).toString();
  }

  /** A file outside the folders is checked with the repository or the projects around it, or else alone. */
  scopeOf(path: string): Scope {
    const parent = dirname(path);
    const folder =
      this.around(path)?.real ?? rootsFor(parent, parent, new Disk()).find(({ kind }) => kind !== 'guess')?.folder;
    return folder === undefined ? { cwd: parent, path } : { cwd: folder, path: folder };
  }

  private around(path: string): Folder | undefined {
    return this.folders.find(({ real }) => isInside(path, real));
  }
}

function pathIn(uri: string): string | undefined {
  // `join` drops `..` and doubled separators, and the `.` a trailing one.
  return /^file:/i.test(uri) ? join(URI.parse(uri.replace(/^file/i, 'file')).fsPath, '.') : undefined;
}

/** With links resolved, and in the case that the disk has. The file need not exist. */
function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
  }
}
