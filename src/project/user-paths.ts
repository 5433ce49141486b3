import { relative, resolve } from 'node:path';
import { InputError } from '../core/notice';
import { PathSpeller } from '../core/path-speller';
import { Disk } from './files/disk';
import { isPattern, matchesOf } from './files/wildcards';
import { isInputFile } from './inputs';

/** Every path that a user gives passes through here first, so that the rest of ecslint meets one spelling of each. */
export class UserPaths {
  readonly cwd: string;
  private readonly disk = new Disk();

  constructor(
    cwd: string,
    private readonly speller = new PathSpeller(),
  ) {
    this.cwd = speller.spell(resolve(cwd));
  }

  /** A path that is spelled right stays as it was written, for messages. */
  spell(written: string): string {
    const path = resolve(this.cwd, written);
    const spelled = this.speller.spell(path);
    return spelled === path ? written : this.fromCwd(spelled);
  }

  /** The paths to lint. A pattern may well match a folder or a project without C#, which is then no mistake. */
  expand(written: readonly string[]): { paths: string[]; hasPatterns: boolean } {
    const patterns = new Set(written.filter((each) => isPattern(each, this.cwd, this.disk)));
    const paths = written.flatMap((each) => (patterns.has(each) ? this.matches(each) : each));
    return { paths: paths.map((path) => this.spell(path)), hasPatterns: patterns.size > 0 };
  }

  private matches(pattern: string): string[] {
    const isInput = (path: string): boolean => {
      const kind = this.disk.kindOf(path);
      return kind === 'folder' || (kind === 'file' && isInputFile(path));
    };
    const paths = matchesOf(pattern, this.cwd, this.disk).filter(isInput);
    if (paths.length > 0) return paths.map((path) => this.fromCwd(path));
    throw new InputError(`${pattern} matches no folder, C# or Razor file, project or solution.`);
  }

  private fromCwd(path: string): string {
    return relative(this.cwd, path) || '.';
  }
}
