import { setImmediate } from 'node:timers/promises';
import { EMPTY_SNAPSHOT } from '../../cache/snapshot';
import { loadSettings } from '../../config/load';
import type { Program } from '../../program/program';
import type { Overlay } from '../../program/scan';
import { analyze } from '../../run/analysis';
import { loadWorkspaces } from '../../run/workspaces';
import { conflictsIn, rebindingsIn, type ReportableUse } from './reportable-uses';
import { plantCopies } from './plant';

interface ComparisonOptions {
  /** Compares the screen of upgrades, in place of that of ties and outranked calls. */
  readonly upgradeTo?: string;
  /** One in this many classes with extensions gets a copy, in memory. */
  readonly plant?: number;
}

/** What binding every use in a folder finds, and whether the screens let each through. */
export async function compareWithScreens(
  cwd: string,
  { upgradeTo, plant }: ComparisonOptions = {},
): Promise<ReportableUse[]> {
  const settings = await loadSettings({ cwd, rules: [], configFile: false });
  const workspaces = loadWorkspaces({ cwd, paths: ['.'], settings, upgradeTo });
  const programWith = async (overlay: Overlay): Promise<Program> =>
    (await analyze({ rules: [], options: { settings }, workspaces, overlay, previous: EMPTY_SNAPSHOT })).program;
  const original = await programWith(new Map());
  const program = plant ? await programWith(plantCopies(original.solution, plant)) : original;
  const { solution, upgraded } = program;
  const found: ReportableUse[] = [];
  for (const path of program.paths.filter((each) => program.isReportable(each))) {
    for (const file of solution.viewsOf(path))
      found.push(...(upgraded ? rebindingsIn(file, upgraded) : conflictsIn(file)));
    program.sources.release(path);
    // The native parser frees its trees only when the event loop turns.
    await setImmediate();
  }
  return found;
}

export function describeUse({ file, offset, kind }: ReportableUse): string {
  const { text } = file.unit;
  const before = text.slice(0, offset).split('\n');
  const [rest] = text.slice(offset).split(/\r?\n/, 1);
  const place = `${file.path}:${before.length} (${file.assembly.compilation.framework.name})`;
  return `${place}: ${kind}: ${before.at(-1)?.trimStart()}»${rest}`;
}
