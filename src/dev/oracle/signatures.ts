import type { MemberSymbol } from '../../symbols/member-symbol';
import type { TypeSymbol } from '../../symbols/type-symbol';
import { tupleElements, type Type } from '../../symbols/types';

// Names ecslint's symbols the way that tool/Targets.cs names Roslyn's. A `?` is a type that either side cannot name.

function qualifiedName({ fullName }: TypeSymbol): string {
  return fullName.replace(/`\d+/g, '').replaceAll('+', '.');
}

export function typeNameOf(type: Type): string {
  switch (type.kind) {
    case 'named': {
      const elements = tupleElements(type);
      if (elements && elements.length > 1) return `(${elements.map(typeNameOf).join(', ')})`;
      return qualifiedName(type.definition) + (type.args.length > 0 ? `<${type.args.map(typeNameOf).join(', ')}>` : '');
    }
    case 'array':
      return `${typeNameOf(type.element)}[${','.repeat(type.rank - 1)}]`;
    case 'pointer':
      return `${typeNameOf(type.element)}*`;
    case 'parameter':
      return type.name;
    case 'void':
      return 'System.Void';
    case 'dynamic':
      return 'System.Object';
    default:
      return '?';
  }
}

/** The declaring type, the name, the number of type parameters and the parameters, a block's included. */
export function signatureOf(member: MemberSymbol): string {
  const { block, kind, owner } = member;
  const arity = member.typeParameters.length + (block?.typeParameters.length ?? 0);
  const parameters = [...(block ? [block.receiver] : []), ...member.parameters].map(
    ({ refKind, type }) => (refKind ? 'ref ' : '') + typeNameOf(type),
  );
  return `${qualifiedName(owner)}.${kind === 'operator' ? kind : member.name}\`${arity}(${parameters.join(', ')})`;
}

/** Whether two names are equal, where a `?` in either stands for any text. */
export function mayBeSame(a: string, b: string): boolean {
  const covers = (pattern: string, text: string): boolean =>
    pattern.includes('?') && new RegExp(`^${pattern.replace(/[.*()[\]]/g, '\\$&').replaceAll('?', '.+')}$`).test(text);
  return a === b || covers(a, b) || covers(b, a);
}
