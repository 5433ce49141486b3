import type { Edit } from '../../core/edit';
import type { CodeFile } from '../text/code-file';
import type { Style } from '../text/style';
import { type Layout, newBlocksOf } from './placement';
import type { Run } from './runs';

/** The blank lines around new blocks, and where methods have left. It knows tokens by their indexes. */
export class Spacing {
  /** The stretches of methods that go to a block elsewhere. */
  private readonly vacated: { first: number; last: number }[] = [];
  private readonly blockStarts: ReadonlySet<number>;
  private readonly blockEnds: ReadonlySet<number>;

  constructor(
    private readonly file: CodeFile,
    layout: Layout,
    private readonly style: Style,
  ) {
    const leaving = layout.placements.flatMap(({ kind, runs }) =>
      kind === 'merged' ? [] : runs.slice(kind === 'new' ? 1 : 0),
    );
    for (const { first, last } of leaving.sort((a, b) => a.first - b.first)) {
      const previous = this.vacated.at(-1);
      if (previous?.last === first - 1) previous.last = last;
      else this.vacated.push({ first, last });
    }
    const blocks = newBlocksOf(layout).map(({ runs }) => runs[0]!);
    this.blockStarts = new Set(blocks.map(({ first }) => first));
    this.blockEnds = new Set(blocks.map(({ last }) => last));
  }

  /** Takes out the lines of the methods that leave, and one of the two gaps around them. */
  removals(): Edit[] {
    const { file } = this;
    return this.vacated.map(({ first, last }) => {
      const [above, below] = [file.tokens[first - 1]!, file.tokens[last + 1]!];
      const [gapAbove, gapBelow] = [this.lineEndsAfter(first - 1), this.lineEndsAfter(last)];
      const isBesideBlock = this.blockEnds.has(first - 1) || this.blockStarts.has(last + 1);
      let gap = Math.max(gapAbove, gapBelow, isBesideBlock ? 2 : 1);
      if (below.text === '}' || below.kind === 'directive') gap = gapBelow;
      else if (above.text === '{' || above.kind === 'directive') gap = gapAbove;
      return { start: file.lineEnd(above.end), end: file.lineStart(below.start), text: this.style.lineEnd.repeat(gap) };
    });
  }

  /** One-line members may stand close together, but a block gets a blank line between itself and them. */
  setApart(edit: Edit, { start, first, last }: Run): Edit {
    const { file, style } = this;
    if (!file.startsLine(start)) return edit;
    const hasSpaceAfter = file.lineEnd(edit.end) > edit.end;
    const before = !this.blockEnds.has(first - 1) && this.touchesNext(first - 1) ? style.lineEnd : '';
    const after = this.touchesNext(last) && !hasSpaceAfter ? style.lineEnd : '';
    return { ...edit, text: before + edit.text + after };
  }

  private touchesNext(index: number): boolean {
    const [above, below] = [this.file.tokens[index]!, this.file.tokens[index + 1]];
    return (
      below !== undefined &&
      above.text !== '{' &&
      below.text !== '}' &&
      below.kind !== 'directive' &&
      above.kind !== 'directive' &&
      this.lineEndsAfter(index) === 1 &&
      !this.vacated.some(({ first, last }) => first === index + 1 || last === index)
    );
  }

  private lineEndsAfter(index: number): number {
    const { tokens } = this.file;
    return this.file.lineEndsBetween(tokens[index]!.end, tokens[index + 1]!.start);
  }
}
