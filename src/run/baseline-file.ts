import { existsSync, mkdirSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { InputError, type Notice } from '../core/notice';
import { createFile, replaceFile } from '../fix/replace-file';
import {
  type BaselineEntry,
  type BaselineMatch,
  entryOf,
  formatBaseline,
  matchBaseline,
  parseBaseline,
} from '../lint/baseline';
import type { IdentifiedFinding } from '../lint/fingerprint';
import { UNUSED_SUPPRESSION } from '../lint/suppression/unused';
import { relativePath } from '../report/places';
import { counted } from '../report/plain-text';
import { decodeSource, readBytes } from '../source/source-text';
import type { Analysis } from './analysis';

/** A baseline on disk. It is read at once, so that a wrong path fails before the work starts. */
export class BaselineFile {
  private readonly bytes?: Uint8Array;
  private readonly entries: readonly BaselineEntry[] = [];
  /** Where the entries' paths start. */
  private readonly base: string;

  constructor(
    private readonly path: string,
    { root, cwd }: { root: string; cwd: string },
    mayBeNew = false,
  ) {
    // Outside a repository the root depends on the paths that are linted, and the baseline must not.
    const isAboveRoot = (root + sep).startsWith(dirname(path) + sep);
    this.base = existsSync(join(root, '.git')) ? root : isAboveRoot ? dirname(path) : cwd;
    if (!existsSync(path)) {
      if (mayBeNew) return;
      throw new InputError(`${path}: there is no such baseline. --write-baseline creates one.`);
    }
    this.bytes = readBytes(path);
    if (this.bytes.length > 0 || !mayBeNew) this.entries = parseBaseline(path, decodeSource(this.bytes).text);
  }

  match(findings: readonly IdentifiedFinding[]): BaselineMatch {
    return matchBaseline(this.entries, findings, this.nameOf);
  }

  /** Replaces the entries that this run can speak for, and keeps the rest. */
  write(analysis: Analysis): Notice {
    const { selectedFiles } = analysis.input.workspaces.current;
    const found = analysis.findings.filter(({ location }) => selectedFiles.has(location.path));
    const isRedone = (entry: BaselineEntry): boolean => this.wouldBeSeen(entry, analysis);
    const kept = [...this.match(found).unmatched].filter((entry) => !isRedone(entry));
    this.save([...kept, ...found.map((finding) => entryOf(finding, this.nameOf))]);
    return {
      kind: 'summary',
      path: this.path,
      message: `the baseline now lists ${counted(kept.length + found.length, 'finding')}.`,
    };
  }

  /** Tells of the entries whose finding is gone, and drops them if asked. */
  review(analysis: Analysis, prune: boolean): Notice[] {
    const stale = new Set(
      [...this.match(analysis.findings).unmatched].filter((entry) => this.wouldBeSeen(entry, analysis)),
    );
    const count = counted(stale.size, 'entry', 'entries');
    if (prune && stale.size > 0) this.save(this.entries.filter((entry) => !stale.has(entry)));
    if (prune) return [{ kind: 'summary', path: this.path, message: `pruned ${count}.` }];
    return stale.size > 0
      ? [{ kind: 'summary', path: this.path, message: `--prune-baseline would drop ${count} without a finding.` }]
      : [];
  }

  private readonly nameOf = (path: string): string => relativePath(this.base, path);

  /** Whether this run would have found the entry's finding, if it were still there. */
  private wouldBeSeen(entry: BaselineEntry, analysis: Analysis): boolean {
    const path = resolve(this.base, entry.path);
    if (!existsSync(path)) return true;
    const { rules, options } = analysis.input;
    if (entry.rule === UNUSED_SUPPRESSION.name) {
      return analysis.checkedFiles.includes(path) && options.settings.reportsUnusedSuppressions(path);
    }
    const rule = rules.find(({ name }) => name === entry.rule);
    return rule !== undefined && analysis.wasChecked(rule, path);
  }

  private save(entries: readonly BaselineEntry[]): void {
    const content = Buffer.from(formatBaseline(entries));
    try {
      if (this.bytes) return content.equals(this.bytes) ? undefined : replaceFile(this.path, this.bytes, content);
      mkdirSync(dirname(this.path), { recursive: true });
      createFile(this.path, content);
    } catch (error) {
      throw new InputError(`${this.path}: the baseline could not be written: ${(error as Error).message}`);
    }
  }
}
