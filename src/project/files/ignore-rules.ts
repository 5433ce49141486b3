import { basename } from 'node:path';
import type ignoreFactory from 'ignore';
import type { Ignore } from 'ignore';
import { slashedBelow } from '../../core/paths';
import { readOptionalText } from './text';

/** The time to match a pattern grows exponentially with its wildcards. */
const MAX_WILDCARDS = 10;

interface Patterns {
  readonly lines: string[];
  /** No pattern matches unless the name holds one of `inName`, or the whole path one of `inPath`. */
  readonly inName: RegExp;
  readonly inPath: RegExp;
}

/** The ignore patterns of one folder, on top of those of the folders above. They are read when first needed. */
export class IgnoreRules {
  private patterns?: Patterns;
  private matcher?: Ignore;

  constructor(
    private readonly folder: string,
    private readonly files: () => string[],
    private readonly outer?: IgnoreRules,
  ) {}

  /** For a path whose own folder is not ignored. */
  ignores(path: string, isFolder: boolean): boolean {
    const { inName, inPath } = this.read();
    const relative = slashedBelow(this.folder, path);
    const mayMatch = inName.test(basename(path)) || inPath.test(relative);
    const result = mayMatch ? this.compile().test(isFolder ? `${relative}/` : relative) : undefined;
    if (result?.unignored && isFolder) this.outer?.admit(path);
    return result?.ignored === true || (!result?.unignored && this.outer?.ignores(path, isFolder) === true);
  }

  /** A folder that inner rules bring back must not hide its contents here. */
  private admit(folder: string): void {
    this.compile().add(`!/${slashedBelow(this.folder, folder).replace(/[\\*?[]/g, '\\$&')}/`);
    this.outer?.admit(folder);
  }

  private read(): Patterns {
    if (this.patterns) return this.patterns;
    const lines = this.files()
      .flatMap((file) => readOptionalText(file)?.split(/\r?\n/) ?? [])
      .filter((line) => /^[^#]/.test(line) && line.trim() !== '' && line.split(/\*+/).length <= MAX_WILDCARDS + 1);
    const inName: string[] = [];
    const inPath: string[] = [];
    for (const line of lines) {
      const pattern = line.trimEnd().replace(/^!|\/$/g, '');
      const ofName = plainPartOf(pattern.slice(pattern.lastIndexOf('/') + 1), true);
      if (ofName) inName.push(ofName);
      else inPath.push(plainPartOf(pattern, false));
    }
    return (this.patterns = { lines, inName: anyOf(inName), inPath: anyOf(inPath) });
  }

  private compile(): Ignore {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- Many runs never need it.
    const ignore = require('ignore') as typeof ignoreFactory;
    const options = { ignoreCase: process.platform !== 'linux', allowRelativePaths: true };
    return (this.matcher ??= ignore(options).add(this.read().lines));
  }
}

/** The usual `.gitignore` has hundreds of patterns. One search for their plain parts rules out most paths. */
function plainPartOf(pattern: string, isWholeName: boolean): string {
  const plain = pattern.replace(/\[([a-z])\1\]/gi, '$1').replace(/\[.*\]|^[^[]*\]/g, '*');
  const longest = (plain.match(/[\w.~-]+/g) ?? []).sort((a, b) => b.length - a.length)[0];
  if (!longest) return '';
  const source = longest.replaceAll('.', '\\.');
  if (!isWholeName) return source;
  return plain.endsWith(longest) ? `${plain === longest ? '^' : ''}${source}$` : source;
}

function anyOf(sources: readonly string[]): RegExp {
  return new RegExp(sources.length === 0 ? '(?!)' : sources.join('|'), 'i');
}
