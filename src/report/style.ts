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
  /** One line, unless the terminal would break it. It is then broken between `words`, and goes on after `indent`. */
  fit(words: readonly string[], indent?: number): string[];
}

/** Wider prose is hard to read, and narrower is not worth wrapping. */
const PROSE_COLUMNS = { least: 40, most: 120 };
// eslint-disable-next-line no-control-regex
const COLOR = /\x1b\[\d+m/g;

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
    fit: (words, indent = 0) => fill(words, columns ?? Infinity, ' '.repeat(indent)),
  };
}

function wrap(text: string, width: number): string[] {
  return fill(text.split(' '), width, '');
}

/** A word that is wider than a line gets one of its own. */
function fill(words: readonly string[], width: number, hanging: string): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.at(-1);
    if (last === undefined) lines.push(word);
    else if ((last + word).replace(COLOR, '').length < width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(hanging + word);
  }
  return lines;
}
