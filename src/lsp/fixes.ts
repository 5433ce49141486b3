import { basename } from 'node:path';
import type { FileEdits } from '../core/edit';
import { editsByFile, type Finding, type Fix, fixToApply } from '../core/finding';
import { applyFixes } from '../fix/apply-fixes';
import { fixAll } from '../run/fix-loop';
import { decodeSource } from '../source/source-text';
import type { Places } from './places';
import type { Checked } from './session';
import { lineEdits } from './text-changes';

/** Why a fix cannot be applied now. It has passed the same checks as under `--fix` when there is no reason. */
export function obstacleTo(finding: Finding, fix: Fix, checked: Checked, places: Places): string | undefined {
  for (const { path } of editsByFile(finding, fix)) {
    const obstacle = checked.filesInScope.has(path)
      ? places.obstacleToEditing(path)
      : 'is outside the workspace folder';
    if (obstacle !== undefined) return `${basename(path)} ${obstacle}`;
  }
  const { program } = checked.analysis;
  const { notices } = applyFixes({
    // To the pass, every file that is not open was outside.
    findings: [{ ...finding, fixes: [{ ...fix, outsidePath: undefined }] }],
    unsafeFixes: true,
    mode: 'diff',
    root: program.workspaces.current.root,
    cwd: checked.options.cwd,
    fileOf: (path) => ({
      bytes: program.sources.bytesOf(path),
      defineSets: program.compilationsOf(path).map(({ defines }) => defines),
    }),
  });
  return notices[0]?.message;
}

/** Whether `--fix` with this file as its path would fix the finding. */
export function isFixedWithFile(finding: Finding, path: string): boolean {
  const fix = finding.location.path === path ? fixToApply(finding, false) : undefined;
  return fix !== undefined && editsByFile(finding, fix).every((file) => file.path === path);
}

/** The edits of all the safe fixes of one file, round after round. */
export async function fixFile(path: string, { analysis, options, shown }: Checked): Promise<FileEdits[]> {
  const { changes } = await fixAll(
    analysis,
    (each) => shown(each).filter((finding) => isFixedWithFile(finding, path)),
    options,
    'diff',
  );
  return changes.map(({ before, after }) => ({
    path,
    edits: lineEdits(decodeSource(before).text, decodeSource(after).text),
  }));
}
