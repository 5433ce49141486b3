import { applyEdits, type Edit } from '../core/edit';
import type { Finding, Fix } from '../core/finding';
import { lineStart } from '../core/line-map';
import { UNUSED_SUPPRESSION } from '../lint/suppression/unused';
import type { FileCode } from '../program/file-code';
import type { RazorContext } from '../razor/class-name';
import { translateRazor } from '../razor/translate';
import { type Scan, scanEveryBranch } from '../source/scanner';
import { Token } from '../source/tokens';

/** A shebang must stay first, and style checkers want the same of a licence header. */
const HEADER = /^(?:#!.*\r?\n)?(?:(?:(?:\/\/(?!\/).*\r?\n)+|\/\*(?:(?!\*\/)[^])*\*\/[ \t]*\r?\n)[ \t]*\r?\n)?/;
/** A line that starts otherwise may be in the middle of a tag, where a Razor comment would count as an attribute. */
const STARTS_MARKUP = /^\s*(<[A-Za-z]|@(?![\w:-]+\s*=[^=]))/;

/** The comments that would hide a finding of `text`, for its line and for its file. */
export function suppressionsOf({ rule, location }: Finding, text: string, razor?: RazorContext): Fix[] {
  if (rule === UNUSED_SUPPRESSION.name) return [];
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const codeOf = (written: string): FileCode => (razor ? translateRazor(written, razor) : { text: written });
  const before = scanEveryBranch(codeOf(text).text);
  const suppression = (title: string, start: number, comments: readonly string[]): Fix[] => {
    const edit = comments
      .map((comment): Edit => ({ start, end: start, text: comment + lineEnd }))
      .find((each) => {
        const code = codeOf(applyEdits(text, [each]));
        return code.errorAt === undefined && addsOnlyComment(before, scanEveryBranch(code.text));
      });
    return edit ? [{ title, edits: [edit] }] : [];
  };

  const start = lineStart(text, location.start);
  const rest = text.slice(start);
  const indent = /^[ \t]*/.exec(rest)?.[0] ?? '';
  const [forLine, forFile] = [`ecslint-disable-next-line ${rule}`, `ecslint-disable-file ${rule}`];
  const inMarkup = razor && STARTS_MARKUP.test(rest) ? [`${indent}@* ${forLine} *@`] : [];
  const top = razor ? 0 : (HEADER.exec(text)?.[0].length ?? 0);
  return [
    ...suppression(`Suppress ${rule} on this line`, start, [...inMarkup, `${indent}// ${forLine}`]),
    ...suppression(`Suppress ${rule} in this file`, top, [razor ? `@* ${forFile} *@` : `// ${forFile}`]),
  ];
}

/** A line may start inside a string, another comment or markup. Before C# 11, a hole of a string can hold no comment. */
function addsOnlyComment(before: Scan, after: Scan): boolean {
  const words = ({ tokens }: Scan): string =>
    Array.from({ length: tokens.count }, (_, index) => tokens.textOf(index, index + 1)).join('\0');
  return (
    after.comments.length === before.comments.length + 1 &&
    countCommentsInHoles(after) === countCommentsInHoles(before) &&
    words(after) === words(before)
  );
}

function countCommentsInHoles({ tokens, comments }: Scan): number {
  let count = 0;
  for (let index = 0; index < tokens.count; index++) {
    if (tokens.kind(index) !== Token.HoleStart) continue;
    const [from, to] = [tokens.start(index), tokens.start(tokens.insideEnd(index))];
    count += comments.filter(({ start }) => from < start && start < to).length;
  }
  return count;
}
