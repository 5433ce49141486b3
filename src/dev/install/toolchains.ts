import { chmodSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { downloadedPackage } from '../pack/node-download';
import { thisMachine } from '../pack/runtimes';

interface Toolchain {
  readonly node: string;
  readonly npm: string;
}

/** The oldest Node.js that ecslint supports, with the npm that comes with it. */
export const OLDEST: Toolchain = { node: '20.19.0', npm: '10.8.2' };
export const NEWEST: Toolchain = { node: '26.15.0', npm: '12.2.3' };

/** Puts `node`, `npm` and `npx` into the folder. */
export function linkToolchain({ node, npm }: Toolchain, folder: string): void {
  symlinkSync(join(downloadedPackage(thisMachine().nodePackage, node), 'bin/node'), join(folder, 'node'));
  for (const name of ['npm', 'npx']) {
    const script = join(downloadedPackage('npm', npm), `bin/${name}-cli.js`);
    chmodSync(script, 0o755);
    symlinkSync(script, join(folder, name));
  }
}
