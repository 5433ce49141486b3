import type { Edit } from '../../core/edit';
import { type DocElement, removeElements, writtenLines } from '../text/doc-comment';
import type { ClassicMethod } from '../text/method';
import type { Style } from '../text/style';
import type { Token } from '../text/tokens';

/** A `<param>` or `<typeparam>` element as `///` lines. */
interface Description {
  readonly name: string;
  readonly lines: readonly string[];
}

const OPENING_TAG = /<(?:type)?param(?:"[^"]*"|'[^']*'|[^<>"'])*>/;
const CLOSING_TAG = /<\/(?:type)?param\s*>$/;

/** The lines between an element's tags, without their margins. */
export function contentOf(lines: readonly string[]): string[] {
  const text = lines.map((line) => line.replace(/^\/\/\/ ?/, '')).join('\n');
  return text.replace(OPENING_TAG, '').replace(CLOSING_TAG, '').trim().split('\n');
}

/** One `<remarks>` element that says what the descriptions said. */
export function remarkLines(descriptions: readonly Description[]): string[] {
  const said = descriptions.filter(({ lines }) => contentOf(lines).join('') !== '');
  if (said.length <= 1) return withMargins(said.flatMap((each) => enclosed('remarks', each)));
  return withMargins(['<remarks>', ...said.flatMap((each) => enclosed('para', each)), '</remarks>']);
}

/** Takes the elements that describe the header out of a method's comment, but keeps the words of `kept` as remarks. */
export function commentEdits(
  { file, headerDocs }: ClassicMethod,
  comment: Token,
  kept: ReadonlySet<DocElement>,
  { lineEnd, unit }: Pick<Style, 'lineEnd' | 'unit'>,
): Edit[] {
  const elements = headerDocs.filter((each) => each.comment === comment);
  const remarks = elements.filter((each) => kept.has(each));
  if (!comment.text.startsWith('///')) {
    const dropped = elements.filter((each) => !kept.has(each));
    return [...removeElements(file, comment, dropped), ...remarks.flatMap(retagged)];
  }
  const removals = removeElements(file, comment, elements);
  if (remarks.length === 0) return removals;

  const descriptions = remarks.map((element) => ({ name: element.name, lines: writtenLines(element) }));
  const newLine = lineEnd + file.indentAt(comment.start) + unit;
  const close = comment.start + comment.text.lastIndexOf('</remarks>');
  if (close >= comment.start && !removals.some(({ start, end }) => start <= close && close < end)) {
    // Tools show only the first `<remarks>`.
    const paragraphs = withMargins(descriptions.flatMap((each) => enclosed('para', each))).join(newLine);
    const before = file.text.slice(file.lineStart(close), close);
    const start = close - (before.length - before.trimEnd().length);
    const opening = before.trim() === '///' ? paragraphs.slice('///'.length) : newLine + paragraphs;
    return [...removals, { start, end: close, text: `${opening}${newLine}/// ` }];
  }
  const added = remarkLines(descriptions).join(newLine);
  const removed = removals.reduce((sum, { start, end }) => sum + end - start, 0);
  if (comment.text.length - removed <= '/// '.length) return [{ start: comment.start, end: comment.end, text: added }];
  return [...removals, { start: comment.end, end: comment.end, text: newLine + added }];
}

/** In a delimited comment, where new lines would need its kind of margin, only the tags change. */
function retagged({ comment, start, end, name }: DocElement): Edit[] {
  const text = comment.text.slice(start - comment.start, end - comment.start);
  const [opening = '', closing = ''] = [OPENING_TAG, CLOSING_TAG].map((tag) => tag.exec(text)?.[0]);
  const gap = /\s/.test(text[opening.length] ?? '') ? '' : ' ';
  return [
    { start, end: start + opening.length, text: `<remarks>${label(name)}${gap}` },
    { start: end - closing.length, end, text: '</remarks>' },
  ];
}

function enclosed(tag: string, { name, lines }: Description): string[] {
  return `<${tag}>${label(name)} ${contentOf(lines).join('\n')}</${tag}>`.split('\n');
}

/** Not a `<paramref>`, for which early compilers of C# 14 give a false warning. */
function label(name: string): string {
  return `<c>${name}</c>:`;
}

function withMargins(lines: readonly string[]): string[] {
  return lines.map((line) => `/// ${line}`.trimEnd());
}
