import { editsByFile } from '../core/finding';
import type { MergedReport } from '../lint/merge';
import type { Program } from '../program/program';
import { isUsedInUnreadCode } from './unread-code';

/** Drops a fix that cannot be applied whole, as it needs a generated, ignored or unread file. Marks one that leaves the named paths. */
export function withReach(report: MergedReport, program: Program): MergedReport {
  const { selectedFiles } = program.workspaces.current;
  const fixes = report.fixes.flatMap((fix) => {
    const paths = editsByFile(report, fix).map(({ path }) => path);
    if (!paths.every((path) => program.isReportable(path))) return [];
    if (fix.rewritesUsesOf && isUsedInUnreadCode(fix.rewritesUsesOf, program)) return [];
    const outsidePath = paths.find((path) => !selectedFiles.has(path));
    return outsidePath === undefined ? fix : { ...fix, outsidePath };
  });
  return { ...report, fixes };
}
