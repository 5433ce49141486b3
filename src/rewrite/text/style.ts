import type { SourceRange } from '../../declarations/model';
import type { CodeFile } from './code-file';

export interface Style {
  /** One level of indentation. */
  readonly unit: string;
  readonly lineEnd: string;
  readonly isBraceOnOwnLine: boolean;
}

const LINE_ENDS_BY_NAME: Readonly<Record<string, string>> = { lf: '\n', crlf: '\r\n', cr: '\r' };
const DEFAULT_INDENT_SIZE = 4;

/**
 * Indentation and line ends follow the class, since a mix is worse than either choice; `.editorconfig` decides
 * where the class shows none. The place of a brace is `.editorconfig`'s choice first.
 */
export function styleOf(
  file: CodeFile,
  host: SourceRange,
  memberStart: number,
  editorConfig: ReadonlyMap<string, string>,
): Style {
  const setting = (key: string): string | undefined => editorConfig.get(key)?.toLowerCase().split(':')[0]!.trim();
  const [outer, inner] = [file.indentAt(host.nameStart), file.indentAt(memberStart)];
  const size = Number(setting('indent_size')) || Number(setting('tab_width')) || DEFAULT_INDENT_SIZE;
  const configuredUnit = setting('indent_style') === 'tab' ? '\t' : ' '.repeat(Math.min(Math.max(size, 1), 16));
  const brace = file.tokensIn({ start: host.nameEnd, end: memberStart }).find(({ text }) => text === '{');
  const newLineBefore = setting('csharp_new_line_before_open_brace');
  const lineEndAfter = (offset: number): string | undefined => /\r\n?|\n/.exec(file.text.slice(offset))?.[0];
  return {
    unit: inner.length > outer.length && inner.startsWith(outer) ? inner.slice(outer.length) : configuredUnit,
    lineEnd: lineEndAfter(memberStart) ?? lineEndAfter(0) ?? LINE_ENDS_BY_NAME[setting('end_of_line') ?? ''] ?? '\n',
    isBraceOnOwnLine: newLineBefore ? /\b(all|types)\b/.test(newLineBefore) : !brace || file.startsLine(brace.start),
  };
}
