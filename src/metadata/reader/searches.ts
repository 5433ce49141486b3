// Searches through a whole assembly's tables, which decode no type.
import { distinct } from '../../core/collections';
import type { MetadataModule } from '../ecma335/module';
import { type SignatureType, unmodified } from '../ecma335/signatures';
import { methodSignature } from './methods';

export function typesImplementing(module: MetadataModule, fullName: string): string[] {
  const { InterfaceImpl } = module.tables;
  return InterfaceImpl.rows()
    .filter((row) => module.fullName(module.typeAt(InterfaceImpl.handle(row, 'interface'))) === fullName)
    .map((row) => module.typeName(InterfaceImpl.handle(row, 'type')).full);
}

export function membersReturning(module: MetadataModule, fullNames: ReadonlySet<string>): string[] {
  const holdsOne = (written: SignatureType): boolean => {
    const type = unmodified(written);
    if ('inner' in type) return holdsOne(type.inner);
    return type.kind === 'named' && (fullNames.has(module.fullName(type) ?? '') || type.typeArguments.some(holdsOne));
  };
  const { MethodDef } = module.tables;
  const rows = MethodDef.rows().filter((row) => holdsOne(methodSignature(module, row).result));
  return distinct(rows.map((row) => MethodDef.text(row, 'name').replace(/^get_/, '')));
}
