import { compareText, groupBy } from '../../core/collections';
import { collide, type Edit } from '../../core/edit';
import type { Fix } from '../../core/finding';
import type { Location } from '../../core/span';

export type PlacedEdit = Edit & Location;

/** Sorts edits into a fix for a finding in `path`. The same edit may come from each compilation. `undefined` if two overlap. */
export function spreadOverFiles(
  path: string,
  all: readonly PlacedEdit[],
): Pick<Fix, 'edits' | 'otherFiles'> | undefined {
  const unique = new Map(all.map((edit) => [`${edit.start} ${edit.end} ${edit.path}\n${edit.text}`, edit]));
  const files = [...groupBy(unique.values(), (edit) => edit.path)]
    .sort(([a], [b]) => compareText(a, b))
    .map(([name, edits]) => ({
      path: name,
      edits: edits.map(({ start, end, text }) => ({ start, end, text })).sort((a, b) => a.start - b.start),
    }));
  if (files.some(({ edits }) => edits.slice(1).some((edit, index) => collide(edits[index]!, edit)))) return undefined;
  const otherFiles = files.filter((file) => file.path !== path);
  return { edits: files.find((file) => file.path === path)?.edits ?? [], ...(otherFiles.length > 0 && { otherFiles }) };
}
