import { editsByFile } from '../core/finding';
import type { MergedReport } from '../lint/merge';
import type { Program } from '../program/program';

/** Drops a fix that would edit a generated or ignored file, and marks one that would edit outside the named paths. */
export function withReach(report: MergedReport, program: Program): MergedReport {
  const { selectedFiles } = program.workspaces.current;
  const fixes = report.fixes.flatMap((fix) => {
    const paths = editsByFile(report, fix).map(({ path }) => path);
    if (!paths.every((path) => program.isReportable(path))) return [];
    const outsidePath = paths.find((path) => !selectedFiles.has(path));
    return outsidePath === undefined ? fix : { ...fix, outsidePath };
  });
  return { ...report, fixes };
}
