import { compareText, groupBy } from '../core/collections';
import type { Notice } from '../core/notice';
import type { Tally } from './engine';

/** Tallies belong to one line when their words are the same. */
export function lineOf({ rule, describe }: Tally): string {
  return `${rule}\n${describe(2)}`;
}

export function summarizeTallies(tallies: readonly Tally[]): Notice[] {
  return [...groupBy(tallies, lineOf)]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, group]) => {
      const places = new Set(group.map(({ location }) => `${location.start} ${location.path}`));
      return { kind: 'summary', message: group[0]!.describe(places.size) };
    });
}
