import { qualify } from '../declarations/plain';
import { keywordOf } from './keywords';
import type { MemberSymbol, Parameter } from './member-symbol';
import { type NamedType, nullableUnderlying, tupleElements, type Type } from './types';

/** `short` is for messages; `full` adds namespaces; `code` is valid C# anywhere. */
export type NameStyle = 'short' | 'full' | 'code';

export function displayType(type: Type, style: NameStyle = 'short'): string {
  const show = (part: Type): string => displayType(part, style);
  switch (type.kind) {
    case 'named': {
      const underlying = nullableUnderlying(type);
      if (underlying) return `${show(underlying)}?`;
      const elements = tupleElements(type);
      if (elements && elements.length > 1) return `(${elements.map(show).join(', ')})`;
      return keywordOf(type) || displayNamed(type, style);
    }
    case 'array': {
      let brackets = '';
      let element: Type = type;
      for (; element.kind === 'array'; element = element.element) brackets += `[${','.repeat(element.rank - 1)}]`;
      return show(element) + brackets;
    }
    case 'pointer':
      return `${show(type.element)}*`;
    case 'parameter':
      return type.name;
    case 'anonymous':
      return `{ ${type.names.map((name, index) => `${show(type.args[index]!)} ${name}`).join(', ')} }`;
    case 'unknown':
      return '?';
    default:
      return type.kind;
  }
}

function displayNamed({ definition, args }: NamedType, style: NameStyle): string {
  const split = args.length - definition.typeParameters.length;
  const own = args.slice(split).map((arg) => displayType(arg, style));
  const name = own.length > 0 ? `${definition.name}<${own.join(', ')}>` : definition.name;
  if (definition.outer)
    return `${displayNamed({ kind: 'named', definition: definition.outer, args: args.slice(0, split) }, style)}.${name}`;
  if (style === 'short') return name;
  return (style === 'code' ? 'global::' : '') + qualify(definition.namespace, name);
}

/** `Dog.Walk(long)`. A member from metadata has its namespace too, since no location can point at it. */
export function displayMember(
  member: MemberSymbol,
  style: NameStyle = member.file ? 'short' : 'full',
  parameterStyle: NameStyle = 'short',
): string {
  const { owner, kind, name, declaration, extension } = member;
  const prefix = keywordOf(owner.type) || displayNamed(owner.type, style);
  const showParameter = (parameter: Parameter, index: number): string => {
    const written = parameter.type.kind === 'unknown' ? declaration.parameters?.[index]?.type : undefined;
    const type = written ?? displayType(parameter.type, parameterStyle);
    return [parameter.refKind, parameter.isParams && 'params', type].filter(Boolean).join(' ');
  };
  const parameters = member.parameters
    .map(showParameter)
    .slice(extension && !member.block ? 1 : 0)
    .join(', ');
  if (kind === 'indexer') return `${prefix}[${parameters}]`;
  if (kind === 'operator') return `${prefix}.operator ${name}(${parameters})`;
  if (kind === 'constructor') return `new ${prefix}(${parameters})`;
  if (kind !== 'method') return `${prefix}.${name}`;
  const names = member.typeParameters.map((parameter) => parameter.name);
  return `${prefix}.${name}${names.length > 0 ? `<${names.join(', ')}>` : ''}(${parameters})`;
}
