import { existsSync, mkdirSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { distinct, getOrAdd } from '../core/collections';
import { InputError, type Notice } from '../core/notice';
import { counted, listNames } from '../core/wording';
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
import { relativePath } from '../report/places';
import { decodeSource, readBytes } from '../source/source-text';
import type { Analysis } from './analysis';
import { fateOf, isDeleted } from './baseline-fate';

/** A baseline on disk. It is read at once, so that a wrong path fails before the work starts. */
export class BaselineFile {
  private readonly bytes?: Uint8Array;
  private readonly entries: readonly BaselineEntry[] = [];
  /** Where the entries' paths start. */
  private readonly base: string;
  private readonly isGoneByName = new Map<string, boolean>();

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
    return matchBaseline(this.entries, findings, this.nameOf, this.isGone);
  }

  /** Replaces the entries that this run can speak for, and keeps the rest. */
  write(analysis: Analysis): Notice[] {
    const { selectedFiles } = analysis.input.workspaces.current;
    const found = analysis.findings.filter(({ location }) => selectedFiles.has(location.path));
    const { unmatched } = this.match(found);
    const { gone, doubts } = this.sortOut(unmatched, analysis);
    const kept = [...unmatched].filter((entry) => !gone.has(entry));
    this.save([...kept, ...found.map((finding) => entryOf(finding, this.nameOf))]);
    return [this.summary(`the baseline now lists ${counted(kept.length + found.length, 'finding')}.`), ...doubts];
  }

  /** Tells of the entries whose finding is gone, and drops them if asked. */
  review(analysis: Analysis, prune: boolean): Notice[] {
    const { unmatched, moved } = this.match(analysis.findings);
    const { gone, doubts } = this.sortOut(unmatched, analysis);
    const count = counted(gone.size, 'entry', 'entries');
    if (prune && gone.size + moved.size > 0) {
      const kept = this.entries.filter((entry) => !gone.has(entry));
      this.save(kept.map((entry) => ({ ...entry, path: moved.get(entry) ?? entry.path })));
    }
    const moves = moved.size > 0 ? `, and gave ${counted(moved.size, 'entry its', 'entries their')} new path` : '';
    if (prune) return [this.summary(`pruned ${count}${moves}.`), ...doubts];
    return gone.size > 0 ? [this.summary(`--prune-baseline would drop ${count} without a finding.`)] : [];
  }

  private readonly nameOf = (path: string): string => relativePath(this.base, path);

  private readonly isGone = (name: string): boolean =>
    getOrAdd(this.isGoneByName, name, () => isDeleted(resolve(this.base, name), this.base));

  /** `doubts` tells of the entries whose finding may be missing only because something is unknown. */
  private sortOut(
    unmatched: ReadonlySet<BaselineEntry>,
    analysis: Analysis,
  ): { gone: Set<BaselineEntry>; doubts: Notice[] } {
    const gone = new Set<BaselineEntry>();
    const reasons: string[] = [];
    for (const entry of unmatched) {
      const fate = fateOf(entry, resolve(this.base, entry.path), analysis);
      if (fate === 'gone') gone.add(entry);
      else if (fate !== 'not-checked') reasons.push(fate.unknownBecause);
    }
    const kept = counted(reasons.length, 'entry whose finding', 'entries whose findings');
    const message = `kept ${kept} may be missing only because of what is unknown: ${listNames(distinct(reasons).sort())}.`;
    return { gone, doubts: reasons.length > 0 ? [this.summary(message)] : [] };
  }

  private summary(message: string): Notice {
    return { kind: 'summary', path: this.path, message };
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
