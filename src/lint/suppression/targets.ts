// Matches the `Target` of an assembly's `[SuppressMessage]`: a documentation ID, here without its `~M:`.
import type { MemberSymbol } from '../../symbols/member-symbol';
import type { TypeParameter } from '../../symbols/type-parameter';
import type { TypeSymbol } from '../../symbols/type-symbol';
import type { Type } from '../../symbols/types';

const ANY_TYPE = '.+';

export function targetsType(target: string, type: TypeSymbol): boolean {
  return target.replaceAll('+', '.') === type.fullName.replaceAll('+', '.');
}

/** A block's member goes by its own ID, and by that of the classic method, so that a migration keeps it suppressed. */
export function targetsMember(target: string, member: MemberSymbol): boolean {
  const [, path = '', list = ''] = /^([^(~]*)(?:\((.*)\))?(?:~.*)?$/.exec(target.replace(/\s+/g, '')) ?? [];
  const [, owner = '', grouping, name = ''] = /^(.*?)(\.<G>\$\w+(?:`\d+)?)?\.([^.`]+)(?:``\d+)?$/.exec(path) ?? [];
  if (!targetsType(owner, member.owner) || !isNameOf(name, member)) return false;

  const { block, typeParameters, isStatic } = member;
  const blockParameters = block?.typeParameters ?? [];
  const parameters = block && !grouping && !isStatic ? [block.receiver, ...member.parameters] : member.parameters;
  const ofType = [...member.owner.allTypeParameters, ...(grouping ? blockParameters : [])];
  const ofMethod = [...(grouping ? [] : blockParameters), ...typeParameters];
  const idOf = (parameter: TypeParameter): string =>
    ofMethod.includes(parameter) ? `\`\`${ofMethod.indexOf(parameter)}` : `\`${ofType.indexOf(parameter)}`;
  const pattern = parameters.map(({ type, refKind }) => patternOf(type, idOf) + (refKind ? '@' : '')).join(',');
  return new RegExp(`^${pattern}$`).test(list);
}

function isNameOf(name: string, member: MemberSymbol): boolean {
  if (member.kind === 'operator') return name.startsWith('op_');
  if (member.kind === 'indexer') return /^([gs]et_)?Item$/.test(name);
  if (member.kind === 'constructor') return name === member.name.replace('.', '#');
  return name === member.name || (member.kind === 'property' && name.replace(/^[gs]et_/, '') === member.name);
}

/** A regular expression for a type's ID. A type that is not known matches any. */
function patternOf(type: Type, idOf: (parameter: TypeParameter) => string): string {
  switch (type.kind) {
    case 'parameter':
      return idOf(type);
    case 'array':
      return `${patternOf(type.element, idOf)}\\[${type.rank > 1 ? Array(type.rank).fill('(0:)?').join(',') : ''}\\]`;
    case 'pointer':
      return `${patternOf(type.element, idOf)}\\*`;
    case 'named': {
      const args = type.args.map((each) => patternOf(each, idOf));
      const name = type.definition.fullName.replace(/[.+]/g, '\\.');
      return name.replace(/`(\d+)/g, (_, arity: string) => `\\{${args.splice(0, Number(arity)).join(',')}\\}`);
    }
    default:
      return ANY_TYPE;
  }
}
