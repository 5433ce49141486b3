import { createColors } from 'picocolors';
import type { Level } from '../core/finding';

type Paint = (text: string) => string;

/** How text looks on the terminal at hand. */
export interface Style {
  readonly columns?: number;
  readonly bold: Paint;
  readonly dim: Paint;
  readonly good: Paint;
  level(level: Level, text: string): string;
  /** Breaks prose at spaces, so that it fits after `indent` columns. */
  wrap(text: string, indent: number): string[];
}

/** Wider prose is hard to read, and narrower is not worth wrapping. */
const PROSE_COLUMNS = { least: 40, most: 120 };

export function createStyle({ color = false, columns }: { color?: boolean; columns?: number }): Style {
  const colors = createColors(color);
  const levelColors = { error: colors.red, warning: colors.yellow, note: colors.cyan };
  return {
    columns,
    bold: colors.bold,
    dim: colors.dim,
    good: (text) => colors.bold(colors.green(text)),
    level: (level, text) => colors.bold(levelColors[level](text)),
    wrap: (text, indent) =>
      columns ? wrap(text, Math.max(PROSE_COLUMNS.least, Math.min(columns, PROSE_COLUMNS.most) - indent)) : [text],
  };
}

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}
