// What a file's C# version allows.
import { allowsBlocks } from '../rewrite/migration/classes';
import type { FileModel } from '../symbols/file-model';
import type { Solution } from '../symbols/solution';

/** Whether every compilation that holds a file has C# 14's extension blocks. */
export function canUseBlocks({ path }: FileModel, solution: Solution): boolean {
  return solution.viewsOf(path).every(({ assembly }) => allowsBlocks(assembly.compilation));
}
