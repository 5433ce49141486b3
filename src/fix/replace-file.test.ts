import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  linkSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { scratchFolders } from '../dev/scratch/scratch';
import { replaceFile } from './replace-file';

const folderWith = scratchFolders();
const [OLD, NEW] = [Buffer.from('old'), Buffer.from('new')];
const onPosix = process.platform === 'win32' ? test.skip : test;

function setUp() {
  const folder = folderWith({ 'A.cs': OLD });
  return { folder, path: join(folder, 'A.cs') };
}

onPosix('keeps the permissions, and leaves nothing behind', () => {
  const { folder, path } = setUp();
  chmodSync(path, 0o764);
  replaceFile(path, OLD, NEW);
  expect([readFileSync(path), statSync(path).mode & 0o777, readdirSync(folder)]).toEqual([NEW, 0o764, ['A.cs']]);
});

onPosix('writes through a symbolic link', () => {
  const { folder, path } = setUp();
  const link = join(folder, 'Link.cs');
  symlinkSync('A.cs', link);
  replaceFile(link, OLD, NEW);
  expect([lstatSync(link).isSymbolicLink(), readFileSync(path)]).toEqual([true, NEW]);
});

test.each([
  ['changed after it was read', (path) => writeFileSync(path, 'olD')],
  ['read-only', (path) => chmodSync(path, 0o444)],
  ['hard links', (path) => linkSync(path, join(folderWith(), 'B.cs'))],
])('leaves a file alone: %s', (cause, prepare) => {
  const { folder, path } = setUp();
  prepare(path);
  const content = readFileSync(path);
  expect(() => replaceFile(path, OLD, NEW)).toThrow(cause);
  expect([readFileSync(path), readdirSync(folder)]).toEqual([content, ['A.cs']]);
});

/** Replaces the file in another process, under a shell's limits and after some set-up code. */
function replaceInChild(path, { limit = 'true', prelude = '' }) {
  const script =
    `${prelude}; require(${JSON.stringify(join(__dirname, 'replace-file.ts'))})` +
    `.replaceFile(${JSON.stringify(path)}, Buffer.from('old'), Buffer.alloc(4_000_000, 'n'))`;
  const node = [process.execPath, '--require', require.resolve('tsx/cjs'), '-e', script];
  return spawnSync('sh', ['-c', `${limit} && exec "$@"`, 'sh', ...node], { encoding: 'utf8' });
}

onPosix('a write that runs out of room leaves the old file', () => {
  const { folder, path } = setUp();
  const { stderr } = replaceInChild(path, { limit: 'ulimit -f 1024', prelude: 'process.on("SIGXFSZ", () => {})' });
  expect(stderr).toContain('EFBIG');
  expect([readFileSync(path), readdirSync(folder)]).toEqual([OLD, ['A.cs']]);
});

onPosix('a kill in mid-write leaves the old file, and no other C# file', () => {
  const { folder, path } = setUp();
  const { signal } = replaceInChild(path, {
    prelude: 'require("fs").fsyncSync = () => process.kill(process.pid, "SIGKILL")',
  });
  expect(signal).toBe('SIGKILL');
  expect([readFileSync(path), readdirSync(folder).filter((name) => name.endsWith('.cs'))]).toEqual([OLD, ['A.cs']]);
});
