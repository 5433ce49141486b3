import { readFileSync, writeFileSync } from 'node:fs';
import { InputError } from '../../core/notice';
import { loadWorkspace } from '../../project/workspace';
import { editBytes, readSource } from '../../source/source-text';
import { chooseFilesToEdit, type EditedFile } from '../benchmark/edits';

/** Few enough that the cache is still used, and enough to meet unusual files. */
const COMMENTED_EVERY = 10;

export interface Edits {
  /** Each comes on top of those before it. */
  readonly rounds: readonly (() => void)[];
  undo(): void;
}

export async function planEdits(folder: string): Promise<Edits> {
  const file = await fileWithMethod(folder);
  const paths = [...loadWorkspace({ cwd: folder, paths: ['.'] }).selectedFiles];
  const commented = paths
    .filter((path, index) => index % COMMENTED_EVERY === 0 && path !== file?.path)
    .flatMap((path) => {
      try {
        const original = readFileSync(path);
        const end = readSource(path).text.length;
        return { path, original, edited: editBytes(original, [{ start: end, end, text: '\n// Edited.\n' }]) };
      } catch (error) {
        if (error instanceof InputError) return [];
        throw error;
      }
    });
  return {
    rounds: [
      () => {
        file?.editBody();
        for (const { path, edited } of commented) writeFileSync(path, edited);
      },
      () => {
        file?.editDeclaration();
        file?.addExtension();
      },
    ],
    undo: () => {
      file?.restore();
      for (const { path, original } of commented) writeFileSync(path, original);
    },
  };
}

async function fileWithMethod(folder: string): Promise<EditedFile | undefined> {
  try {
    return (await chooseFilesToEdit(folder)).file;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
