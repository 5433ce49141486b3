import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Far more than it takes to find the edits, also where most commits change no C#. */
const COMMITS_PER_EDIT = 20;
const RAW_LINE = /^:\d+ \d+ (\w+) \w+ ([AM])\t(.*)$/;

/** The last change that people made to a file. */
class PastEdit {
  private readonly after: Buffer;

  /** `before` is undefined when the change added the file. */
  constructor(
    readonly path: string,
    private readonly before: Buffer | undefined,
  ) {
    this.after = readFileSync(path);
  }

  undo(): void {
    if (this.before) writeFileSync(this.path, this.before);
    else rmSync(this.path);
  }

  redo(): void {
    writeFileSync(this.path, this.after);
  }
}

/**
 * One edit from each of the latest commits, so that a change to very many files counts once. `history` is a folder in a
 * git repository, and the edits apply to its copy. There are none without a repository.
 */
export function pastEdits(history: string, copy: string, count: number): PastEdit[] {
  const git = (...args: string[]): Buffer =>
    execFileSync('git', args, { cwd: history, maxBuffer: 2 ** 30, stdio: ['ignore', 'pipe', 'ignore'] });
  let log: string;
  try {
    const format = ['--raw', '--no-abbrev', '--no-renames', '--relative', '--format=%x00'];
    log = git('log', '--no-merges', `-${count * COMMITS_PER_EDIT}`, ...format, '--', '*.cs').toString();
  } catch {
    return [];
  }
  const seen = new Set<string>();
  const chosen = log.split('\0').flatMap((commit, index) => {
    const changes = commit.split('\n').flatMap((line) => {
      const [, blob, status, path] = RAW_LINE.exec(line) ?? [];
      return path === undefined || seen.has(path) ? [] : { blob: status === 'M' ? blob : undefined, path };
    });
    for (const { path } of changes) seen.add(path);
    const present = changes.filter(({ path }) => existsSync(join(copy, path)));
    // Not always the first, which would favour the folders that sort first.
    return present[index % present.length] ?? [];
  });
  return chosen
    .slice(0, count)
    .map(
      ({ blob, path }) =>
        new PastEdit(join(copy, path), blob === undefined ? undefined : git('cat-file', 'blob', blob)),
    );
}
