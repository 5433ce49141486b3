import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The folder that ecslint is installed in, whether this code runs from `src` or from the bundle in `dist`. */
export function packageRoot(): string {
  let folder = __dirname;
  while (!existsSync(join(folder, 'package.json')) && dirname(folder) !== folder) folder = dirname(folder);
  return folder;
}
