// Searches through a whole assembly's tables, which decode no type.
import { distinct } from '../../core/collections';
import type { AttributeDeclaration } from '../../declarations/model';
import type { MetadataModule, TypeName } from '../ecma335/module';
import type { Handle } from '../ecma335/schema';
import { type SignatureType, unmodified } from '../ecma335/signatures';
import { Attributes, Marker } from './attributes';
import { methodSignature } from './methods';
import { kindOf } from './types';

/** ECMA-335 II.23.1.10. */
const [ACCESS_MASK, PROTECTED] = [7, 4];

export function typesImplementing(module: MetadataModule, fullName: string): string[] {
  const { InterfaceImpl } = module.tables;
  return InterfaceImpl.rows()
    .filter((row) => module.fullName(module.typeAt(InterfaceImpl.handle(row, 'interface'))) === fullName)
    .map((row) => module.typeName(InterfaceImpl.handle(row, 'type')).full);
}

/** The enums, nested ones too, that have an attribute of one of these simple names. */
export function enumsMarkedBy(module: MetadataModule, attributeNames: readonly string[]): TypeName[] {
  const isMarker = ({ name }: AttributeDeclaration): boolean => attributeNames.includes(name.replace(/.*\./, ''));
  return module.tables.TypeDef.rows()
    .filter((row) => kindOf(module, row) === 'enum')
    .map((row): Handle => ({ table: 'TypeDef', row }))
    .filter((type) => new Attributes(module, type).declarations(true).some(isMarker))
    .map((type) => module.typeName(type));
}

export function membersReturning(module: MetadataModule, fullNames: ReadonlySet<string>): string[] {
  const holdsOne = (written: SignatureType): boolean => {
    const type = unmodified(written);
    if ('inner' in type) return holdsOne(type.inner);
    return type.kind === 'named' && (fullNames.has(module.fullName(type) ?? '') || type.typeArguments.some(holdsOne));
  };
  return namesOfMethods(module, (row) => holdsOne(methodSignature(module, row).result));
}

export function membersReturningDynamic(module: MetadataModule): string[] {
  const { MethodDef, Param } = module.tables;
  const isDynamicResult = (row: number): boolean =>
    Param.value(row, 'sequence') === 0 && new Attributes(module, { table: 'Param', row }).has(Marker.Dynamic);
  return namesOfMethods(module, (row) => MethodDef.run(row, 'params').some(isDynamicResult));
}

/** Of the public and protected methods that pass a test. A getter stands for its property. */
function namesOfMethods({ tables: { MethodDef } }: MetadataModule, test: (row: number) => boolean): string[] {
  const rows = MethodDef.rows().filter(
    (row) => (MethodDef.value(row, 'flags') & ACCESS_MASK) >= PROTECTED && test(row),
  );
  return distinct(rows.map((row) => MethodDef.text(row, 'name').replace(/^get_/, '')));
}
