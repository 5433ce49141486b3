import type { Settings } from '../config/settings';
import { distinct, getOrAdd, groupBy } from '../core/collections';
import { LineMap } from '../core/line-map';
import type { Notice } from '../core/notice';
import type { Location } from '../core/span';
import type { SourceUnit } from '../declarations/source-unit';
import { LibraryLoader } from '../metadata/libraries';
import type { Compilation, Workspace } from '../project/model';
import type { FileModel } from '../semantic/file-model';
import { Solution } from '../semantic/solution';
import type { SourceAssembly } from '../semantic/source-assembly';
import type { ScanJob } from './file-record';
import type { Overlay, ScanResult } from './scan';
import { Sources } from './sources';

/** What the project files say, and what they would say after `--upgrade-to`. */
export interface Workspaces {
  readonly current: Workspace;
  readonly upgraded?: Workspace;
}

export function compilationsByFile(compilations: readonly Compilation[]): Map<string, Compilation[]> {
  const byFile = new Map<string, Compilation[]>();
  for (const compilation of compilations) {
    for (const path of compilation.files) getOrAdd(byFile, path, () => []).push(compilation);
  }
  return byFile;
}

export function scanJobsOf({ current, upgraded }: Workspaces): ScanJob[] {
  const byFile = compilationsByFile([...current.compilations, ...(upgraded?.compilations ?? [])]);
  return [...byFile].map(([path, compilations]) => ({ path, defineSets: compilations.map(({ defines }) => defines) }));
}

/** The code of one pass, ready for rules. */
export class Program {
  readonly sources: Sources;
  readonly libraries = new LibraryLoader();
  readonly solution: Solution;
  readonly upgraded?: Solution;
  private readonly byFile: ReadonlyMap<string, readonly Compilation[]>;
  private readonly assemblies: ReadonlyMap<string, SourceAssembly>;

  constructor(
    readonly workspaces: Workspaces,
    readonly scan: ScanResult,
    overlay: Overlay,
    private readonly settings: Settings,
  ) {
    this.sources = new Sources(scan.records, overlay);
    this.byFile = compilationsByFile(workspaces.current.compilations);
    this.solution = this.solutionOf(workspaces.current);
    this.assemblies = new Map(this.solution.assemblies.map((assembly) => [assembly.compilation.id, assembly]));
    this.upgraded = workspaces.upgraded && this.solutionOf(workspaces.upgraded);
  }

  get paths(): string[] {
    return [...this.byFile.keys()];
  }

  compilationsOf(path: string): readonly Compilation[] {
    return this.byFile.get(path) ?? [];
  }

  /** The file in each of its compilations. */
  filesOf(path: string): FileModel[] {
    return this.compilationsOf(path).map((compilation) =>
      this.assemblies.get(compilation.id)!.fileOf(this.sources.unitFor(path, compilation)),
    );
  }

  unitsOf(path: string): SourceUnit[] {
    return this.sources.unitsFor(path, this.compilationsOf(path));
  }

  /** Whether the file is the user's to care about: neither generated nor ignored. */
  isOwn(path: string): boolean {
    if (!this.byFile.has(path) || this.settings.isIgnored(path)) return false;
    const stated = this.settings.editorConfigValue(path, 'generated_code')?.toLowerCase();
    if (stated === 'true' || stated === 'false') return stated === 'false';
    return !this.unitsOf(path).some(({ declarations }) => declarations.isGenerated);
  }

  /** What was made of a file that does not parse may be wrong, so nothing is reported in it. */
  isReportable(path: string): boolean {
    return this.isOwn(path) && this.syntaxErrorIn(path) === undefined;
  }

  /** Names each file that could not be read or parsed. */
  skippedFiles(): Notice[] {
    return this.paths.flatMap((path): Notice | [] => {
      const offset = this.syntaxErrorIn(path);
      if (offset === undefined) return [];
      const kind = this.workspaces.current.selectedFiles.has(path) && this.isOwn(path) ? 'warning' : 'detail';
      const failure = this.scan.failures.get(path);
      if (failure !== undefined) return { kind, path, message: `The file was skipped: ${failure}.` };
      const { line, column } = new LineMap(this.sources.textOf(path)).position(offset);
      return { kind, path, message: `The file was skipped: it does not parse at line ${line}, column ${column}.` };
    });
  }

  /** Bodies are parsed only where a rule needs them, so these come to light one by one. */
  skippedMembers(members: readonly Location[]): Notice[] {
    return [...groupBy(members, ({ path }) => path)].flatMap(([path, inFile]): Notice | [] => {
      if (!this.workspaces.current.selectedFiles.has(path) || !this.isReportable(path)) return [];
      const lines = new LineMap(this.sources.textOf(path));
      const numbers = distinct(inFile.map(({ start }) => lines.position(start).line)).sort((a, b) => a - b);
      const subject =
        numbers.length === 1
          ? `line ${numbers[0]} starts a member that does`
          : `lines ${numbers.join(', ')} start members that do`;
      return { kind: 'warning', path, message: `Part of the file was skipped: ${subject} not parse.` };
    });
  }

  private syntaxErrorIn(path: string): number | undefined {
    return this.unitsOf(path)
      .map(({ declarations }) => declarations.syntaxErrorAt)
      .find((offset) => offset !== undefined);
  }

  private solutionOf({ compilations }: Workspace): Solution {
    const inputs = compilations.map((compilation) => ({
      compilation: this.libraries.withUnreadableReferences(compilation),
      units: compilation.files.map((path) => this.sources.unitFor(path, compilation)),
      libraries: this.libraries.librariesFor(compilation),
    }));
    return new Solution(inputs);
  }
}
