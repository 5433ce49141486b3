import type * as StringWidth from 'string-width';
import type { Location } from '../core/span';
import { plain } from './plain-text';
import type { RunResult } from './run-result';

/** A longer line is cut down to the part around the finding. */
const EXCERPT_CHARACTERS = { least: 40, most: 140 };
const SHARE_BEFORE_FINDING = 0.6;
const CUT = '...';

export interface Excerpt {
  readonly line: number;
  /** Without its indentation, and safe to print. */
  readonly text: string;
  /** The marked part, in terminal columns. */
  readonly markStart: number;
  readonly markWidth: number;
}

export function excerptOf(result: RunResult, location: Location, columns = Infinity): Excerpt {
  const room = Math.max(EXCERPT_CHARACTERS.least, Math.min(EXCERPT_CHARACTERS.most, columns));
  const { lines } = result.sourceOf(location.path);
  const { line, column } = lines.position(location.start);
  const source = lines.lineText(line).trimEnd();
  const start = column - 1;
  const indent = Math.min(start, source.length - source.trimStart().length);
  const length = source.length - indent <= room ? room : room - 2 * CUT.length;
  const from = Math.max(indent, Math.min(source.length - length, start - Math.floor(length * SHARE_BEFORE_FINDING)));
  const to = Math.min(source.length, from + length);
  const end = Math.min(to, start + location.end - location.start);
  const upTo = (offset: number): string =>
    plain((from > indent ? CUT : '') + source.slice(from, offset).replaceAll('\t', '    '));
  const markStart = widthOf(upTo(start));
  const text = upTo(to) + (to < source.length ? CUT : '');
  return { line, text, markStart, markWidth: Math.max(1, widthOf(upTo(end)) - markStart) };
}

function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Loading it starts ICU, which ASCII does not need.
  return (require('string-width') as typeof StringWidth).default(text);
}
