import { allowsBlocks } from '../migrate/classes';
import type { FileModel } from '../semantic/file-model';
import type { Solution } from '../semantic/solution';

/** Whether every compilation that holds a file has C# 14's extension blocks. */
export function canUseBlocks({ path }: FileModel, solution: Solution): boolean {
  return solution.viewsOf(path).every(({ assembly }) => allowsBlocks(assembly.compilation));
}
