import { readdirSync, statSync } from 'node:fs';
import { join, parse, relative, sep } from 'node:path';
import { ancestorsOf } from '../core/paths';
import { type BaselineEntry, isPlaceGone } from '../lint/baseline';
import { UNUSED_SUPPRESSION } from '../lint/suppression/unused';
import { readOptionalText } from '../project/files/text';
import type { Analysis } from './analysis';

/** What a run can say of a baseline entry for which it has no finding. */
type Fate = 'gone' | 'not-checked' | { readonly unknownBecause: string };

export function fateOf(entry: BaselineEntry, path: string, analysis: Analysis): Fate {
  if (isDeleted(path, analysis.input.workspaces.current.root))
    return mayHaveMovedOutOfSight(entry, analysis) ? 'not-checked' : 'gone';
  if (!wasChecked(entry, path, analysis)) return 'not-checked';
  const held = analysis.heldBack.find(({ report }) => report.rule === entry.rule && report.location.path === path);
  const unknownBecause = held?.guess.reason ?? analysis.blindSpots.around(path);
  if (unknownBecause === undefined) return 'gone';
  const { sources } = analysis.program;
  const isGone = isPlaceGone(entry, sources.textOf(path));
  sources.release();
  return isGone ? 'gone' : { unknownBecause };
}

/** Whether a file that has the old one's name, or that of its type, might hold the finding now. */
function mayHaveMovedOutOfSight(entry: BaselineEntry, analysis: Analysis): boolean {
  const names = new Set([parse(entry.path).name, ...entry.place.replace(/[(:].*/s, '').split(/[.`]/)]);
  const { paths, sources } = analysis.program;
  const mayHold = (path: string): boolean =>
    names.has(parse(path).name) && !wasChecked(entry, path, analysis) && !isPlaceGone(entry, sources.textOf(path));
  const isHeld = paths.some(mayHold);
  sources.release();
  return isHeld;
}

function wasChecked(entry: BaselineEntry, path: string, analysis: Analysis): boolean {
  const { rules, options } = analysis.input;
  const { only, reportsUnusedSuppressions } = options.settings;
  if (entry.rule === UNUSED_SUPPRESSION.name)
    return !only && analysis.checkedFiles.includes(path) && reportsUnusedSuppressions(path);
  const rule = rules.find(({ name }) => name === entry.rule);
  return rule !== undefined && analysis.wasChecked(rule, path);
}

/** A file is not deleted that lies in a folder that cannot be read, or in a submodule that is not checked out. */
export function isDeleted(path: string, root: string): boolean {
  try {
    if (statSync(path, { throwIfNoEntry: false })) return false;
    const folder = ancestorsOf(path).find((each) => statSync(each, { throwIfNoEntry: false })?.isDirectory()) ?? root;
    return readdirSync(folder).length > 0 || !isSubmodule(folder);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ENOTDIR';
  }
}

function isSubmodule(folder: string): boolean {
  return ancestorsOf(folder).some((outer) => {
    const paths = readOptionalText(join(outer, '.gitmodules'))?.matchAll(/^\s*path\s*=\s*"?(.*?)"?\s*$/gm) ?? [];
    return [...paths].some(([, name]) => name === relative(outer, folder).replaceAll(sep, '/'));
  });
}
