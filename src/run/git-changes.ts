import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../core/notice';

/** C# and whatever may say how it is compiled. */
const RELEVANT = /(\.(cs|razor|cshtml|\w*proj|projitems|props|targets|slnx?|asmdef|asmref|rsp)|[\\/]global\.json)$/i;
const REGULAR_FILE = /^100/;
const SUBMODULE = '160000';
const MAX_OUTPUT_BYTES = 2 ** 31;
const CANNOT_LIST = 'git could not list the changes.';
/** A hook gets these for the outer repository. They would send git there from a submodule too. */
const REPOSITORY_VARIABLE = /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|PREFIX)$/;

export interface GitChanges {
  /** What each changed file held at the common commit; undefined for a new one. */
  readonly before: ReadonlyMap<string, Uint8Array | undefined>;
  /** Today's path, by the old one. */
  readonly renames: ReadonlyMap<string, string>;
}

class Git {
  constructor(
    readonly folder: string,
    private readonly env: NodeJS.ProcessEnv = process.env,
  ) {}

  /** Undefined for a submodule that is not checked out. */
  static inside(folder: string): Git | undefined {
    const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLE.test(name)));
    return existsSync(join(folder, '.git')) ? new Git(folder, env) : undefined;
  }

  run(problem: string, args: readonly string[], input?: string): Buffer {
    const options = { cwd: this.folder, env: this.env, input, maxBuffer: MAX_OUTPUT_BYTES };
    const { status, stdout, stderr, error } = spawnSync('git', args, options);
    if (error) throw new InputError(`--changed-since needs git, which could not be run: ${error.message}`);
    if (status !== 0) throw new InputError(`--changed-since: ${problem}\n${stderr.toString()}`.trim());
    return stdout;
  }

  ask(problem: string, ...args: string[]): string {
    return this.run(problem, args).toString().replace(/\n$/, '');
  }

  list(command: string, ...args: string[]): string[] {
    return this.ask(CANNOT_LIST, command, '-z', ...args)
      .split('\0')
      .slice(0, -1);
  }

  commitOf(ref: string, problem: string): string {
    return this.ask(problem, 'rev-parse', '-q', '--verify', '--end-of-options', `${ref}^{commit}`);
  }
}

/** How the working tree, with its submodules, differs from the commit where it left `ref`. */
export function changesSince(ref: string, root: string): GitChanges {
  const top = resolve(root, new Git(root).ask(`${root} is not in a git repository.`, 'rev-parse', '--show-cdup'));
  const git = new Git(top);
  const commit = git.commitOf(ref, `git knows no commit "${ref}". It may have to be fetched.`);
  const unrelated = `"${ref}" and HEAD have no commit in common. A shallow clone needs more history.`;
  const changes = new Changes();
  changes.addSince(git, git.ask(unrelated, 'merge-base', commit, 'HEAD'));
  return changes;
}

class Changes implements GitChanges {
  readonly before = new Map<string, Uint8Array | undefined>();
  readonly renames = new Map<string, string>();

  addSince(git: Git, base: string): void {
    for (const name of git.list('ls-files', '--others', '--exclude-standard')) this.addNew(resolve(git.folder, name));
    const blobs = new Map<string, string>();
    const fields = git.list('diff', '--raw', '--no-abbrev', '--find-renames', '--ignore-submodules=none', base, '--');
    for (let index = 0; index < fields.length;) {
      const [oldMode = '', newMode, id = '', , status = ''] = (fields[index++] ?? '').slice(1).split(' ');
      const path = resolve(git.folder, fields[index++] ?? '');
      const newPath = status.startsWith('R') ? resolve(git.folder, fields[index++] ?? '') : path;
      if (newPath !== path) this.renames.set(path, newPath);
      if (status === 'A' || newPath !== path || (newMode === SUBMODULE && oldMode !== SUBMODULE)) this.addNew(newPath);
      if (REGULAR_FILE.test(oldMode)) blobs.set(path, id);
      else if (oldMode === SUBMODULE) this.addSubmodule(path, newPath, id);
    }
    this.addContents(git, blobs);
  }

  /** A file, or a submodule or other repository with all that it holds. */
  private addNew(path: string): void {
    if (RELEVANT.test(path) && !this.before.has(path)) this.before.set(path, undefined);
    const names = Git.inside(path)?.list('ls-files', '--cached', '--others', '--exclude-standard');
    for (const name of names ?? []) this.addNew(resolve(path, name));
  }

  private addSubmodule(oldFolder: string, folder: string, commit: string): void {
    const git = Git.inside(folder);
    if (!git) return;
    git.commitOf(commit, `the submodule ${folder} lacks its earlier commit ${commit}. It may have to be fetched.`);
    if (folder === oldFolder) return this.addSince(git, commit);
    const blobs = new Map<string, string>();
    for (const line of git.list('ls-tree', '-r', commit)) {
      const [, mode = '', id = '', name = ''] = /^(\d+) \w+ (\w+)\t(.*)$/s.exec(line) ?? [];
      const [oldPath, path] = [resolve(oldFolder, name), resolve(folder, name)];
      this.renames.set(oldPath, path);
      if (REGULAR_FILE.test(mode)) blobs.set(oldPath, id);
      else if (mode === SUBMODULE) this.addSubmodule(oldPath, path, id);
    }
    this.addContents(git, blobs);
  }

  private addContents(git: Git, blobs: ReadonlyMap<string, string>): void {
    const relevant = [...blobs].filter(([path]) => RELEVANT.test(path));
    const request = relevant.map(([, id]) => `${id}\n`).join('');
    const contents = splitBatch(git.run(CANNOT_LIST, ['cat-file', '--batch'], request));
    for (const [path, id] of relevant) this.before.set(path, contents.get(id));
  }
}

/** Each answer is a line `id type size`, that many bytes, and a line end. */
function splitBatch(output: Buffer): Map<string, Uint8Array> {
  const contents = new Map<string, Uint8Array>();
  for (let offset = 0; offset < output.length;) {
    const start = output.indexOf('\n', offset) + 1;
    const [id = '', , size] = output.toString('latin1', offset, start - 1).split(' ');
    if (size === undefined) throw new InputError(`--changed-since: the clone lacks the object ${id}.`);
    contents.set(id, output.subarray(start, start + Number(size)));
    offset = start + Number(size) + 1;
  }
  return contents;
}
