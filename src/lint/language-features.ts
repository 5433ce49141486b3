import { getOrAdd } from '../core/collections';
import type { FileModel } from '../semantic/file-model';
import type { Solution } from '../semantic/solution';

const olderFiles = new WeakMap<Solution, ReadonlySet<string>>();

/** Whether every compilation that holds a file has C# 14's extension blocks. */
export function canUseBlocks(file: FileModel, solution: Solution): boolean {
  return !getOrAdd(
    olderFiles,
    solution,
    () =>
      new Set(
        solution.assemblies
          .filter(({ languageVersion }) => languageVersion < 14)
          .flatMap(({ compilation }) => compilation.files),
      ),
  ).has(file.path);
}
