import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../core/package-root';
import { publishFolder } from '../scratch/publish-folder';
import { isWindows, LINUX_X64, NODE_VERSION, type Runtime } from './runtimes';

const RETRY_DOWNLOADS = join(packageRoot(), 'src/dev/build/retry-downloads.mjs');

/** The folder of an unpacked npm package. It is fetched once, from the registry that npm is set to use. */
export function downloadedPackage(name: string, version: string, sha256?: string): string {
  const folder = join(packageRoot(), 'node_modules', '.cache', 'ecslint-downloads', `${name}-${version}`);
  publishFolder(folder, (draft) => {
    npm(['pack', '--loglevel=error', `${name}@${version}`], draft);
    const tarball = `${name}-${version}.tgz`;
    if (sha256 !== undefined) checkHash(join(draft, tarball), sha256);
    execFileSync('tar', ['-xzf', tarball, '--exclude', 'package/include'], { cwd: draft });
    rmSync(join(draft, tarball));
  });
  return join(folder, 'package');
}

export function nodeExecutable(runtime: Runtime): string {
  return join(nodeFolder(runtime), 'bin', isWindows(runtime) ? 'node.exe' : 'node');
}

/** One text covers Node on all systems, and the packages for Windows lack it. */
export function nodeLicence(runtime: Runtime): string {
  return join(nodeFolder(isWindows(runtime) ? LINUX_X64 : runtime), 'LICENSE');
}

function nodeFolder({ nodePackage, sha256 }: Runtime): string {
  return downloadedPackage(nodePackage, NODE_VERSION, sha256);
}

function npm(args: readonly string[], cwd: string): void {
  // On Windows `npm` is a batch file, which only a shell can start.
  const script = process.env.npm_execpath;
  const command = script?.endsWith('npm-cli.js') && existsSync(script) ? [process.execPath, script] : ['npm'];
  const { status, stderr } = spawnSync(process.execPath, [RETRY_DOWNLOADS, ...command, ...args], {
    cwd,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`npm ${args.join(' ')} failed:\n${stderr}`);
}

function checkHash(path: string, expected: string): void {
  const actual = createHash('sha256').update(readFileSync(path)).digest('hex');
  if (actual !== expected) throw new Error(`${path} has the SHA-256 ${actual}, and runtimes.ts expects ${expected}.`);
}
