import type { Edit } from '../../core/edit';
import type { Span } from '../../core/span';
import type { CodeFile } from '../text/code-file';
import { indented } from '../text/indent';
import type { ClassicMethod } from '../text/method';
import type { Style } from '../text/style';
import { isCode } from '../text/tokens';
import type { ExistingBlock } from './existing-blocks';
import { headerLines } from './header';
import { type HeaderDocs, planHeaderDocs } from './header-docs';
import { displacedComments, memberEdits } from './member-text';
import { type Host, layOut, type NewBlock, type Placement, survivorOf } from './placement';
import type { Run } from './runs';
import { isHeading } from './sections';
import { Spacing } from './spacing';

/**
 * Moves methods, which are in source order, into blocks. `describedElsewhere` tells by a header's key whether another
 * part of the class documents it.
 */
export function blockEdits(
  methods: readonly ClassicMethod[],
  host: Host,
  style: Style,
  describedElsewhere: (key: string) => boolean,
): Edit[] {
  const { file } = methods[0]!;
  const layout = layOut(methods, host);
  const printer = new BlockPrinter(file, style, planHeaderDocs(layout, describedElsewhere));
  const spacing = new Spacing(file, layout, style);
  const edits = layout.placements.flatMap((placement) => {
    if (placement.kind === 'new') return spacing.setApart(printer.newBlock(placement), placement.runs[0]!);
    return [...printer.addedDocs(placement, survivorOf(placement.block, layout)), ...printer.addedMembers(placement)];
  });
  return [...edits, ...spacing.removals()].sort((a, b) => a.start - b.start || a.end - b.end);
}

class BlockPrinter {
  constructor(
    private readonly file: CodeFile,
    private readonly style: Style,
    private readonly docs: HeaderDocs,
  ) {}

  newBlock(placement: NewBlock): Edit {
    const { file, style } = this;
    const run = placement.runs[0]!;
    const { start, end } = run;
    const first = run.methods[0]!;
    // A directive at the margin does not show the indentation of the members.
    const indent = file.indentAt(first.signature.code[0]!.start);
    const newLine = style.lineEnd + indent;
    const comments = displacedComments(first).map(({ text }) => text);
    const header = [...comments, ...(this.docs.lines.get(placement) ?? []), ...headerLines(first, style)].join(newLine);
    const pragmas = first.extent.pragmas.map((each) => file.indentAt(each.start) + each.text + style.lineEnd).join('');

    if (!file.startsLine(start)) {
      const opening = (pragmas && style.lineEnd + pragmas + indent) + header;
      const gap = isCode(file.tokens[run.last]!) ? ' ' : newLine;
      return { start, end, text: `${opening} { ${this.membersText(run, run, '')}${gap}}` };
    }
    const opening = `${pragmas}${indent}${header}${style.isBraceOnOwnLine ? newLine : ' '}{${style.lineEnd}`;
    const own = this.afterHeading(first);
    const heading = file.text.slice(file.lineStart(start), file.lineStart(own));
    const members = this.memberLines([{ ...run, start: own }, ...placement.runs.slice(1)]);
    return { start: file.lineStart(start), end, text: `${heading}${opening}${members}${newLine}}` };
  }

  /** A heading directly above a method goes above its block. */
  private afterHeading({ start, prelude, extent }: ClassicMethod): number {
    const others = prelude.findIndex(({ kind }) => kind !== 'comment');
    const comments = others < 0 ? prelude : prelude.slice(0, others);
    const next = this.file.tokens[extent.first + comments.findLastIndex(isHeading) + 1]!;
    return extent.pragmas.length === 0 && this.file.startsLine(next.start) ? next.start : start;
  }

  addedDocs(placement: Placement, block: ExistingBlock): Edit[] {
    const { file, style } = this;
    const lines = this.docs.lines.get(placement) ?? [];
    const keyword = file.tokens[block.keyword]!.start;
    const text = lines.map((line) => line + style.lineEnd + file.indentAt(keyword)).join('');
    return text === '' ? [] : [{ start: keyword, end: keyword, text }];
  }

  addedMembers(placement: Exclude<Placement, NewBlock>): Edit[] {
    const { file } = this;
    const { runs, block } = placement;
    const { lineEnd } = this.style;
    const lineEndAt = (index: number): number => file.lineEnd(file.tokens[index]!.end);
    const [top, bottom] = [lineEndAt(block.open), lineEndAt(block.close - 1)];
    if (placement.kind === 'merged') {
      const text = lineEnd + lineEnd + this.memberLines(runs) + lineEnd;
      return [{ start: bottom, end: lineEndAt(placement.below.open), text }];
    }
    const [above, below] = [runs.filter(({ start }) => start < top), runs.filter(({ start }) => start > top)];
    return [
      ...(above.length > 0 ? [{ start: top, end: top, text: lineEnd + this.memberLines(above) + lineEnd }] : []),
      ...(below.length > 0 ? [{ start: bottom, end: bottom, text: lineEnd + lineEnd + this.memberLines(below) }] : []),
    ];
  }

  /** The runs' whole lines, one level deeper. */
  private memberLines(runs: readonly Run[]): string {
    const { file } = this;
    const { unit, lineEnd } = this.style;
    return runs
      .map((run, index) => {
        const start = file.lineStart(run.start);
        const previous = runs[index - 1];
        const gap = previous ? lineEnd.repeat(this.staysClose(previous, run) ? 1 : 2) : '';
        return gap + (file.text[start] === '#' ? '' : unit) + this.membersText(run, { start, end: run.end }, unit);
      })
      .join('');
  }

  /** One-line methods that had no blank lines around them get none. */
  private staysClose(above: Run, below: Run): boolean {
    const { file } = this;
    const isOneLine = ({ start, end }: Span): boolean => file.lineEndsBetween(start, end) === 0;
    return (
      isOneLine(above.methods.at(-1)!) &&
      isOneLine(below.methods[0]!) &&
      file.lineEndsBetween(above.end, file.tokens[above.last + 1]!.start) === 1 &&
      file.lineEndsBetween(file.tokens[below.first - 1]!.end, below.start) === 1
    );
  }

  private membersText({ methods }: Run, span: Span, unit: string): string {
    const style = { unit, lineEnd: this.style.lineEnd };
    const edits = methods.flatMap((method) => memberEdits(method, this.docs.remarks, style));
    return indented(this.file, span, edits, unit);
  }
}
