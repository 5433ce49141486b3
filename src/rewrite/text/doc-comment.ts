import type { Edit } from '../../core/edit';
import type { Span } from '../../core/span';
import { plainName } from '../../source/characters';
import type { CodeFile } from './code-file';
import { LINE_END, LINE_ENDS, type Token } from './tokens';

/** A `<param>` or `<typeparam>` element. */
export interface DocElement extends Span {
  readonly tag: string;
  readonly name: string;
  readonly comment: Token;
}

/** What a header declares, and so what its documentation may name. */
export interface HeaderNames {
  readonly receiver: string;
  readonly typeParameters: readonly string[];
}

const XML = /<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|<(\/?)(param|typeparam)(?=[\s/>])((?:"[^"]*"|'[^']*'|[^<>"'])*)>/g;
const REFERENCE = /<(paramref|typeparamref)\s+name\s*=\s*(?:"([^"]*)"|'([^']*)')\s*(?:\/>|>([^<]*)<\/\1\s*>)/g;
const LINE_MARGIN = new RegExp(`(?<=^|[${LINE_ENDS}])[ \\t]*///`, 'g');
const BLOCK_MARGIN = new RegExp(`^/\\*\\*|\\*/$|(?<=[${LINE_ENDS}])[ \\t]*\\*(?!/)`, 'g');

/** The elements of one comment that describe the header's receiver and type parameters. */
export function headerElements(comment: Token, names: HeaderNames): DocElement[] {
  const elements: DocElement[] = [];
  let open: Omit<DocElement, 'end'> | undefined;
  for (const match of blankMargins(comment).matchAll(XML)) {
    const [whole, slash, tag, attributes = ''] = match;
    if (tag === undefined) continue;
    const start = comment.start + match.index;
    if (!slash && !open) {
      const name = plainName(/\bname\s*=\s*["']\s*([^"'\s]*)/.exec(attributes)?.[1] ?? '');
      if (declares(names, tag, name)) open = { start, tag, name, comment };
    }
    if (open?.tag !== tag || !(slash || (open.start === start && whole.endsWith('/>')))) continue;
    elements.push({ ...open, end: start + whole.length });
    open = undefined;
  }
  return elements;
}

/** An element as `///` lines without indentation. */
export function writtenLines({ comment, start, end }: DocElement): string[] {
  const isLineComment = comment.text.startsWith('///');
  const lines = comment.text.slice(start - comment.start, end - comment.start).split(LINE_END);
  const before = comment.text
    .slice(0, start - comment.start)
    .split(LINE_END)
    .at(-1)!;
  const gap = /^\s*\/\/\/([ \t]*)$/.exec(before)?.[1] ?? ' ';
  const rest = lines
    .slice(1)
    .map((line) => (isLineComment ? line.trimStart() : `/// ${line.replace(/^\s*\*?\s?/, '')}`).trimEnd());
  return [`///${gap}${lines[0]}`.trimEnd(), ...rest];
}

/** The same for a block. It cannot refer to a member's parameters, so such a reference becomes `<c>name</c>`. */
export function elementLines(element: DocElement, names: HeaderNames): string[] {
  return writtenLines(element)
    .join('\n')
    .replace(REFERENCE, (whole, tag: string, double?: string, single?: string, content?: string) => {
      const name = double ?? single ?? '';
      return declares(names, tag, plainName(name.trim())) ? whole : `<c>${content || name}</c>`;
    })
    .split('\n');
}

/** Takes elements out of their comment, with the lines that they leave empty. */
export function removeElements(file: CodeFile, comment: Token, elements: readonly DocElement[]): Edit[] {
  const content = blankMargins(comment);
  const isBlank = (start: number, end: number): boolean =>
    content.slice(Math.max(0, start - comment.start), end - comment.start).trim() === '';
  const runs: { start: number; end: number }[] = [];
  for (const { start, end } of elements) {
    const previous = runs.at(-1);
    if (previous && isBlank(previous.end, start)) previous.end = end;
    else runs.push({ start, end });
  }
  return runs.map(({ start, end }) => {
    const [lineStart, lineEnd] = [file.lineStart(start), file.lineEnd(end)];
    const isLineComment = comment.text.startsWith('///');
    const [hasLineAbove, hasLineBelow] = [lineStart > comment.start, lineEnd < comment.end];
    if (isBlank(lineStart, start) && isBlank(end, lineEnd)) {
      if (hasLineAbove && (isLineComment || hasLineBelow)) {
        return { start: lineStart - (file.text.startsWith('\r\n', lineStart - 2) ? 2 : 1), end: lineEnd, text: '' };
      }
      if (isLineComment && hasLineBelow)
        return { start: comment.start, end: file.text.indexOf('///', lineEnd), text: '' };
    }
    const spaceBefore = /[ \t]*$/.exec(file.text.slice(lineStart, start))?.[0] ?? '';
    const isFollowed = /^\S/.test(file.text.slice(end, lineEnd));
    return { start: isFollowed ? start : start - spaceBefore.length, end, text: '' };
  });
}

function declares(names: HeaderNames, tag: string, name: string): boolean {
  return tag.startsWith('type') ? names.typeParameters.includes(name) : names.receiver === name;
}

/** The comment's XML at its own offsets. */
function blankMargins({ text }: Token): string {
  return text.replace(text.startsWith('///') ? LINE_MARGIN : BLOCK_MARGIN, (margin) => ' '.repeat(margin.length));
}
