import { readFileSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import type { Finding } from '../../core/finding';
import { LineMap } from '../../core/line-map';
import type { Rule } from '../../lint/rule';
import type { SourceAssembly } from '../../symbols/source-assembly';
import { analyzeProject } from './analyze-folder';
import { commandLineOf } from './compare-project';
import type { CompilerDiagnostic, CompilerUse } from './model';
import { askRoslyn, formatDiagnostic } from './oracle';
import { usesInRazorFiles } from './razor-uses';

/** `exempt` is a move within the framework, outside an expression tree, that keeps the result's type. */
export type UpgradeOutcome = 'found' | 'missed' | 'false' | 'exempt' | 'not compared';

export interface UpgradeDifference {
  readonly outcome: UpgradeOutcome;
  readonly path: string;
  readonly line: number;
  /** What the compiler binds on each side, or else the finding's message. */
  readonly change: string;
}

export interface UpgradeComparison {
  readonly useCount: number;
  readonly differences: readonly UpgradeDifference[];
  /** All the compiler's errors after the upgrade, whatever their cause. */
  readonly errors: readonly CompilerDiagnostic[];
}

interface Side {
  readonly assembly: SourceAssembly;
  /** By `placeOf`. */
  readonly uses: ReadonlyMap<string, CompilerUse>;
  readonly errors: readonly CompilerDiagnostic[];
}

/** Compares `--upgrade-to` on a restored project with the compiler's bindings in it and in an upgraded copy. */
export async function compareUpgrade(
  projectPath: string,
  upgradedPath: string,
  upgradeTo: string,
  rule: Rule,
): Promise<UpgradeComparison> {
  const { assemblies, findings } = await analyzeProject(projectPath, [rule], upgradeTo);
  const before = compile(assemblies, 'implied');
  const [error] = before.errors;
  if (error) throw new Error(`${projectPath} does not compile; build it first. ${formatDiagnostic(error)}`);
  const after = compile((await analyzeProject(upgradedPath, [])).assemblies, 'installed');
  requireSameCode(before.assembly, after.assembly);

  const unmatched = new Map<string, Finding>(
    findings.map((each) => [placeOf(before.assembly, each.location.path, each.location.start), each]),
  );
  const moves = [...before.uses].flatMap(([place, old]) => {
    const later = after.uses.get(place);
    return later && hasMoved(old, later) ? { place, old, later } : [];
  });
  const differences: UpgradeDifference[] = [];
  for (const { place, old, later } of moves) {
    const isReported = unmatched.delete(place);
    const isConsequence = later.verdict === 'none' && moves.some((cause) => encloses(old, cause.old));
    if (isConsequence && !isReported) continue;
    const outcome = isExempt(old, later) ? (isReported ? 'false' : 'exempt') : isReported ? 'found' : 'missed';
    differences.push({ outcome, ...lineAt(old.path, old.offset), change: `${describe(old)} -> ${describe(later)}` });
  }
  for (const [place, { location, message }] of unmatched) {
    const outcome = before.uses.has(place) && after.uses.has(place) ? 'false' : 'not compared';
    differences.push({ outcome, ...lineAt(location.path, location.start), change: message });
  }
  return { useCount: before.uses.size, differences, errors: after.errors };
}

/** Only the newest compiler is at hand, so a floating `LangVersion` is held at that of the `implied` SDK. */
function compile([assembly, ...others]: readonly SourceAssembly[], sdk: 'implied' | 'installed'): Side {
  if (!assembly || others.length > 0) throw new Error('Each side of an upgrade must have one target framework');
  const request = commandLineOf(assembly.compilation);
  const { implied } = assembly.compilation.languageVersion;
  const commandLine = [...request.commandLine, ...(sdk === 'implied' && implied ? [`/langversion:${implied}`] : [])];
  const { diagnostics, uses = [] } = askRoslyn([{ ...request, commandLine }], { uses: true, simpleCalls: true })[0]!;
  const paths = new Set(assembly.files.filter(({ unit }) => !unit.declarations.isGenerated).map(({ path }) => path));
  const written = [...uses.filter(({ path }) => paths.has(path)), ...usesInRazorFiles(uses, assembly)];
  return {
    assembly,
    uses: new Map(written.map((use) => [placeOf(assembly, use.path, use.offset), use])),
    errors: diagnostics.filter(({ severity }) => severity === 'error'),
  };
}

function pathInProject({ compilation }: SourceAssembly, path: string): string {
  return relative(dirname(compilation.projectPath), path);
}

function placeOf(assembly: SourceAssembly, path: string, offset: number): string {
  return `${pathInProject(assembly, path)}:${offset}`;
}

function lineAt(path: string, offset: number): { path: string; line: number } {
  return { path, line: new LineMap(new TextDecoder().decode(readFileSync(path))).position(offset).line };
}

/** Uses are matched by their offsets. */
function requireSameCode(before: SourceAssembly, after: SourceAssembly): void {
  const originals = new Map(before.compilation.files.map((path) => [pathInProject(before, path), path]));
  for (const path of after.compilation.files) {
    const original = originals.get(pathInProject(after, path));
    if (original && !readFileSync(original).equals(readFileSync(path)))
      throw new Error(`${path} differs from ${original}. Upgrade only the project files of the copy.`);
  }
}

function hasMoved(old: CompilerUse, later: CompilerUse): boolean {
  if (old.verdict !== 'bound' || later.verdict === 'crashed') return false;
  return later.verdict !== 'bound' || later.target?.signature !== old.target?.signature;
}

function encloses(outer: CompilerUse, inner: CompilerUse): boolean {
  return outer !== inner && outer.path === inner.path && outer.start <= inner.start && inner.end <= outer.end;
}

function isExempt(old: CompilerUse, later: CompilerUse): boolean {
  const isWithinFramework = [old, later].every((use) => use.verdict === 'bound' && (use.isOfFramework || !use.target));
  return isWithinFramework && !later.isInExpressionTree && old.type === later.type;
}

function describe({ verdict, target }: CompilerUse): string {
  return verdict === 'bound' ? (target?.signature ?? 'a predefined operator') : verdict;
}
