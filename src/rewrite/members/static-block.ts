import type { Edit } from '../../core/edit';
import type { Span } from '../../core/span';
import type { SourceTypeDeclaration } from '../../declarations/model';
import { Sections } from '../blocks/sections';
import type { CodeFile } from '../text/code-file';
import { indented } from '../text/indent';
import type { Style } from '../text/style';
import { isCode } from '../text/tokens';
import { editedText, editsWithin } from './member-lines';

/**
 * Wraps members in blocks with one header: one block for each section of the class. What stood between them follows
 * the block, in its order. `inner` are further edits to the file; those that lie among the members are taken in.
 */
export function staticBlockEdits(
  file: CodeFile,
  members: readonly Span[],
  host: SourceTypeDeclaration,
  header: string,
  inner: readonly Edit[],
  style: Style,
): Edit[] {
  const others = [...host.members, ...(host.blocks ?? []), ...(host.nested ?? [])].map(({ range }) => range);
  const sections = new Sections(file, [...members, ...others]);
  const groups: Span[][] = [];
  for (const member of members) {
    const group = groups.at(-1) ?? [];
    const previous = group.at(-1);
    if (previous && sections.at(previous.end - 1) === sections.at(member.start) && canPass(file, previous, member))
      group.push(member);
    else groups.push([member]);
  }
  const blocks = groups.map((group) =>
    file.startsLine(group[0]!.start)
      ? blockOnOwnLines(file, group, header, inner, style)
      : blockInLine(file, group, header, inner, style),
  );
  return [...blocks, ...inner.filter((edit) => blocks.every((block) => editsWithin(block, [edit]).length === 0))];
}

/** On a shared line, a member passes nothing. */
function canPass(file: CodeFile, previous: Span, next: Span): boolean {
  const [between] = file.tokensIn({ start: previous.end, end: next.start });
  return !between || [previous, between, next].every(({ start }) => file.startsLine(start));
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
