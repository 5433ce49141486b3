import type { Finding } from '../core/finding';
import { placeOf } from './places';
import { joinLines, plain } from './plain-text';
import type { RunResult } from './run-result';
import { shortMessage } from './wording';

export function conciseLine(result: RunResult, finding: Finding): string {
  return plain(`${placeOf(result, finding.location)}: ${finding.level}: ${shortMessage(finding)} [${finding.rule}]`);
}

export function formatConcise(result: RunResult): string {
  return joinLines(result.findings.map((finding) => conciseLine(result, finding)));
}
