import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { slashedBelow } from '../../core/paths';
import { readTrackedPaths } from './git-index';
import { IgnoreRules } from './ignore-rules';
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
    this.tracked ??= readTrackedPaths(
      join(this.gitFolder, 'index'),
      this.setting('objectformat') === 'sha256' ? 32 : 20,
    );
    return this.tracked.has(slashedBelow(this.root, path));
  }

  private userExcludes(): string {
    const path = this.setting('excludesfile')?.replace(/^~(?=\/)/, homedir);
    return path ? resolve(this.root, path) : join(homedir(), '.config', 'git', 'ignore');
  }

  private setting(name: string): string | undefined {
    const files = [
      join(this.commonFolder, 'config'),
      join(homedir(), '.gitconfig'),
      join(homedir(), '.config/git/config'),
    ];
    const line = new RegExp(`^[ \\t]*${name}[ \\t]*=[ \\t]*"?([^"#;\\r\\n]*)`, 'im');
    return files.map((file) => line.exec(readOptionalText(file) ?? '')?.[1]?.trim()).find(Boolean);
  }
}
