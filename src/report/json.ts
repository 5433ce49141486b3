import { editsByFile, type Finding, type Fix } from '../core/finding';
import type { Location } from '../core/span';
import type { LintFinding, LintFix, LintLocation, LintReport } from './json-report';
import { regionOf, relativePath } from './places';
import { toJson } from './plain-text';
import type { RunResult } from './run-result';
import { countLevels } from './summary';
import { applicabilityOf } from './wording';

export function formatJson(result: RunResult): string {
  return toJson(toLintReport(result));
}

export function toLintReport(result: RunResult): LintReport {
  const { cwd, fixed, unchecked, failures, upgrade } = result;
  const nameOf = (path: string): string => relativePath(cwd, path);
  const levels = countLevels(result.findings);
  return {
    version: 1,
    findings: result.findings.map((finding) => toLintFinding(result, finding)),
    notices: result.notices.map(({ kind, message, path }) => ({
      kind,
      message,
      ...(path !== undefined && { path: relativePath(cwd, path) }),
    })),
    summary: {
      files: result.fileCount,
      projects: result.projectCount,
      errors: levels.error,
      warnings: levels.warning,
      notes: levels.note,
      suppressed: result.suppressedCount,
      baselined: result.baselinedCount,
    },
    unchecked: {
      razorFiles: unchecked.razorFiles.map(nameOf),
      files: unchecked.files.map(nameOf),
      partsOfFiles: unchecked.partsOfFiles.map(nameOf),
      projects: unchecked.projects.map(nameOf),
      others: unchecked.otherCount,
      unknownSdks: unchecked.unknownSdks.map(({ name, projectPath }) => ({ name, project: nameOf(projectPath) })),
    },
    failures,
    ...(upgrade && { upgrade }),
    ...(fixed && {
      fixed: {
        findings: fixed.findingCount,
        ...(fixed.uncoveredCount ? { uncovered: fixed.uncoveredCount } : {}),
        failed: fixed.failedCount,
        files: fixed.files.map(nameOf),
        ...(fixed.verification && {
          verification: {
            builds: fixed.verification.buildCount,
            refused: fixed.verification.refusals.map((each) => ({ ...each, path: nameOf(each.path) })),
          },
        }),
      },
    }),
  };
}

function toLintFinding(result: RunResult, finding: Finding): LintFinding {
  const { rule, code, level, message, advice, location, frameworks, fingerprint } = finding;
  const locate = (place: Location): LintLocation => ({
    path: relativePath(result.cwd, place.path),
    ...regionOf(result, place.path, place),
  });
  return {
    rule,
    code,
    level,
    message,
    advice,
    location: locate(location),
    related: finding.related.map((related) => ({ message: related.message, location: locate(related.location) })),
    fixes: finding.fixes.map((fix) => toLintFix(result, finding, fix)),
    ...(frameworks && { frameworks }),
    fingerprint,
  };
}

function toLintFix(result: RunResult, finding: Finding, fix: Fix): LintFix {
  const { title, unsafeBecause, otherFiles = [], outsidePath } = fix;
  const files = editsByFile(finding, fix).map(({ path, edits }) => ({
    path: relativePath(result.cwd, path),
    edits: edits.map((edit) => ({ ...regionOf(result, path, edit), text: edit.text })),
  }));
  return {
    title,
    applicability: applicabilityOf(finding, fix),
    ...(unsafeBecause !== undefined && { unsafeBecause }),
    ...(otherFiles.length > 0 ? { edits: [], files } : { edits: files.flatMap(({ edits }) => edits) }),
    ...(outsidePath !== undefined && { outsidePath: relativePath(result.cwd, outsidePath) }),
  };
}
