import type { Span } from '../core/span';
import { Char } from './characters';
import { type Scan, scan } from './scanner';

export { conditionSymbols } from './directives';

export interface Preprocessed extends Pick<Scan, 'comments' | 'directives' | 'inactiveRegions' | 'conditionalRegions'> {
  /** The text with comments, directives and inactive branches blanked. Offsets, CR and LF are kept. */
  readonly code: string;
}

export function preprocess(text: string, defines: readonly string[]): Preprocessed {
  const { comments, directives, inactiveRegions, conditionalRegions } = scan(text, defines);
  const code = blank(text, [...comments, ...directives, ...inactiveRegions]);
  return { code, comments, directives, inactiveRegions, conditionalRegions };
}

function blank(text: string, spans: readonly Span[]): string {
  if (spans.length === 0) return text;
  const isWide = /[^\0-\xff]/.test(text);
  const encoding = isWide ? 'utf16le' : 'latin1';
  const bytes = Buffer.from(text, encoding);
  for (const { start, end } of spans) {
    for (let at = start; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code === Char.LineFeed || code === Char.CarriageReturn) continue;
      if (isWide) bytes.writeUInt16LE(Char.Space, at * 2);
      else bytes[at] = Char.Space;
    }
  }
  return bytes.toString(encoding);
}
