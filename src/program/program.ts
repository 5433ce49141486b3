import type { Settings } from '../config/settings';
import { distinct, getOrAdd, groupBy } from '../core/collections';
import type { Notice } from '../core/notice';
import type { Memo } from '../core/reads';
import type { Location } from '../core/span';
import type { SourceUnit } from '../declarations/source-unit';
import { LibraryLoader } from '../metadata/libraries';
import { forRules } from '../project/model/build-settings';
import type { Compilation } from '../project/model/compilation';
import type { Workspace } from '../project/workspace-model';
import { Solution } from '../symbols/solution';
import type { ScanJob } from './file-record';
import type { Overlay, ScanResult } from './scan';
import { Sources } from './sources';

/** What the project files say, and what they would say after `--upgrade-to`. */
export interface Workspaces {
  readonly current: Workspace;
  readonly upgraded?: Workspace;
}

/** Those after the upgrade come last. */
function compilationsOf({ current, upgraded }: Workspaces): Compilation[] {
  return [...current.compilations, ...(upgraded?.compilations ?? [])];
}

function razorContextsOf({ current, upgraded }: Workspaces): Workspace['razorContexts'] {
  return upgraded ? new Map([...upgraded.razorContexts, ...current.razorContexts]) : current.razorContexts;
}

function compilationsByFile(compilations: readonly Compilation[]): Map<string, Compilation[]> {
  const byFile = new Map<string, Compilation[]>();
  for (const compilation of compilations) {
    for (const path of compilation.files) getOrAdd(byFile, path, () => []).push(compilation);
  }
  return byFile;
}

export function scanJobsOf(workspaces: Workspaces): ScanJob[] {
  const byFile = compilationsByFile(compilationsOf(workspaces));
  const razorContexts = razorContextsOf(workspaces);
  return [...byFile].map(([path, compilations]) => ({
    path,
    defineSets: compilations.map(({ defines }) => defines),
    razor: razorContexts.get(path),
  }));
}

/** The code of one pass, ready for rules. */
export class Program {
  readonly sources: Sources;
  solution: Solution;
  upgraded?: Solution;
  /** What is known, from this pass and from earlier ones. See `Snapshot`. */
  readonly results = new Map<string, Memo<unknown>>();
  readonly compilations: readonly Compilation[];
  readonly holders = new Map<string, string>();
  private readonly generated = new Set<string>();
  private readonly ownership = new Map<string, boolean>();
  /** Where each file that does not parse first fails. */
  private readonly broken = new Map<string, number>();
  private readonly byFile: ReadonlyMap<string, readonly Compilation[]>;

  constructor(
    readonly workspaces: Workspaces,
    readonly scan: ScanResult,
    overlay: Overlay,
    private readonly settings: Settings,
    readonly libraries = new LibraryLoader(),
  ) {
    this.sources = new Sources(scan.records, overlay, razorContextsOf(workspaces));
    this.byFile = compilationsByFile(workspaces.current.compilations);
    this.solution = this.solutionOf(workspaces.current, '');
    for (const { units } of this.solution.inputs) {
      units.forEach(({ path, declarations: { isGenerated, syntaxErrorAt } }) => {
        if (isGenerated) this.generated.add(path);
        if (syntaxErrorAt !== undefined && !this.broken.has(path)) this.broken.set(path, syntaxErrorAt);
      });
    }
    for (const { generatedFiles = [] } of workspaces.current.compilations)
      for (const path of generatedFiles) this.generated.add(path);
    this.upgraded = workspaces.upgraded && this.solutionOf(workspaces.upgraded, 'upgraded ');
    this.compilations = compilationsOf(workspaces);
    this.compilations.forEach(({ files }, position) => {
      const own = `${position} `;
      for (const path of files) this.holders.set(path, (this.holders.get(path) ?? '') + own);
    });
  }

  get paths(): string[] {
    return [...this.byFile.keys()];
  }

  /** Symbols are made on demand and never freed one by one, so a long run starts them afresh now and then. */
  dropSymbols(): void {
    this.solution = this.solution.afresh();
    this.upgraded = this.upgraded?.afresh();
  }

  compilationsOf(path: string): readonly Compilation[] {
    return this.byFile.get(path) ?? [];
  }

  unitsOf(path: string): SourceUnit[] {
    return distinct(this.compilationsOf(path).map((compilation) => this.sources.unitFor(path, compilation)));
  }

  /** Whether the file is the user's to care about: neither generated nor ignored. */
  isOwn(path: string): boolean {
    return getOrAdd(this.ownership, path, () => this.findIfOwn(path));
  }

  private findIfOwn(path: string): boolean {
    if (!this.byFile.has(path) || this.settings.isIgnored(path)) return false;
    const stated = this.settings.editorConfigValue(path, 'generated_code')?.toLowerCase();
    if (stated === 'true' || stated === 'false') return stated === 'false';
    return !this.generated.has(path);
  }

  /** What was made of a file that does not parse may be wrong, so nothing is reported in it. */
  isReportable(path: string): boolean {
    return this.isOwn(path) && !this.broken.has(path);
  }

  /** Names each file that could not be read or parsed. */
  skippedFiles(): Notice[] {
    return this.paths.flatMap((path): Notice | [] => {
      const errorAt = this.broken.get(path);
      if (errorAt === undefined) return [];
      const kind = this.workspaces.current.selectedFiles.has(path) && this.isOwn(path) ? 'warning' : 'detail';
      const failure = this.scan.failures.get(path);
      if (this.scan.crashed.has(path))
        return { kind: 'warning', path, message: `The file was skipped: ${failure}.`, isBug: true };
      if (failure !== undefined) return { kind, path, message: `The file was skipped: ${failure}.` };
      const { line, column } = this.sources.positionsIn(path)(errorAt);
      return { kind, path, message: `The file was skipped: it does not parse at line ${line}, column ${column}.` };
    });
  }

  /** Bodies are parsed only where a rule needs them, so these come to light one by one. */
  skippedMembers(members: readonly Location[]): Notice[] {
    return [...groupBy(members, ({ path }) => path)].flatMap(([path, inFile]): Notice | [] => {
      if (!this.workspaces.current.selectedFiles.has(path) || !this.isReportable(path)) return [];
      const positionOf = this.sources.positionsIn(path);
      const numbers = distinct(inFile.map(({ start }) => positionOf(start).line)).sort((a, b) => a - b);
      const subject =
        numbers.length === 1
          ? `line ${numbers[0]} starts a member that does`
          : `lines ${numbers.join(', ')} start members that do`;
      return { kind: 'warning', path, message: `Part of the file was skipped: ${subject} not parse.` };
    });
  }

  private solutionOf({ compilations }: Workspace, prefix: string): Solution {
    const inputs = compilations.map((compilation) => ({
      compilation: forRules(this.libraries.withUnreadableReferences(compilation)),
      units: compilation.files.map((path) => this.sources.unitFor(path, compilation)),
      libraries: this.libraries.librariesFor(compilation),
    }));
    return new Solution(inputs, { memos: this.results, prefix });
  }
}
