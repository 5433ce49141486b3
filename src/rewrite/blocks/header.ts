import type { CodeFile } from '../text/code-file';
import type { ClassicMethod } from '../text/method';
import { movedTypeParameters, type Phrase } from '../text/signature';
import type { Style } from '../text/style';
import { LINE_END } from '../text/tokens';

/** Methods may share a block only when this is equal. */
export function headerKey({ signature }: ClassicMethod): string {
  const typeParameters = movedTypeParameters(signature).map(codeKey).join(' , ');
  const receiver = signature.receiver.filter(({ text }) => text !== 'this');
  const parts = [
    typeParameters && `< ${typeParameters} >`,
    '(',
    codeKey(receiver),
    ')',
    codeKey(signature.movedClauses.flat()),
  ];
  return parts.filter(Boolean).join(' ');
}

export function codeKey(phrase: Phrase): string {
  return phrase.map(({ text }) => text).join(' ');
}

/** The header's lines, without the indentation of the first. A constraint that had its own line keeps it. */
export function headerLines({ file, signature }: ClassicMethod, style: Style): string[] {
  const typeParameters = movedTypeParameters(signature)
    .map((phrase) => onOneLine(file, phrase))
    .join(', ');
  const receiver = onOneLine(file, signature.receiver);
  const lines = [`extension${typeParameters && `<${typeParameters}>`}(${receiver})`];
  for (const clause of signature.movedClauses) {
    const text = onOneLine(file, clause);
    if (file.startsLine(clause[0]!.start)) lines.push(style.unit + text);
    else lines.push(`${lines.pop()} ${text}`);
  }
  return lines;
}

/** The code as it was spaced, without `this`, comments and line ends. */
function onOneLine(file: CodeFile, phrase: Phrase): string {
  let text = '';
  let gap: string | undefined;
  phrase.forEach((token, index) => {
    const previous = phrase[index - 1];
    gap ??= previous ? file.text.slice(previous.end, token.start) : '';
    if (token.text === 'this') return;
    const isTight = /[(<[.]$/.test(text) || /^[)>\].,]/.test(token.text);
    if (/\S/.test(gap) || LINE_END.test(gap)) gap = isTight ? '' : ' ';
    text += gap + token.text;
    gap = undefined;
  });
  return text;
}
