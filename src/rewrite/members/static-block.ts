import type { Edit } from '../../core/edit';
import type { Span } from '../../core/span';
import type { CodeFile } from '../text/code-file';
import { indented } from '../text/indent';
import type { Style } from '../text/style';
import { isCode, isComment } from '../text/tokens';
import { editedText, editsWithin } from './member-lines';

/**
 * Wraps members in blocks with one header: one block for each section of the class. What stood between them follows
 * the block, in its order. `inner` are further edits to the file; those that lie among the members are taken in.
 */
export function staticBlockEdits(
  file: CodeFile,
  members: readonly Span[],
  header: string,
  inner: readonly Edit[],
  style: Style,
): Edit[] {
  const sections: Span[][] = [];
  for (const member of members) {
    const section = sections.at(-1);
    if (section && canGather(file, section.at(-1)!, member)) section.push(member);
    else sections.push([member]);
  }
  const blocks = sections.map((section) =>
    file.startsLine(section[0]!.start)
      ? blockOnOwnLines(file, section, header, inner, style)
      : blockInLine(file, section, header, inner, style),
  );
  return [...blocks, ...inner.filter((edit) => blocks.every((block) => editsWithin(block, [edit]).length === 0))];
}

/** Members do not pass a directive or a comment that stands on its own. On a shared line they pass nothing. */
function canGather(file: CodeFile, previous: Span, next: Span): boolean {
  const between = file.tokensIn({ start: previous.end, end: next.start });
  if (between.length === 0) return true;
  let depth = 0;
  const hasDivider = between.some((token, index) => {
    if (token.kind === 'mark') depth += { '{': 1, '}': -1 }[token.text] ?? 0;
    const isApart = file.lineEndsBetween(token.end, (between[index + 1] ?? next).start) > 1;
    return token.kind === 'directive' || (depth === 0 && isComment(token) && isApart && file.startsLine(token.start));
  });
  return !hasDivider && [previous, between[0]!, next].every(({ start }) => file.startsLine(start));
}

function blockOnOwnLines(
  file: CodeFile,
  members: readonly Span[],
  header: string,
  inner: readonly Edit[],
  style: Style,
): Edit {
  const { lineEnd, unit } = style;
  const { start } = members[0]!;
  const indent = file.indentAt(start);
  const inside: string[] = [];
  const after: string[] = [];
  members.forEach((member, index) => {
    const gap = { start: members[index - 1]?.end ?? start, end: member.start };
    const others = file.tokensIn(gap);
    if (others.length > 0) {
      after.push(
        lineEnd +
          lineEnd +
          editedText(file.text, { start: file.lineStart(others[0]!.start), end: others.at(-1)!.end }, inner),
      );
    }
    const space = others.length > 0 ? lineEnd + lineEnd + indent : file.text.slice(gap.start, gap.end);
    inside.push(
      space,
      file.startsLine(member.start) ? unit : '',
      indented(file, member, editsWithin(member, inner), unit),
    );
  });
  const opening = `${header}${style.isBraceOnOwnLine ? lineEnd + indent : ' '}{${lineEnd}${indent}`;
  return { start, end: members.at(-1)!.end, text: `${opening}${inside.join('')}${lineEnd}${indent}}${after.join('')}` };
}

function blockInLine(
  file: CodeFile,
  members: readonly Span[],
  header: string,
  inner: readonly Edit[],
  style: Style,
): Edit {
  const span = { start: members[0]!.start, end: members.at(-1)!.end };
  const endsInCode = isCode(file.tokens[file.indexAt(span.end - 1)]!);
  const space = endsInCode ? ' ' : style.lineEnd + file.indentAt(span.start);
  return { ...span, text: `${header} { ${editedText(file.text, span, inner)}${space}}` };
}
