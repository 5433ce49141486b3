import type { Span } from '../core/span';

/** A stretch of generated code that stands for one of the same length in the original. */
interface Segment extends Span {
  readonly originalStart: number;
}

/** Leads from C# that was generated from a file to that file's own text. */
export class SourceMap {
  private found?: readonly Segment[];

  constructor(
    readonly original: string,
    private readonly pieces: readonly Piece[],
  ) {}

  /** In the order of the generated code. Most files have no finding, and never need them. */
  private get segments(): readonly Segment[] {
    return (this.found ??= segmentsOf(this.pieces));
  }

  /** Whether the user wrote the character at an offset. */
  isWritten(offset: number): boolean {
    return offset < (this.segmentFrom(offset)?.end ?? 0);
  }

  /** What the generator added has no place of its own, and gets the end of what was written before it. */
  originalOffset(offset: number): number {
    const segment = this.segmentFrom(offset);
    return segment ? segment.originalStart + Math.min(offset, segment.end) - segment.start : 0;
  }

  originalSpan({ start, end }: Span): Span {
    const from = this.originalOffset(start);
    return { start: from, end: this.isWritten(start) ? Math.max(from, this.originalOffset(end - 1) + 1) : from };
  }

  /** Undefined for text that did not become code. */
  generatedOffset(offset: number): number | undefined {
    const segment = this.segments.find(
      ({ start, end, originalStart }) => originalStart <= offset && offset < originalStart + end - start,
    );
    return segment && segment.start + offset - segment.originalStart;
  }

  /** The last one that starts at or before an offset. */
  private segmentFrom(offset: number): Segment | undefined {
    let [low, high] = [0, this.segments.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.segments[middle]!.start <= offset) low = middle + 1;
      else high = middle;
    }
    return this.segments[low - 1];
  }
}

/** Text that a generator adds, or a part of the original, for which other text of the same length may stand in. */
export type Piece = string | (Span & { readonly standIn?: string });

export interface GeneratedCode {
  readonly text: string;
  readonly map: SourceMap;
}

export function joinPieces(original: string, pieces: readonly Piece[]): GeneratedCode {
  const texts = pieces.map((piece) =>
    typeof piece === 'string' ? piece : (piece.standIn ?? original.slice(piece.start, piece.end)),
  );
  return { text: texts.join(''), map: new SourceMap(original, pieces) };
}

function segmentsOf(pieces: readonly Piece[]): Segment[] {
  let length = 0;
  return pieces.flatMap((piece) => {
    const start = length;
    length += typeof piece === 'string' ? piece.length : piece.end - piece.start;
    return typeof piece === 'string' ? [] : { start, end: length, originalStart: piece.start };
  });
}
