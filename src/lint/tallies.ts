import { compareText, groupBy } from '../core/collections';
import type { Notice } from '../core/notice';
import type { Tally } from './engine';

export function summarizeTallies(
  tallies: readonly Tally[],
  describe: (line: string, count: number) => string,
): Notice[] {
  return [...groupBy(tallies, ({ line }) => line)]
    .sort(([a], [b]) => compareText(a, b))
    .map(([line, group]) => {
      const places = new Set(group.map(({ location }) => `${location.start} ${location.path}`));
      return { kind: 'summary', message: describe(line, places.size) };
    });
}
