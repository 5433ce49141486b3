// The SDK starts a tool's entry point with the user's arguments alone, so that cannot be Node as it comes.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { NtExecutable, NtExecutableResource } from 'resedit';
import { withFolder } from '../scratch/folder';
import { nodeExecutable } from './node-download';
import type { PackedFile } from './nupkg';
import { isWindows, type Runtime, thisMachine } from './runtimes';

/** See "Single executable applications" in Node's manual. */
const FUSE = 'NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2:';
const RAW_DATA_RESOURCE = 10;

export function entryPointOf(runtime: Runtime): string {
  return isWindows(runtime) ? 'ecslint.exe' : 'ecslint';
}

/**
 * Node, and what makes it run ecslint. On Windows the start is built into Node, since a batch file would read `&` and
 * `%` in a file's name as commands. Elsewhere Node stays as it is: macOS runs no program whose signature is broken.
 */
export async function launcherFiles(runtime: Runtime): Promise<PackedFile[]> {
  const name = entryPointOf(runtime);
  const node = readFileSync(nodeExecutable(runtime));
  if (isWindows(runtime)) return [{ name, bytes: withStartScript(node, await startScriptBlob()), isExecutable: true }];
  return [
    { name, bytes: readFileSync(join(__dirname, 'ecslint.sh')), isExecutable: true },
    { name: 'node', bytes: node, isExecutable: true },
  ];
}

/** The blob holds no machine code, but only the same version of Node can write it. */
function startScriptBlob(): Promise<Buffer> {
  const files = {
    'start.js': "require('node:module').createRequire(process.execPath)('./bin/ecslint.js');",
    'config.json': JSON.stringify({ main: 'start.js', output: 'blob', disableExperimentalSEAWarning: true }),
  };
  return withFolder(files, (cwd) => {
    execFileSync(nodeExecutable(thisMachine()), ['--experimental-sea-config', 'config.json'], { cwd, stdio: 'pipe' });
    return readFileSync(join(cwd, 'blob'));
  });
}

/** Drops Node's signature, which would no longer hold. */
function withStartScript(node: Buffer, blob: Buffer): Buffer {
  const executable = NtExecutable.from(node, { ignoreCert: true });
  const resources = NtExecutableResource.from(executable);
  const bin = new Uint8Array(blob).buffer;
  resources.entries.push({ type: RAW_DATA_RESOURCE, id: 'NODE_SEA_BLOB', lang: 0, codepage: 0, bin });
  resources.outputResource(executable);
  const bytes = Buffer.from(executable.generate());
  const fuse = bytes.indexOf(`${FUSE}0`);
  if (fuse < 0) throw new Error('This node.exe cannot be made a single executable application.');
  bytes.write(`${FUSE}1`, fuse);
  return bytes;
}
