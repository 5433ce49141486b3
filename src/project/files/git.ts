import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import type ignoreFactory from 'ignore';
import type { Ignore } from 'ignore';
import { readTrackedPaths } from './git-index';
import { isCSharpFile, slashedBelow } from './paths';
import { readOptionalText } from './text';

/** A git work tree, read from its files. Git is never run, since a repository's config can make it run commands. */
export class Repository {
  readonly excludes: IgnoreRules;
  private readonly gitFolder: string;
  private readonly commonFolder: string;
  private tracked?: Set<string>;

  constructor(private readonly root: string) {
    const linked = /^gitdir: *(.+)/.exec(readOptionalText(join(root, '.git')) ?? '')?.[1];
    this.gitFolder = resolve(root, linked ?? '.git');
    this.commonFolder = resolve(this.gitFolder, readOptionalText(join(this.gitFolder, 'commondir'))?.trim() ?? '.');
    this.excludes = new IgnoreRules(root, () => [this.userExcludes(), join(this.commonFolder, 'info', 'exclude')]);
  }

  /** For a folder, whether it holds a tracked file. */
  isTracked(path: string): boolean {
    this.tracked ??= readTrackedPaths(join(this.gitFolder, 'index'), this.setting('objectformat') === 'sha256' ? 32 : 20);
    return this.tracked.has(slashedBelow(this.root, path));
  }

  private userExcludes(): string {
    const path = this.setting('excludesfile')?.replace(/^~(?=\/)/, homedir);
    return path ? resolve(this.root, path) : join(homedir(), '.config', 'git', 'ignore');
  }

  private setting(name: string): string | undefined {
    const files = [join(this.commonFolder, 'config'), join(homedir(), '.gitconfig'), join(homedir(), '.config/git/config')];
    const line = new RegExp(`^[ \\t]*${name}[ \\t]*=[ \\t]*"?([^"#;\\r\\n]*)`, 'im');
    return files.map((file) => line.exec(readOptionalText(file) ?? '')?.[1]?.trim()).find(Boolean);
  }
}

/** The patterns of one folder, on top of those of the folders above. They are read when first needed. */
export class IgnoreRules {
  private matchers?: { readonly all: Ignore; readonly forSource: Ignore };

  constructor(
    private readonly folder: string,
    private readonly files: () => string[],
    private readonly outer?: IgnoreRules,
  ) {}

  ignores(path: string, isFolder: boolean): boolean {
    const { all, forSource } = this.load();
    const relative = slashedBelow(this.folder, path);
    const result = isFolder ? all.test(`${relative}/`) : (isCSharpFile(path) ? forSource : all).test(relative);
    if (result.unignored && isFolder) this.outer?.admit(path);
    return result.ignored || (!result.unignored && this.outer?.ignores(path, isFolder) === true);
  }

  /** A folder that inner rules bring back must not hide its contents here. */
  private admit(folder: string): void {
    const pattern = `!/${slashedBelow(this.folder, folder).replace(/[\\*?[]/g, '\\$&')}/`;
    for (const matcher of Object.values(this.load())) matcher.add(pattern);
    this.outer?.admit(folder);
  }

  private load(): NonNullable<IgnoreRules['matchers']> {
    if (this.matchers) return this.matchers;
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- Not needed while every file is tracked.
    const ignore = require('ignore') as typeof ignoreFactory;
    const options = { ignoreCase: process.platform !== 'linux', allowRelativePaths: true };
    const patterns = this.files().flatMap((file) => readOptionalText(file)?.split(/\r?\n/) ?? []).filter(isUsable);
    // The usual .gitignore has hundreds of patterns, and few of them can match a name that ends in `.cs`.
    const forSource = patterns.filter((pattern) => /^!|(?:[*?\]]s?|cs)\s*$|^\/?s\s*$/i.test(pattern));
    return (this.matchers = { all: ignore(options).add(patterns), forSource: ignore(options).add(forSource) });
  }
}

const MAX_WILDCARDS = 10;

/** Matching takes time exponential in the number of wildcards. */
function isUsable(pattern: string): boolean {
  return pattern.split(/\*+/).length <= MAX_WILDCARDS + 1;
}
