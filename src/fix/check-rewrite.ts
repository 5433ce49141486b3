import { applyEdits } from '../core/edit';
import type { Fix } from '../core/finding';

/** What is wrong with the text that the fixes gave, if anything. */
export function checkRewrite(
  before: string,
  after: string,
  fixes: readonly Fix[],
  defineSets: readonly (readonly string[])[],
): string | undefined {
  if (defineSets.length === 0) return 'no compilation holds it';
  if (after !== applyEdits(before, fixes.flatMap((fix) => fix.edits))) return 'its encoding cannot hold the new text';
  return undefined;
}
