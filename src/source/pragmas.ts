import type { Span } from '../core/span';

/** A `#pragma warning` line. */
export interface Pragma {
  readonly start: number;
  readonly disables: boolean;
  /** Empty for all warnings. */
  readonly ids: readonly string[];
}

/** The ids of a pragma, of `NoWarn` or of a comment. */
export function splitIds(list: string): string[] {
  return list.split(/[\s,;]+/).filter((id) => id !== '');
}

/** The `#pragma warning` lines among some directives of a text. */
export function pragmasAmong(directives: readonly Span[], text: string): Pragma[] {
  return directives.flatMap(({ start, end }) => {
    const [, action, list] = /^\s*#\s*pragma\s+warning\s+(disable|restore)\b([^/]*)/.exec(text.slice(start, end)) ?? [];
    return list === undefined ? [] : { start, disables: action === 'disable', ids: splitIds(list) };
  });
}

/** Whether the last pragma about a diagnostic before the end of a span turns it off, and stands before the span. */
export function isDisabledByPragma(pragmas: readonly Pragma[], isMeant: (id: string) => boolean, span: Span): boolean {
  const last = pragmas.findLast(({ start, ids }) => start < span.end && (ids.length === 0 || ids.some(isMeant)));
  return last !== undefined && last.disables && last.start < span.start;
}
