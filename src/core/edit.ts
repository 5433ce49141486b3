import type { Span } from './span';

/** Replaces a span of the unmodified text. */
export interface Edit extends Span {
  readonly text: string;
}

export interface FileEdits {
  /** Absolute. */
  readonly path: string;
  readonly edits: readonly Edit[];
}

/** Two edits that start together collide even when they only insert, as nothing says which comes first. */
export function collide(a: Edit, b: Edit): boolean {
  return a.start === b.start || (a.start < b.end && b.start < a.end);
}

/** Applies edits that do not overlap. Insertions at one offset keep their order. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let copied = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < copied) throw new Error(`edits overlap at offset ${edit.start}`);
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}
