import type { Edit } from '../../core/edit';
import type { Span } from '../../core/span';
import type { SourceRange } from '../../declarations/model';
import { indented } from '../text/indent';
import type { ClassicMethod } from '../text/method';
import type { Style } from '../text/style';
import { isCode } from '../text/tokens';
import { headerLines } from './header';
import { displacedComments, memberEdits } from './member-text';
import { planRuns, type Run } from './runs';

/** One edit for each run of neighbours. */
export function blockEdits(methods: readonly ClassicMethod[], existing: readonly SourceRange[], style: Style): Edit[] {
  return planRuns(methods, existing).map((run, index, runs) => {
    if (run.above || run.below) return joinBlocks(run, style);
    const previous = runs[index - 1];
    const followsNewBlock =
      previous?.methods.at(-1)!.extent.last === run.methods[0]!.extent.first - 1 && !previous.above;
    return setApart(newBlock(run, style), run, followsNewBlock, style);
  });
}

/** One-line members may stand close together, but a block gets a blank line between itself and them. */
function setApart(edit: Edit, { methods }: Run, followsNewBlock: boolean, style: Style): Edit {
  const {
    file,
    start,
    extent: { first },
  } = methods[0]!;
  const { last } = methods.at(-1)!.extent;
  const touchesNext = (index: number): boolean => {
    const [above, below] = [file.tokens[index]!, file.tokens[index + 1]];
    return (
      below !== undefined &&
      above.text !== '{' &&
      below.text !== '}' &&
      below.kind !== 'directive' &&
      above.kind !== 'directive' &&
      file.lineEndsBetween(above.end, below.start) === 1
    );
  };
  if (!file.startsLine(start)) return edit;
  const isBelowMember = !followsNewBlock && touchesNext(first - 1);
  const hasSpaceAfter = file.lineEnd(edit.end) > edit.end;
  const [before, after] = [isBelowMember, touchesNext(last) && !hasSpaceAfter].map((isNeeded) =>
    isNeeded ? style.lineEnd : '',
  );
  return { ...edit, text: before + edit.text + after };
}

function spanOf({ methods }: Run): Span {
  return { start: methods[0]!.start, end: methods.at(-1)!.end };
}

/** The indentation of a run's members, which a directive at the margin does not show. */
function indentOf({ methods }: Run): string {
  const { file, signature } = methods[0]!;
  return file.indentAt(signature.code[0]!.start);
}

function membersText(run: Run, span: Span, unit: string): string {
  return indented(run.methods[0]!.file, span, run.methods.flatMap(memberEdits), unit);
}

/** The run's whole lines, one level deeper. */
function memberLines(run: Run, start: number, style: Style): string {
  const { file } = run.methods[0]!;
  const lineStart = file.lineStart(start);
  const isAtMargin = file.text[lineStart] === '#';
  return (isAtMargin ? '' : style.unit) + membersText(run, { start: lineStart, end: spanOf(run).end }, style.unit);
}

function newBlock(run: Run, style: Style): Edit {
  const first = run.methods[0]!;
  const { file } = first;
  const span = spanOf(run);
  const indent = indentOf(run);
  const newLine = style.lineEnd + indent;
  const header = headerLines(first, style);
  const above = [...displacedComments(first).map(({ text }) => text), ...run.docs];
  const pragmas = first.extent.pragmas.map(({ start, text }) => file.indentAt(start) + text + style.lineEnd).join('');

  if (!file.startsLine(span.start)) {
    const lastToken = file.tokens[run.methods.at(-1)!.extent.last]!;
    const opening = (pragmas && style.lineEnd + pragmas + indent) + [...above, ...header].join(newLine);
    return { ...span, text: `${opening} { ${membersText(run, span, '')}${isCode(lastToken) ? ' ' : newLine}}` };
  }
  const opening = indent + [...above, ...header].join(newLine) + (style.isBraceOnOwnLine ? newLine : ' ');
  const text = `${pragmas}${opening}{${style.lineEnd}${memberLines(run, span.start, style)}${newLine}}`;
  return { start: file.lineStart(span.start), end: span.end, text };
}

/** Moves the closing brace above the run, or the header below it, to its other side; with both, drops them. */
function joinBlocks(run: Run, style: Style): Edit {
  const { above, below } = run;
  const { file } = run.methods[0]!;
  const { text, tokens } = file;
  const span = spanOf(run);
  const membersStart = above ? tokens[above.close + 1]!.start : span.start;
  const [header, end] = [below ?? above, above ?? below];
  if (!header || !end) return newBlock(run, style);
  const opening = above
    ? text.slice(file.lineEnd(tokens[above.close]!.end), file.lineStart(membersStart))
    : text.slice(file.lineStart(tokens[header.first]!.start), tokens[header.open]!.end) + style.lineEnd;
  const closing = below
    ? style.lineEnd.repeat(file.lineEndsBetween(span.end, tokens[below.first]!.start) > 1 ? 1 : 0)
    : `${style.lineEnd}${file.indentAt(tokens[end.close]!.start)}}`;
  return {
    start: above ? file.lineEnd(tokens[above.close - 1]!.end) : file.lineStart(span.start),
    end: below ? file.lineEnd(tokens[below.open]!.end) : span.end,
    text: opening + memberLines(run, membersStart, style) + closing,
  };
}
