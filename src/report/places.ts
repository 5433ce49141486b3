import { relative, sep } from 'node:path';
import type { Location, Span } from '../core/span';
import type { LintRegion } from './json-report';
import type { RunResult } from './run-result';

export function regionOf(result: RunResult, path: string, span: Span): LintRegion {
  const { lines } = result.sourceOf(path);
  const start = lines.position(span.start);
  const end = lines.position(span.end);
  return { startLine: start.line, startColumn: start.column, endLine: end.line, endColumn: end.column };
}

/** With forward slashes on every system. */
export function relativePath(base: string, path: string): string {
  return relative(base, path).replaceAll(sep, '/') || '.';
}

/** `path:line:column` from the working folder, which terminals and editors turn into a link. */
export function placeOf(result: RunResult, location: Location): string {
  const { line, column } = result.sourceOf(location.path).lines.position(location.start);
  return `${relativePath(result.cwd, location.path)}:${line}:${column}`;
}
