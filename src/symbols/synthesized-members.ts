import { type MemberDeclaration, Modifier, type ParameterDeclaration } from '../declarations/model';
import { EQUALITIES } from './keywords';
import type { SourcePart, TypeSymbol } from './type-symbol';

const { Public, Protected, Private, Static, Override, Settable } = Modifier;

/** What the compiler adds to one part of a type: a delegate's `Invoke`, a primary constructor, a record's members. */
export function synthesizedMembers(type: TypeSymbol, part: SourcePart): MemberDeclaration[] {
  const { primaryParameters, invoke } = part.declaration;
  if (invoke) return [invoke];
  const added: MemberDeclaration[] = [];
  const add = (
    kind: MemberDeclaration['kind'],
    name: string,
    modifiers: number,
    result: string,
    ...parameters: ParameterDeclaration[]
  ): void => {
    added.push({ kind, name, modifiers, type: result, parameters });
  };
  if (primaryParameters) add('constructor', '.ctor', Public, 'void', ...primaryParameters);
  if (!type.has(Modifier.Record)) return added;

  if (primaryParameters?.length) {
    for (const { name, type: text } of primaryParameters) add('property', name, Public | Settable, text);
    add(
      'method',
      'Deconstruct',
      Public,
      'void',
      ...primaryParameters.map(({ name, type: text }): ParameterDeclaration => ({ name, type: text, refKind: 'out' })),
    );
  }
  if (part === type.parts[0]) {
    const names = type.typeParameters.map(({ name }) => `@${name}`);
    const self = { name: 'other', type: names.length > 0 ? `@${type.name}<${names.join()}>` : `@${type.name}` };
    add('method', 'Equals', Public, 'bool', self);
    add('method', 'Equals', Public | Override, 'bool', { name: 'obj', type: 'object' });
    add('method', 'GetHashCode', Public | Override, 'int');
    add('method', 'ToString', Public | Override, 'string');
    add('method', 'PrintMembers', type.isSealed ? Private : Protected, 'bool', {
      name: 'builder',
      type: 'global::System.Text.StringBuilder',
    });
    for (const token of EQUALITIES) add('operator', token, Public | Static, 'bool', self, self);
  }
  const declared = type.sourceParts.flatMap(({ declaration }) => declaration.members);
  return added.filter(
    (member) => !declared.some((own) => own.name === member.name && shapeOf(own) === shapeOf(member)),
  );
}

function shapeOf(member: MemberDeclaration): string {
  return member.parameters?.map(({ type }) => type.replace(/[\s@?]/g, '')).join(';') ?? '';
}
