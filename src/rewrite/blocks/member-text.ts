import type { Edit } from '../../core/edit';
import type { Span } from '../../core/span';
import type { CodeFile } from '../text/code-file';
import type { DocElement } from '../text/doc-comment';
import type { ClassicMethod } from '../text/method';
import type { Phrase, Signature } from '../text/signature';
import type { Style } from '../text/style';
import { isComment, type Token } from '../text/tokens';
import { commentEdits } from './remarks';

/** The edits that turn a classic method into a member of a block, indentation aside. `remarks` stay with it. */
export function memberEdits(
  method: ClassicMethod,
  remarks: ReadonlySet<DocElement>,
  style: Pick<Style, 'lineEnd' | 'unit'>,
): Edit[] {
  return [
    ...method.docs.flatMap((comment) => commentEdits(method, comment, remarks, style)),
    ...method.extent.pragmas.map((pragma) => remove(withLineEndBefore(method.file, pragma))),
    ...signatureEdits(method),
  ];
}

function signatureEdits({ file, signature }: ClassicMethod): Edit[] {
  const beforeParameters = [remove(withSpaceAfter(file, signature.staticKeyword)), ...typeParameterEdits(signature)];
  return [...beforeParameters, ...parameterEdits(file, signature, beforeParameters), ...clauseEdits(file, signature)];
}

/** The comments that stood in the parts of the signature that move. */
export function displacedComments(method: ClassicMethod): Token[] {
  const { file, signature } = method;
  return file.tokens
    .slice(signature.first, signature.next)
    .filter(
      (token) =>
        isComment(token) && signatureEdits(method).some(({ start, end }) => start <= token.start && token.end <= end),
    );
}

function remove({ start, end }: Span): Edit {
  return { start, end, text: '' };
}

function withLineEndBefore(file: CodeFile, token: Token): Span {
  return { start: file.tokens[file.indexAt(token.start) - 1]!.end, end: token.end };
}

function withSpaceAfter(file: CodeFile, token: Token): Span {
  const index = file.indexAt(token.start);
  const [previous, next] = [file.tokens[index - 1]!, file.tokens[index + 1]!];
  const endsSharedLine = file.lineEndsBetween(token.end, next.start) > 0 && !file.startsLine(token.start);
  return endsSharedLine ? { start: previous.end, end: token.end } : { start: token.start, end: next.start };
}

function typeParameterEdits({ name, typeParameters, movedCount, code, open }: Signature): Edit[] {
  if (movedCount === 0) return [];
  const kept = typeParameters[movedCount];
  if (kept) return [remove({ start: typeParameters[0]![0]!.start, end: kept[0]!.start })];
  return [remove({ start: name.end, end: code[code.indexOf(open) - 1]!.end })];
}

function parameterEdits(file: CodeFile, signature: Signature, earlier: readonly Edit[]): Edit[] {
  const { open, receiver, parameters, close } = signature;
  const { start } = firstOfParameter(file, open, receiver[0]!);
  if (parameters.length === 0) return [remove({ start: open.end, end: close.start })];

  const comma = signature.code[signature.code.indexOf(parameters[0]!) - 1]!;
  const second = firstOfParameter(file, comma, parameters[0]!);
  if (file.lineEndsBetween(open.end, start) > 0) return [remove({ start, end: second.start })];

  const lineStart = file.lineStart(start);
  const isAligned = (token: Token): boolean => isInColumnOf(file, token, start);
  const list = file.tokensIn({ start: second.start, end: close.end });
  const continuations = list.slice(1).filter((token) => file.startsLine(token.start));
  const isHanging = file.startsLine(second.start) && !isAligned(second);
  if (isHanging && (continuations.length > 0 || isComment(second))) {
    return [remove({ start: open.end, end: file.tokens[file.indexAt(second.start) - 1]!.end })];
  }

  // Lines that were aligned with the first parameter follow it to its new column.
  const shift = earlier.reduce((sum, edit) => sum + (edit.start >= lineStart ? edit.end - edit.start : 0), 0);
  const realigned = [second, ...continuations].some(isAligned) ? continuations : [];
  return [
    remove({ start, end: second.start }),
    ...realigned
      .filter(
        (token) => token.start - shift >= 0 && file.text.slice(token.start - shift, token.start) === ' '.repeat(shift),
      )
      .map((token) => remove({ start: token.start - shift, end: token.start })),
  ];
}

function isInColumnOf(file: CodeFile, token: Token, offset: number): boolean {
  return file.startsLine(token.start) && token.start - file.lineStart(token.start) === offset - file.lineStart(offset);
}

/** The comments before a parameter are its own, except those that end the line of the `(` or `,` before it. */
function firstOfParameter(file: CodeFile, separator: Token, code: Token): Token {
  const candidates = file.tokensIn({ start: separator.end, end: code.end });
  return candidates.find((token) => file.lineEndsBetween(separator.end, token.start) > 0) ?? candidates[0]!;
}

function clauseEdits(file: CodeFile, { movedClauses, code }: Signature): Edit[] {
  const runs: Token[][] = [];
  for (const clause of movedClauses) {
    const previous = runs.at(-1);
    if (previous && code[code.indexOf(clause[0]!) - 1] === previous.at(-1)) previous.push(...clause);
    else runs.push([...clause]);
  }
  return runs.map((run) => remove(clauseSpan(file, run)));
}

/** Takes the white space before the clauses, unless what follows them on their line should keep that line. */
function clauseSpan(file: CodeFile, run: Phrase): Span {
  const { tokens } = file;
  const start = run[0]!.start;
  const previous = tokens[file.indexAt(start) - 1]!;
  let last = file.indexAt(run.at(-1)!.start);
  const sharesLine = (index: number): boolean =>
    index + 1 < tokens.length && file.lineEndsBetween(tokens[index]!.end, tokens[index + 1]!.start) === 0;
  if (file.startsLine(start)) {
    if (sharesLine(last) && isComment(tokens[last + 1]!) && !sharesLine(last + 1)) last++;
    const keepsLine = sharesLine(last) && (sharesLine(last + 1) || isComment(previous));
    if (keepsLine) return { start, end: tokens[last + 1]!.start };
  }
  return { start: previous.end, end: tokens[last]!.end };
}
