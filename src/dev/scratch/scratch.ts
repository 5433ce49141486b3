import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

declare const afterAll: (body: () => void) => void;

export type Files = Readonly<Record<string, string | Uint8Array>>;

export function writeFiles(folder: string, files: Files): void {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** For the top of a test file: gives a function that lays files out in a new folder, which goes when the tests end. */
export function scratchFolders(): (files?: Files) => string {
  let parent: string | undefined;
  afterAll(() => {
    if (parent) rmSync(parent, { recursive: true, force: true });
  });
  return (files = {}) => {
    parent ??= realpathSync(mkdtempSync(join(tmpdir(), 'ecslint-test-')));
    const folder = mkdtempSync(join(parent, 'case-'));
    writeFiles(folder, files);
    return folder;
  };
}
