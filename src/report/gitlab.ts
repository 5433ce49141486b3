import { regionOf, relativePath } from './places';
import { toJson } from './plain-text';
import type { RunResult } from './run-result';
import { fullMessage } from './wording';

const SEVERITIES = { error: 'critical', warning: 'major', note: 'info' };

/** GitLab's Code Quality report. */
export function formatGitLab(result: RunResult): string {
  return toJson(
    result.findings.map((finding) => {
      const { startLine, endLine } = regionOf(result, finding.location.path, finding.location);
      return {
        description: fullMessage(finding),
        check_name: finding.rule,
        fingerprint: finding.fingerprint,
        severity: SEVERITIES[finding.level],
        location: { path: relativePath(result.root, finding.location.path), lines: { begin: startLine, end: endLine } },
      };
    }),
  );
}
