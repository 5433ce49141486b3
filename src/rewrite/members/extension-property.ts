import { accessOf, expressionOf, isCalled } from '../../binding/syntax-shapes';
import type { Settings } from '../../config/settings';
import { distinct } from '../../core/collections';
import { applyEdits, type Edit } from '../../core/edit';
import type { Fix } from '../../core/finding';
import { extractDeclarations } from '../../declarations/extract';
import type { SourceRange } from '../../declarations/model';
import { contentsOf } from '../../declarations/plain';
import { isTemplateOutput } from '../../source/generated';
import { isExternallyVisible } from '../../symbols/accessibility';
import { declaredReceiverOf } from '../../symbols/declared-extensions';
import type { SourceExtension } from '../../symbols/member-symbol';
import type { Solution } from '../../symbols/solution';
import type { SyntaxNode } from '../../syntax/node';
import { blockEdits } from '../blocks/blocks';
import { DescribedHeaders } from '../migration/described-headers';
import { duplicateObstacle } from '../obstacles/duplicate-members';
import { textObstacle } from '../obstacles/text-obstacles';
import { trimmingObstacle } from '../obstacles/trimming';
import { typeObstacle } from '../obstacles/type-obstacles';
import { CodeFile } from '../text/code-file';
import { ClassicMethod } from '../text/method';
import { styleOf } from '../text/style';
import { findUses, type MemberUse } from '../uses/find-uses';
import { canUseAsProperty, mayBeStatement } from '../uses/property-use';
import { type PlacedEdit, spreadOverFiles } from '../uses/spanning-fix';
import { editedText, editsWithin } from './member-lines';
import { propertyEdits } from './property-text';

/** After `(a.B)`, these would make a cast of it. */
const START_OF_OPERAND = /^\s*(?:[(~]|!(?!=)|(?!(?:is|as|switch)\b)[\p{L}_])/u;

/** Makes a property of a parameterless extension method, and drops the parentheses at each use. None if one cannot follow. */
export function extensionPropertyFix(
  copies: readonly SourceExtension[],
  solution: Solution,
  settings: Settings,
): Fix | undefined {
  const member = copies[0]!;
  const { name, file } = member;
  if (isTemplateOutput(file.path, (template) => settings.configText(template))) return undefined;
  const getter = `get_${name}`;
  if (copies.some(({ owner }) => owner.membersNamed(getter).length + owner.extensionsNamed(getter).length > 0))
    return undefined;
  const declaration = member.block
    ? editsInPlace(member, file.unit.text, member.range, settings)
    : editsWithMove(copies, settings);
  const uses = declaration && findUses(copies, solution, settings);
  if (!declaration || !uses) return undefined;
  const calls = uses.flatMap((use) => withoutParentheses(use, member) ?? []);
  if (calls.length < uses.length) return undefined;
  const edits = spreadOverFiles(file.path, [...declaration.map((edit) => ({ ...edit, path: file.path })), ...calls]);
  return (
    edits && {
      title: `Make ${name} a property, and drop the parentheses at its uses`,
      ...edits,
      rewritesUsesOf: [name],
      // The first property of a receiver opens the block that the others join.
      ...(!member.block && { sequence: `${member.owner.name} ${receiverTextOf(member)}` }),
      unsafeBecause: isExternallyVisible(member)
        ? 'callers outside this solution break, compiled ones too'
        : 'reflection and generated code may still look for the method',
    }
  );
}

function withoutParentheses(found: MemberUse, member: SourceExtension): PlacedEdit | undefined {
  const { file, body, token, use } = found;
  const call = expressionOf(token);
  const list = call.child('arguments');
  // A static-form call has no search among extensions, and a property takes no type arguments.
  const type = use.search?.receiver;
  if (!type || call.type !== 'invocation_expression' || !list || accessOf(call.children[0]!)?.name !== token)
    return undefined;
  if (
    !/^\s*\(\s*\)$/.test(call.source.slice(token.end, list.end)) ||
    mayBeStatement(call, body) ||
    readsOtherwise(call)
  )
    return undefined;
  const receiver = {
    type,
    mode: member.extension.isStatic ? 'static' : 'instance',
    value: use.match?.call.args[0]?.value,
  } as const;
  return canUseAsProperty(found, receiver, member)
    ? { path: file.path, start: token.end, end: list.end, text: '' }
    : undefined;
}

/** A name can start a cast or a list of type arguments, where a call cannot. */
function readsOtherwise(call: SyntaxNode): boolean {
  const { parent, source } = call;
  if (parent?.type === 'parenthesized_expression') return START_OF_OPERAND.test(source.slice(parent.end));
  return isCalled(call) || /^\s*<[\w\s.,]*>\s*\(/.test(source.slice(call.end));
}

function editsInPlace(
  member: SourceExtension,
  text: string,
  range: SourceRange,
  settings: Settings,
): Edit[] | undefined {
  const [before, file] = [CodeFile.read(member.file.unit.text), CodeFile.read(text)];
  if (!before || !file) return undefined;
  const { start } = (member.block?.declaration ?? member).range;
  return propertyEdits(
    file,
    range,
    styleOf(before, member.part.declaration.range, start, settings.editorConfig(member.file.path)),
  );
}

/** A classic method moves into a block as a migration would move it, and becomes a property within that edit. */
function editsWithMove(copies: readonly SourceExtension[], settings: Settings): Edit[] | undefined {
  const member = copies[0]!;
  const { file, range, part } = member;
  const code = CodeFile.read(file.unit.text);
  const method = code && ClassicMethod.read(code, range.nameStart);
  if (!code || !method || textObstacle(method, [member.extension.receiver.name])) return undefined;
  if (copies.some((copy) => typeObstacle(copy, method) ?? trimmingObstacle(copy, method) ?? duplicateObstacle(copy)))
    return undefined;
  const host = { declarations: distinct(copies.map((copy) => copy.part.declaration)), keepsOrder: false };
  const style = styleOf(code, part.declaration.range, range.start, settings.editorConfig(file.path));
  const move = blockEdits([method], host, style, (key) => new DescribedHeaders().isDescribedElsewhere(key, copies));

  const text = applyEdits(file.unit.text, move);
  const moved = rangeAfterMove(member, text);
  const inner = moved && editsInPlace(member, text, moved, settings);
  if (!inner) return undefined;
  let [shift, placedCount] = [0, 0];
  const edits = move
    .toSorted((a, b) => a.start - b.start || a.end - b.end)
    .map((edit) => {
      const span = { start: edit.start + shift, end: edit.start + shift + edit.text.length };
      shift += edit.text.length - (edit.end - edit.start);
      placedCount += editsWithin(span, inner).length;
      return { ...edit, text: editedText(text, span, inner) };
    });
  return placedCount === inner.length ? edits : undefined;
}

function rangeAfterMove(member: SourceExtension, text: string): SourceRange | undefined {
  const { path, defines } = member.file.unit;
  const found = contentsOf(extractDeclarations(path, text, defines).root)
    .types.filter(({ name }) => name === member.owner.name)
    .flatMap(({ blocks = [] }) => blocks)
    .filter(({ receiver }) => receiver.type.replace(/\s/g, '') === receiverTextOf(member))
    .flatMap(({ members }) => members)
    .filter(({ name, kind }) => name === member.name && kind === 'method');
  return found.length === 1 ? found[0]!.range : undefined;
}

function receiverTextOf(member: SourceExtension): string | undefined {
  return declaredReceiverOf(member)?.type.replace(/\s/g, '');
}
