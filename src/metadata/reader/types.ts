import { Modifier, type TypeDeclaration, type TypeKind, type TypeText } from '../../declarations/model';
import { TypeFlag } from '../ecma335/flags';
import type { MetadataModule } from '../ecma335/module';
import type { Handle } from '../ecma335/schema';
import type { SignatureType } from '../ecma335/signatures';
import { enumUnderlyingType } from './attribute-arguments';
import { Attributes, Marker } from './attributes';
import { compact, type ReaderContext } from './context';
import { isIdentifier } from './csharp-text';
import { readExtensionBlocks } from './extension-blocks';
import { readMembers } from './members';
import { readGenerics } from './type-parameters';
import { NO_GENERICS, splitArity, typeText, type GenericScope } from './type-text';

const KIND_BY_BASE = new Map<string | undefined, TypeKind>([
  ['System.Enum', 'enum'],
  ['System.ValueType', 'struct'],
  ['System.MulticastDelegate', 'delegate'],
]);

/** The type's C# name, or undefined if code in another assembly cannot name it. */
export function visibleTypeName(context: ReaderContext, row: number): string | undefined {
  if (!context.typeAccess(row)) return undefined;
  const { name } = splitArity(context.module.tables.TypeDef.text(row, 'name'));
  const attributes = new Attributes(context.module, { table: 'TypeDef', row });
  // Both mark a private copy of a type, such as the compiler makes of COM interfaces.
  const isEmbedded = attributes.has(Marker.Embedded) || attributes.has(Marker.TypeIdentifier);
  return isIdentifier(name) && !isEmbedded ? name : undefined;
}

/** What a type's declaration says before its members. */
interface TypeHeader extends Pick<TypeDeclaration, 'kind' | 'typeParameters'> {
  readonly bases: readonly TypeText[];
  readonly scope: GenericScope;
  readonly attributes: Attributes;
}

export function kindOf(module: MetadataModule, row: number): TypeKind {
  if (module.tables.TypeDef.value(row, 'flags') & TypeFlag.Interface) return 'interface';
  const base = baseClassOf(module, row);
  const kind = KIND_BY_BASE.get(base && module.fullName(base));
  return kind && module.typeName({ table: 'TypeDef', row }).full !== 'System.Enum' ? kind : 'class';
}

function baseClassOf(module: MetadataModule, row: number): SignatureType | undefined {
  const handle = module.tables.TypeDef.handle(row, 'extends');
  return handle.row === 0 ? undefined : module.typeAt(handle);
}

export function readTypeHeader(context: ReaderContext, row: number, outer: GenericScope = NO_GENERICS): TypeHeader {
  const { module } = context;
  const handle: Handle = { table: 'TypeDef', row };
  const attributes = new Attributes(module, handle);
  const kind = kindOf(module, row);
  const { scope, typeParameters } = readGenerics(module, handle, outer);

  let bases: TypeText[] = [];
  if (kind === 'enum') bases = [typeText(module, enumUnderlyingType(module, row), scope)];
  else if (kind !== 'delegate') bases = readInterfaces(context, handle, scope);
  const base = kind === 'class' && baseClassOf(module, row);
  const baseClass = base ? typeText(module, base, scope, attributes.annotations()) : 'object';
  if (baseClass !== 'object') bases.unshift(baseClass);
  return { kind, typeParameters, bases, scope, attributes };
}

export function readTypeDeclaration(
  context: ReaderContext,
  row: number,
  outer: GenericScope = NO_GENERICS,
): TypeDeclaration {
  const { module } = context;
  // This also stops a walk that nests too deeply.
  const { path } = module.typeName({ table: 'TypeDef', row });
  const flags = module.tables.TypeDef.value(row, 'flags');
  const { kind, typeParameters, bases, scope, attributes } = readTypeHeader(context, row, outer);
  const extensions = attributes.has(Marker.Extension) ? readExtensionBlocks(context, row) : undefined;
  const members = readMembers(
    context,
    { row, scope, isInterface: kind === 'interface', isEnum: kind === 'enum' },
    (member) => member.table !== 'MethodDef' || !extensions?.implementationMethods.has(member.row),
  );
  return compact(
    {
      kind,
      name: splitArity(path.at(-1)!).name,
      modifiers: context.typeAccess(row) | kindModifiers(kind, flags, attributes),
      typeParameters,
      bases,
      members:
        kind === 'delegate'
          ? members
              .filter(({ name }) => name === 'Invoke')
              .map((invoke) => ({ ...invoke, modifiers: Modifier.Public | (invoke.modifiers & Modifier.Ref) }))
          : members,
      blocks: extensions?.blocks,
      nested: module
        .nestedTypes(row)
        .filter((nested) => visibleTypeName(context, nested))
        .map((nested) => readTypeDeclaration(context, nested, scope)),
      attributes: attributes.declarations(kind === 'enum'),
    },
    'members',
  );
}

function kindModifiers(kind: TypeKind, flags: number, attributes: Attributes): number {
  if (kind === 'struct') {
    return (
      (attributes.has(Marker.IsByRefLike) ? Modifier.Ref : 0) |
      (attributes.has(Marker.IsReadOnly) ? Modifier.Readonly : 0)
    );
  }
  if (kind !== 'class') return 0;
  if (flags & TypeFlag.Abstract) return flags & TypeFlag.Sealed ? Modifier.Static : Modifier.Abstract;
  return flags & TypeFlag.Sealed ? Modifier.Sealed : 0;
}

/** Hidden interfaces are left out, since a base that cannot be resolved would make the whole type unknown. */
function readInterfaces(context: ReaderContext, type: Handle, scope: GenericScope): TypeText[] {
  const { module } = context;
  const { InterfaceImpl } = module.tables;
  return InterfaceImpl.pointingAt('type', type).flatMap((row) => {
    const implemented = module.typeAt(InterfaceImpl.handle(row, 'interface'));
    const text = typeText(
      module,
      implemented,
      scope,
      new Attributes(module, { table: 'InterfaceImpl', row }).annotations(),
    );
    return isHidden(context, implemented) ? [] : text;
  });
}

function isHidden(context: ReaderContext, type: SignatureType): boolean {
  if (type.kind !== 'named') return 'inner' in type && isHidden(context, type.inner);
  const { namespace, path } = context.module.typeName(type.handle);
  if (type.handle.table === 'TypeRef' && !context.isPublicElsewhere(namespace, path[0]!)) return true;
  let part: Handle | undefined = type.handle;
  for (; part?.table === 'TypeDef'; part = context.module.enclosingType(part)) {
    if (!visibleTypeName(context, part.row)) return true;
  }
  return type.typeArguments.some((argument) => isHidden(context, argument));
}
