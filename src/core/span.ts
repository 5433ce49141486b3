/** A range of UTF-16 code units in a file's decoded text, which has no byte order mark. `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Location extends Span {
  /** Absolute path. */
  readonly path: string;
}

export function spanContains(span: Span, offset: number): boolean {
  return span.start <= offset && offset < span.end;
}
