import { structuredPatch, type StructuredPatchHunk } from 'diff';

/** Finding the shortest patch is quadratic. With more changes than this, one hunk replaces the whole file. */
const MAX_CHANGES = 4000;
const NO_LINE_END = '\\ No newline at end of file';

/** A text in which one line stands for each run of lines that the other text lacks. */
class FoldedText {
  readonly text: string;
  /** For each folded line and for the end, the index of the first line that it stands for. */
  private readonly starts: readonly number[];

  constructor(
    private readonly lines: readonly string[],
    otherLines: readonly string[],
  ) {
    const others = new Set(otherLines);
    // A last line without a line end has a mark of its own in a patch.
    const isFoldable = (line = ''): boolean => line.endsWith('\n') && !others.has(line);
    const kept = [...lines.keys()].filter((index) => !(isFoldable(lines[index]) && isFoldable(lines[index - 1])));
    this.text = kept.map((index) => lines[index]).join('');
    this.starts = [...kept, lines.length];
  }

  /** Both numbers count from 1. */
  unfoldedNumber(folded: number): number {
    return (this.starts[folded - 1] ?? this.lines.length) + 1;
  }

  /** Without their line ends. */
  linesAt(folded: number): string[] {
    return this.lines.slice(this.starts[folded - 1], this.starts[folded]).map((line) => line.replace(/\n$/, ''));
  }
}

/** A move into a block indents most lines of a file, so the texts are folded before they are compared. */
export function hunksBetween(before: string, after: string): StructuredPatchHunk[] {
  const [oldLines, newLines] = [before.split(/(?<=\n)/), after.split(/(?<=\n)/)];
  const [old, now] = [new FoldedText(oldLines, newLines), new FoldedText(newLines, oldLines)];
  const shortest = structuredPatch('', '', old.text, now.text, '', '', { context: 3, maxEditLength: MAX_CHANGES });
  return shortest?.hunks.map((hunk) => unfold(hunk, old, now)) ?? [wholeFileHunk(before, after)];
}

function unfold(hunk: StructuredPatchHunk, old: FoldedText, now: FoldedText): StructuredPatchHunk {
  let { oldStart: oldNumber, newStart: newNumber } = hunk;
  const lines = hunk.lines.flatMap((line) => {
    if (line.startsWith('-')) return old.linesAt(oldNumber++).map((each) => `-${each}`);
    if (line.startsWith('+')) return now.linesAt(newNumber++).map((each) => `+${each}`);
    if (line !== NO_LINE_END) [oldNumber, newNumber] = [oldNumber + 1, newNumber + 1];
    return line;
  });
  const countWith = (sign: string): number => lines.filter(([first]) => first === sign || first === ' ').length;
  return {
    oldStart: old.unfoldedNumber(hunk.oldStart),
    oldLines: countWith('-'),
    newStart: now.unfoldedNumber(hunk.newStart),
    newLines: countWith('+'),
    lines,
  };
}

function wholeFileHunk(before: string, after: string): StructuredPatchHunk {
  const side = (sign: string, text: string): { count: number; lines: string[] } => {
    const lines = text
      .replace(/\n$/, '')
      .split('\n')
      .map((line) => sign + line);
    return { count: lines.length, lines: text.endsWith('\n') ? lines : [...lines, NO_LINE_END] };
  };
  const [removed, added] = [side('-', before), side('+', after)];
  const lines = [...removed.lines, ...added.lines];
  return { oldStart: 1, oldLines: removed.count, newStart: 1, newLines: added.count, lines };
}
