import { bodyOf } from '../../binding/bodies';
import type { Settings } from '../../config/settings';
import type { Edit } from '../../core/edit';
import type { Fix } from '../../core/finding';
import { Modifier } from '../../declarations/model';
import { isTemplateOutput } from '../../source/generated';
import type { SourceExtension } from '../../symbols/member-symbol';
import { outOfBlockEdits } from './out-of-block';

/** Makes a plain static method of an extension method that no call reaches. It compiles to the same signature. */
export function plainStaticFix(member: SourceExtension, settings: Settings): Fix | undefined {
  if (member.kind !== 'method' || member.has(Modifier.Partial)) return undefined;
  if (isTemplateOutput(member.file.path, (template) => settings.configText(template))) return undefined;
  const edits = member.block ? outOfBlockEdits(member, member.block, settings) : dropThis(member);
  if (!edits) return undefined;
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
