import { compareText, groupBy } from '../core/collections';
import { LEVEL_RANK } from '../core/finding';
import type { FormatOptions } from './format';
import { joinLines } from './plain-text';
import type { RunResult } from './run-result';
import { createStyle } from './style';
import { summaryLines } from './summary';
import { tableLines } from './table';

/** The number of findings for each rule and level, the most severe and most frequent first. */
export function formatStatistics(result: RunResult, options: FormatOptions): string {
  const rows = [...groupBy(result.findings, ({ rule, level }) => `${rule} ${level}`).values()]
    .map((findings) => ({ count: findings.length, ...findings[0]! }))
    .sort((a, b) => LEVEL_RANK[b.level] - LEVEL_RANK[a.level] || b.count - a.count || compareText(a.code, b.code))
    .map(({ count, level, code, rule }) => [count, level, code, rule]);
  return joinLines([
    ...tableLines(rows),
    ...(rows.length > 0 ? [''] : []),
    ...summaryLines(result, createStyle(options)),
  ]);
}
