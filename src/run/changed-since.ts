import { entryOf, matchBaseline } from '../lint/baseline';
import type { IdentifiedFinding } from '../lint/fingerprint';
import { type Analysis, analyze } from './analysis';
import type { GitChanges } from './git-changes';
import type { RunOptions } from './model';
import { loadWorkspaces } from './workspaces';

/** Lints the code as it was before the changes, and gives a filter that drops the findings that it already had. */
export async function filterOfNewFindings(
  now: Analysis,
  { before, renames }: GitChanges,
  options: RunOptions,
): Promise<(findings: readonly IdentifiedFinding[]) => readonly IdentifiedFinding[]> {
  const { root } = now.input.workspaces.current;
  // The named paths may not have existed then, and an old finding may have had other related locations.
  const workspaces = loadWorkspaces({ ...options, paths: [root], stdin: undefined }, before);
  const overlay = new Map([...before].flatMap(([path, bytes]) => (bytes ? [[path, bytes] as const] : [])));
  const then = await analyze({ ...now.input, workspaces, overlay, previous: now.snapshot });
  const entries = then.findings.map((finding) => entryOf(finding, (path) => renames.get(path) ?? path));
  return (findings) => matchBaseline(entries, findings, (path) => path).fresh;
}
