import { groupBy } from '../core/collections';
import type { Finding } from '../core/finding';

/** A finding, and the later ones that have its cause. */
export interface FindingGroup {
  readonly first: Finding;
  readonly others: readonly Finding[];
}

export function groupByCause(findings: readonly Finding[]): FindingGroup[] {
  const groups = groupBy(findings, (finding) => {
    const { rule, level, cause, upgradeEffect, frameworks } = finding;
    return cause === undefined ? finding : JSON.stringify([rule, level, cause, upgradeEffect, frameworks]);
  });
  return [...groups.values()].flatMap(([first, ...others]) => (first ? { first, others } : []));
}
