import type { Edit } from '../../core/edit';
import type { SourceRange } from '../../declarations/model';
import type { CodeFile } from '../text/code-file';
import { indented } from '../text/indent';
import { hasAttributeIn } from '../text/method';
import type { Style } from '../text/style';
import { closerOf, codeOf, isCode, type Token } from '../text/tokens';
import { memberSpan } from './member-lines';

/** They say something to the member's users, so they stay on the property. Any other goes to the getter, which is a method. */
const ON_PROPERTY = [
  'Obsolete',
  'Experimental',
  'EditorBrowsable',
  'CLSCompliant',
  'Pure',
  'PublicAPI',
  'UsedImplicitly',
];
const ONLY_ON_METHOD = ['OverloadResolutionPriority'];
const RETURNS_TAG = /(?<=<\/?)returns(?=\s*\/?>)/g;

/** Turns a parameterless method of a block, whose body is one expression, into a property. */
export function propertyEdits(file: CodeFile, range: SourceRange, style: Style): Edit[] | undefined {
  const span = memberSpan(file, range);
  const tokens = file.tokensIn(range);
  const [open, close, ...body] = file.tokensIn({ start: range.nameEnd, end: range.end });
  if (!span || open?.text !== '(' || close?.text !== ')' || tokens.some(({ kind }) => kind === 'directive'))
    return undefined;
  // In a property, `field` is a keyword.
  if (codeOf(body).some(({ text }) => text === 'field')) return undefined;
  const moved = getterAttributes(tokens);
  if (!moved) return undefined;

  const attributes = moved.map((list) => file.text.slice(list[0]!.start, list.at(-1)!.end));
  const docs = file.tokensIn({ start: span.start, end: range.start }).filter(({ kind }) => kind === 'doc');
  return [
    ...docs.flatMap(({ text, start }) =>
      [...text.matchAll(RETURNS_TAG)].map(({ index, 0: tag }) => ({
        start: start + index,
        end: start + index + tag.length,
        text: 'value',
      })),
    ),
    ...moved.map((list) => ({ start: list[0]!.start, end: tokens[tokens.indexOf(list.at(-1)!) + 1]!.start, text: '' })),
    { start: range.nameEnd, end: range.end, text: bodyText(file, close, body, attributes, style) },
  ];
}

/** The attribute lists that go to the getter. `undefined` when one fits neither place. */
function getterAttributes(tokens: readonly Token[]): Token[][] | undefined {
  const code = tokens.filter(isCode);
  const moved: Token[][] = [];
  for (let at = 0; code[at]?.text === '[';) {
    const list = code.slice(at, closerOf(code, at) + 1);
    at += list.length;
    const stays = hasAttributeIn(list, ON_PROPERTY);
    if (hasAttributeIn(list, ONLY_ON_METHOD) || (stays && !isOneAttribute(list))) return undefined;
    if (!stays) moved.push(list);
  }
  return moved;
}

/** Without a target, too. */
function isOneAttribute(list: readonly Token[]): boolean {
  for (let at = 1; at < list.length; at++) {
    const { text } = list[at]!;
    if (text === ',' || text === ':') return false;
    if (text === '(') at = closerOf(list, at);
  }
  return true;
}

/** All that follows the property's name. */
function bodyText(
  file: CodeFile,
  close: Token,
  body: readonly Token[],
  attributes: readonly string[],
  style: Style,
): string {
  const written = { start: close.end, end: body.at(-1)!.end };
  const [first, keyword, value] = body;
  const semicolon = body.at(-2);
  const isLoneReturn =
    first?.text === '{' && keyword?.text === 'return' && semicolon?.text === ';' && value && isCode(value);
  const isShort = isLoneReturn && file.lineEndsBetween(value.start, semicolon.end) === 0;
  const arrow = isShort ? ` => ${file.text.slice(value.start, semicolon.end)}` : undefined;
  if (attributes.length === 0 && arrow) return arrow;
  if (attributes.length === 0 && body.find(isCode)?.text === '=>') return file.text.slice(written.start, written.end);

  const getter = `get${arrow ?? indented(file, written, [], style.unit)}`;
  const newLine = style.lineEnd + file.indentAt(close.start);
  return `${style.isBraceOnOwnLine ? newLine : ' '}{${newLine}${style.unit}${[...attributes, getter].join(newLine + style.unit)}${newLine}}`;
}
