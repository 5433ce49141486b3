import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { InputError } from '../core/notice';

/** C# and whatever may say how it is compiled. */
const RELEVANT = /(\.(cs|\w*proj|projitems|props|targets|slnx?|asmdef|asmref|rsp)|[\\/]global\.json)$/i;
const REGULAR_FILE = /^:100/;
const MAX_OUTPUT_BYTES = 2 ** 31;

export interface GitChanges {
  /** What each changed file held at the common commit; undefined for a new one. */
  readonly before: ReadonlyMap<string, Uint8Array | undefined>;
  /** Today's path, by the old one. */
  readonly renames: ReadonlyMap<string, string>;
}

/** How the working tree differs from the commit where it left `ref`. */
export function changesSince(ref: string, root: string): GitChanges {
  const git = (problem: string, args: readonly string[], input?: string): Buffer => {
    const { status, stdout, stderr, error } = spawnSync('git', args, { cwd: root, input, maxBuffer: MAX_OUTPUT_BYTES });
    if (error) throw new InputError(`--changed-since needs git, which could not be run: ${error.message}`);
    if (status !== 0) throw new InputError(`--changed-since: ${problem}\n${stderr.toString()}`.trim());
    return stdout;
  };
  const ask = (problem: string, ...args: string[]): string => git(problem, args).toString().replace(/\n$/, '');
  const top = resolve(root, ask(`${root} is not in a git repository.`, 'rev-parse', '--show-cdup'));
  const commit = ask(
    `git knows no commit "${ref}". It may have to be fetched.`,
    'rev-parse',
    '-q',
    '--verify',
    '--end-of-options',
    `${ref}^{commit}`,
  );
  const base = ask(
    `"${ref}" and HEAD have no commit in common. A shallow clone needs more history.`,
    'merge-base',
    commit,
    'HEAD',
  );

  const failed = 'git could not list the changes.';
  const blobs = new Map<string, string | undefined>();
  const renames = new Map<string, string>();
  for (const name of ask(failed, '-C', top, 'ls-files', '-z', '--others', '--exclude-standard').split('\0')) {
    blobs.set(resolve(top, name), undefined);
  }
  const fields = ask(failed, '-C', top, 'diff', '--raw', '-z', '--no-abbrev', '--find-renames', base, '--').split('\0');
  for (let index = 0; index + 1 < fields.length;) {
    const [mode, , blob, , status] = fields[index++]!.split(' ');
    const path = resolve(top, fields[index++]!);
    if (status === 'A' || REGULAR_FILE.test(mode!)) blobs.set(path, status === 'A' ? undefined : blob);
    if (!status!.startsWith('R')) continue;
    const newPath = resolve(top, fields[index++]!);
    renames.set(path, newPath);
    blobs.set(newPath, undefined);
  }

  const relevant = [...blobs].filter(([path]) => RELEVANT.test(path));
  const ids = relevant.flatMap(([, blob]) => blob ?? []);
  const contents = splitBatch(git(failed, ['cat-file', '--batch'], ids.map((id) => `${id}\n`).join('')));
  return {
    before: new Map(relevant.map(([path, blob]) => [path, blob === undefined ? undefined : contents.get(blob)])),
    renames,
  };
}

/** Each answer is a line `id type size`, that many bytes, and a line end. */
function splitBatch(output: Buffer): Map<string, Uint8Array> {
  const contents = new Map<string, Uint8Array>();
  for (let offset = 0; offset < output.length;) {
    const start = output.indexOf('\n', offset) + 1;
    const [id, , size] = output.toString('latin1', offset, start - 1).split(' ');
    if (size === undefined) throw new InputError(`--changed-since: the clone lacks the object ${id}.`);
    contents.set(id!, output.subarray(start, start + Number(size)));
    offset = start + Number(size) + 1;
  }
  return contents;
}
