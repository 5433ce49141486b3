import { regionOf } from './places';
import { joinLines, plain } from './plain-text';
import type { RunResult } from './run-result';
import { fullMessage } from './wording';

/** MSBuild knows only errors and warnings. It passes `info` lines through, so notes do not fail a strict build. */
const CATEGORIES = { error: 'error', warning: 'warning', note: 'info' };

/** Paths are absolute, since MSBuild would resolve others against whichever project runs ecslint. */
export function formatMsBuild(result: RunResult): string {
  return joinLines(
    result.findings.map((finding) => {
      const { location, level, code, rule } = finding;
      const { startLine, startColumn } = regionOf(result, location.path, location);
      const origin = `${location.path}(${startLine},${startColumn})`;
      return plain(`${origin}: ${CATEGORIES[level]} ${code}: ${fullMessage(finding)} (${rule})`);
    }),
  );
}
