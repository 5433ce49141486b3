import { bodyOf } from '../../binding/bodies';
import type { Settings } from '../../config/settings';
import type { Edit } from '../../core/edit';
import type { Span } from '../../core/span';
import type { SourceBlock, SourceExtension } from '../../symbols/member-symbol';
import type { SyntaxNode } from '../../syntax/node';
import { CodeFile } from '../text/code-file';
import { elementLines, headerElements } from '../text/doc-comment';
import { styleOf } from '../text/style';
import { closerOf, isCode, type Token } from '../text/tokens';
import { editedText, memberSpan, outdentEdits } from './member-lines';

/** The parts of a block's header, as they are written. */
interface Header {
  readonly typeParameters: string;
  readonly receiver: string;
  readonly clauses: string;
  readonly comments: readonly Token[];
}

/** Writes a block's method after the block, as the static method that it compiles to. A block that is left empty goes. */
export function outOfBlockEdits(member: SourceExtension, block: SourceBlock, settings: Settings): Edit[] | undefined {
  const file = CodeFile.read(member.file.unit.text);
  const method = bodyOf(member)?.root;
  if (!file || !method) return undefined;
  const { range } = block.declaration;
  const [span, blockSpan] = [memberSpan(file, member.range), memberSpan(file, range)];
  if (!span || !blockSpan) return undefined;
  // Outside the block, the method would be outside any directive that is in it.
  const outside = file.tokensIn(blockSpan).filter(({ start }) => start < span.start || start >= span.end);
  const header = outside.some(({ kind }) => kind === 'directive')
    ? undefined
    : readHeader(file, blockSpan, range.nameStart);
  const signature = header && signatureEdits(method, header, member.extension.isStatic);
  if (!header || !signature) return undefined;

  const style = styleOf(file, member.part.declaration.range, range.start, settings.editorConfig(member.file.path));
  const newLine = style.lineEnd + file.indentAt(range.start);
  const docs = documentationEdits(file, member, block, { span, header, newLine });
  const text = editedText(file.text, span, [...outdentEdits(file, span, style.unit), ...docs, ...signature]);
  const [previous, next] = [file.tokens[file.indexAt(span.start) - 1]!, file.tokens[file.indexAt(span.end)]!];
  const isFirst = previous.text === '{';
  const isAlone = isFirst && next.end === range.end && blockSpan.end === range.end;
  if (isAlone && header.comments.every((comment) => isCopied(comment, text))) return [{ ...blockSpan, text }];
  const removed =
    isFirst && next.end !== range.end ? { start: span.start, end: next.start } : { start: previous.end, end: span.end };
  const gap = file.startsLine(range.start) || blockSpan.end > range.end ? style.lineEnd + newLine : ' ';
  return [
    { ...removed, text: '' },
    { start: blockSpan.end, end: blockSpan.end, text: gap + text },
  ];
}

function readHeader(file: CodeFile, blockSpan: Span, keywordStart: number): Header | undefined {
  const tokens = file.tokensIn({ start: keywordStart, end: blockSpan.end });
  const open = tokens[1]?.text === '<' ? closerOf(tokens, 1) + 1 : 1;
  if (tokens[open]?.text !== '(') return undefined;
  const close = closerOf(tokens, open);
  const brace = tokens.findIndex(({ text }, index) => index > close && text === '{');
  if (brace < 0 || !tokens.slice(0, brace).every(isCode)) return undefined;
  const textOf = (from: number, to: number): string =>
    from < to ? file.text.slice(tokens[from]!.start, tokens[to - 1]!.end).replace(/\s*[\r\n]\s*/g, ' ') : '';
  return {
    typeParameters: textOf(2, open - 1),
    receiver: textOf(open + 1, close),
    clauses: textOf(close + 1, brace),
    comments: file.tokensIn({ start: blockSpan.start, end: keywordStart }),
  };
}

/** The block's type parameters, receiver and constraints come before the method's own. */
function signatureEdits(method: SyntaxNode, header: Header, isStatic: boolean): Edit[] | undefined {
  const [name, list, ownTypes] = [
    method.child('name'),
    method.child('parameters'),
    method.childOfType('type_parameter_list'),
  ];
  const afterAccess = method.children.find(
    ({ type, text }) => type !== 'attribute_list' && !/^(public|internal|private)$/.test(text),
  );
  if (!name || !list || !afterAccess) return undefined;
  const insert = (start: number, text: string): Edit => ({ start, end: start, text });
  const first = list.children[1];
  const edits = [
    header.typeParameters &&
      (ownTypes
        ? insert(ownTypes.start + 1, `${header.typeParameters}, `)
        : insert(name.end, `<${header.typeParameters}>`)),
    !isStatic && insert(afterAccess.start, 'static '),
    !isStatic &&
      (first && first.type !== ')'
        ? insert(first.start, `${header.receiver}, `)
        : insert(list.start + 1, header.receiver)),
    header.clauses && insert(list.end, ` ${header.clauses}`),
  ];
  return edits.filter((edit) => typeof edit === 'object');
}

/** A method that has documentation takes what the block says of the receiver and the type parameters. */
function documentationEdits(
  file: CodeFile,
  member: SourceExtension,
  block: SourceBlock,
  { span, header, newLine }: { span: Span; header: Header; newLine: string },
): Edit[] {
  const doc = file
    .tokensIn({ start: span.start, end: member.range.start })
    .findLast(({ text }) => text.startsWith('///'));
  if (!doc) return [];
  const names = {
    receiver: member.extension.isStatic ? '' : block.declaration.receiver.name,
    typeParameters: block.typeParameters.map(({ name }) => name),
  };
  const lines = header.comments
    .filter(({ kind }) => kind === 'doc')
    .flatMap((comment) => headerElements(comment, names))
    .flatMap((element) => elementLines(element, names));
  const firstOwn = doc.text.search(/\/\/\/[ \t]*<(typeparam|param|returns)[\s>]/);
  const at = firstOwn < 0 ? doc.end : doc.start + firstOwn;
  return [{ start: at, end: at, text: lines.map((line) => (firstOwn < 0 ? newLine + line : line + newLine)).join('') }];
}

/** Whether the method's text has every word of one of the block's comments. */
function isCopied(comment: Token, text: string): boolean {
  return (comment.text.match(/[\p{L}\p{N}]+/gu) ?? []).every((word) => text.includes(word));
}
