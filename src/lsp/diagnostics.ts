import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import type { Finding, Level } from '../core/finding';
import { packageRoot } from '../core/package-root';
import { UNUSED_SUPPRESSION } from '../lint/suppression/unused';
import { headline } from '../report/wording';
import type { Places } from './places';

const SEVERITIES: Readonly<Record<Level, DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
};
const DOCS = join(packageRoot(), 'docs');

/** Undefined when the flagged text has been deleted since it was checked. */
export function diagnosticOf(finding: Finding, places: Places): Diagnostic | undefined {
  const { rule, code, level, advice, related } = finding;
  const range = places.locationOf(finding.location)?.range;
  if (!range) return undefined;
  const page = rule === UNUSED_SUPPRESSION.name ? 'suppression.md' : `rules/${rule}.md`;
  return {
    range,
    severity: SEVERITIES[level],
    source: 'ecslint',
    code,
    codeDescription: { href: pathToFileURL(join(DOCS, page)).href },
    message: `${headline(finding)}\n${advice}`,
    relatedInformation: related.flatMap((other) => {
      const location = places.locationOf(other.location);
      return location ? { location, message: other.message } : [];
    }),
  };
}
