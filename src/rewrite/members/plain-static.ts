import { bodyAt, bodyOf } from '../../binding/bodies';
import type { Settings } from '../../config/settings';
import type { Edit } from '../../core/edit';
import { Fact } from '../../core/facts';
import type { Fix } from '../../core/finding';
import { Modifier } from '../../declarations/model';
import { isTemplateOutput } from '../../source/generated';
import type { MemberSymbol, SourceExtension } from '../../symbols/member-symbol';
import type { Solution } from '../../symbols/solution';
import { areIdentical } from '../../symbols/types';
import { isSameDeclaration } from '../uses/find-uses';
import { outOfBlockEdits } from './out-of-block';

/** Makes a plain static method of an extension method that `winners` shadow. It compiles to the same signature. */
export function plainStaticFix(
  member: SourceExtension,
  winners: readonly MemberSymbol[],
  solution: Solution,
  settings: Settings,
): Fix | undefined {
  if (member.kind !== 'method' || member.has(Modifier.Partial)) return undefined;
  if (isTemplateOutput(member.file.path, (template) => settings.configText(template))) return undefined;
  const edits = member.block ? outOfBlockEdits(member, member.block, settings) : dropThis(member);
  if (!edits || (!winners.some((winner) => takesEveryCall(winner, member)) && isStillReached(member, solution)))
    return undefined;
  return {
    title: member.block ? 'Make it a plain static method outside the block' : 'Drop `this`',
    edits,
    unsafeBecause: 'weavers and reflection may look for extension methods',
  };
}

function dropThis(member: SourceExtension): Edit[] | undefined {
  const receiver = bodyOf(member)?.root.child('parameters')?.childOfType('parameter');
  const keyword = receiver?.children.find(({ text }) => text === 'this');
  if (!keyword) return undefined;
  const space = /^[ \t]*/.exec(keyword.source.slice(keyword.end))?.[0] ?? '';
  return [{ start: keyword.start, end: keyword.end + space.length, text: '' }];
}

/** With the same parameters, no call can tell the two apart. Only a span's extensions are reached from other types. */
function takesEveryCall({ kind, parameters, accessibility }: MemberSymbol, { extension }: SourceExtension): boolean {
  const { type } = extension.receiver;
  return (
    kind === 'method' &&
    accessibility === 'public' &&
    type.kind === 'named' &&
    type.definition.kind !== 'interface' &&
    !type.definition.has(Modifier.Ref) &&
    parameters.length === extension.parameters.length &&
    extension.parameters.every(
      (own, index) => own.name === parameters[index]!.name && areIdentical(own.type, parameters[index]!.type) === true,
    )
  );
}

/** Arguments of other types than the declared ones, or with names, can still lead a call to the extension. */
function isStillReached(member: SourceExtension, solution: Solution): boolean {
  const access = new RegExp(`(\\.\\s*@?)${member.name}(?![\\p{L}\\p{N}_])`, 'gu');
  const { namespace } = member.owner;
  return solution.usersOf(member.file.assembly).some((user) => {
    const isImported = user.index.globalUsings.some(({ target }) => target.includes(namespace));
    return user.filesWith(Fact.Access, member.name).some((file) => {
      if (!isImported && !file.unit.text.includes(namespace.split('.').at(-1) ?? '')) return false;
      return [...file.unit.preprocessed.code.matchAll(access)].some(({ 1: dot = '', index }) => {
        const body = bodyAt(file, index + dot.length);
        const use = body?.useOf(body.nodeAt(index + dot.length));
        return use?.verdict === 'bound' && use.search && use.member && isSameDeclaration(member, use.member);
      });
    });
  });
}
