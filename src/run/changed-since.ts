import { InputError } from '../core/notice';
import { entryOf, matchBaseline } from '../lint/baseline';
import type { IdentifiedFinding } from '../lint/fingerprint';
import type { Workspaces } from '../program/program';
import { type Analysis, analyze } from './analysis';
import type { GitChanges } from './git-changes';
import type { RunOptions } from './model';
import { loadWorkspaces } from './workspaces';

export type NewFindingsFilter = (findings: readonly IdentifiedFinding[]) => readonly IdentifiedFinding[];

/** Lints the code as it was before the changes, and gives a filter that drops the findings that it already had. */
export async function filterOfNewFindings(
  now: Analysis,
  { before, renames }: GitChanges,
  options: RunOptions,
): Promise<NewFindingsFilter> {
  // The named paths may not have existed then, so all is linted.
  const workspaces = workspacesThen(
    { ...options, paths: [now.input.workspaces.current.root], stdin: undefined },
    before,
  );
  if (!workspaces) return (findings) => findings;
  const overlay = new Map([...before].flatMap(([path, bytes]) => (bytes ? [[path, bytes] as const] : [])));
  const then = await analyze({ ...now.input, workspaces, overlay, previous: now.snapshot });
  const entries = then.findings.map((finding) => entryOf(finding, (path) => renames.get(path) ?? path));
  return (findings) => matchBaseline(entries, findings, (path) => path).fresh;
}

/** Undefined when there was nothing that could be linted. */
function workspacesThen(options: RunOptions, before: GitChanges['before']): Workspaces | undefined {
  try {
    return loadWorkspaces(options, { overlay: before });
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
