import { Modifier, type MemberDeclaration } from '../../declarations/model';
import { FieldFlag, MEMBER_ACCESS_MASK, Semantics } from '../ecma335/flags';
import type { MetadataModule } from '../ecma335/module';
import type { Handle } from '../ecma335/schema';
import { Element, readFieldSignature, readMethodSignature, unmodified } from '../ecma335/signatures';
import { Attributes, Marker } from './attributes';
import { compact, type ReaderContext } from './context';
import { castText, isIdentifier, readDecimalLiteral, readLiteral } from './csharp-text';
import { methodModifiers, methodSignature, readMethod, readParameters, type Owner } from './methods';
import { serializedTypeText, typeText } from './type-text';

/** The members that other assemblies can see, of those that pass a test: fields, properties, events, then methods. */
export function readMembers(
  context: ReaderContext,
  owner: Owner,
  isWanted: (member: Handle) => boolean = () => true,
): MemberDeclaration[] {
  const { TypeDef, PropertyMap, EventMap } = context.module.tables;
  const accessorMethods = new Set<number>();
  const read = (table: Handle['table'], rows: number[], readOne: ReadMember): MemberDeclaration[] =>
    rows.flatMap((row) => (isWanted({ table, row }) && readOne(context, owner, row, accessorMethods)) || []);

  const properties = PropertyMap.indexBy('parent')
    .get(owner.row)
    ?.flatMap((row) => PropertyMap.run(row, 'properties'));
  const events = EventMap.indexBy('parent')
    .get(owner.row)
    ?.flatMap((row) => EventMap.run(row, 'events'));
  return [
    ...read('Field', TypeDef.run(owner.row, 'fields'), readField),
    ...read('Property', properties ?? [], readProperty),
    ...read('Event', events ?? [], readEvent),
    ...read(
      'MethodDef',
      TypeDef.run(owner.row, 'methods').filter((row) => !accessorMethods.has(row)),
      readMethod,
    ),
  ];
}

/** Adds the methods that the member stands for to `accessorMethods`. */
type ReadMember = (
  context: ReaderContext,
  owner: Owner,
  row: number,
  accessorMethods: Set<number>,
) => MemberDeclaration | undefined;

const readField: ReadMember = (context, owner, row) => {
  const { module } = context;
  const { Field } = module.tables;
  const flags = Field.value(row, 'flags');
  let modifiers = context.memberAccess(flags);
  if (!modifiers || flags & FieldFlag.RuntimeSpecialName) return undefined;
  const name = Field.text(row, 'name');
  if (!isIdentifier(name)) return undefined;

  const attributes = new Attributes(module, { table: 'Field', row });
  const signature = readFieldSignature(Field.blob(row, 'signature'));
  const type = fixedBufferType(attributes) ?? typeText(module, signature, owner.scope, attributes.annotations());
  const decimal = attributes.value(Marker.DecimalConstant);
  if (flags & FieldFlag.Static) modifiers |= Modifier.Static;
  if (flags & FieldFlag.Literal || decimal) modifiers |= Modifier.Const;
  else if (flags & FieldFlag.InitOnly) modifiers |= Modifier.Readonly;
  if (unmodified(signature).kind === 'byRef') modifiers |= Modifier.Ref;

  let initializer = decimal && readDecimalLiteral(decimal);
  if (flags & FieldFlag.Literal && type !== 'string') {
    initializer = constantLiteral(module, row);
    const isOfEnumType = signature.kind === 'named' && initializer !== 'null';
    if (initializer && isOfEnumType && !owner.isEnum) initializer = castText(type, initializer);
  }
  return compact<MemberDeclaration>({
    kind: 'field',
    name,
    modifiers,
    type: owner.isEnum ? '' : type,
    attributes: attributes.declarations(owner.isEnum),
    initializer,
  });
};

const readProperty: ReadMember = (context, owner, row, accessorMethods) => {
  const { module } = context;
  const { Property } = module.tables;
  const accessors = visibleAccessors(context, { table: 'Property', row });
  const [widest] = accessors;
  const name = Property.text(row, 'name');
  if (!widest || !isIdentifier(name)) return undefined;
  const { result, parameters } = readMethodSignature(Property.blob(row, 'signature'));
  const isIndexer = parameters.length > 0;
  // C# sees a property with parameters as its accessor methods, unless it is the type's default member.
  if (
    isIndexer &&
    !new Attributes(module, { table: 'TypeDef', row: owner.row }).strings(Marker.DefaultMember).includes(name)
  ) {
    return undefined;
  }
  for (const { method } of accessors) accessorMethods.add(method);

  const attributes = new Attributes(module, { table: 'Property', row });
  let modifiers = methodModifiers(context, owner, widest.method) & ~Modifier.Readonly;
  if (accessors.some(({ semantics }) => semantics & Semantics.Setter)) modifiers |= Modifier.Settable;
  if (unmodified(result).kind === 'byRef') modifiers |= Modifier.Ref;
  return compact<MemberDeclaration>({
    kind: isIndexer ? 'indexer' : 'property',
    name: isIndexer ? 'this[]' : name,
    modifiers,
    type: typeText(module, result, owner.scope, attributes.annotations()),
    parameters: isIndexer
      ? readParameters(module, widest.method, methodSignature(module, widest.method), owner.scope).slice(
          1,
          parameters.length + 1,
        )
      : undefined,
    attributes: attributes.declarations(),
  });
};

const readEvent: ReadMember = (context, owner, row, accessorMethods) => {
  const { module } = context;
  const { Event } = module.tables;
  const accessors = visibleAccessors(context, { table: 'Event', row });
  const name = Event.text(row, 'name');
  if (!accessors[0] || !isIdentifier(name)) return undefined;
  for (const { method } of accessors) accessorMethods.add(method);
  const attributes = new Attributes(module, { table: 'Event', row });
  return compact<MemberDeclaration>({
    kind: 'event',
    name,
    modifiers: methodModifiers(context, owner, accessors[0].method),
    type: typeText(module, module.typeAt(Event.handle(row, 'type')), owner.scope, attributes.annotations()),
    attributes: attributes.declarations(),
  });
};

/** The most accessible comes first. */
function visibleAccessors(context: ReaderContext, member: Handle): { method: number; semantics: number }[] {
  const { MethodDef, MethodSemantics } = context.module.tables;
  const access = (method: number): number => MethodDef.value(method, 'flags') & MEMBER_ACCESS_MASK;
  return MethodSemantics.pointingAt('association', member)
    .map((row) => ({
      method: MethodSemantics.value(row, 'method'),
      semantics: MethodSemantics.value(row, 'semantics'),
    }))
    .filter(({ method, semantics }) => semantics & Semantics.AccessorMask && context.memberAccess(access(method)))
    .sort((a, b) => access(b.method) - access(a.method));
}

function constantLiteral({ tables: { Constant } }: MetadataModule, fieldRow: number): string | undefined {
  const [row] = Constant.pointingAt('parent', { table: 'Field', row: fieldRow });
  if (row === undefined) return undefined;
  const element = Constant.value(row, 'type') & 0xff;
  if (element === Element.String) return undefined;
  return element === Element.Class ? 'null' : readLiteral(Constant.blob(row, 'value'), element);
}

/** `fixed int x[4]` is stored as a nested struct, and used as a pointer. */
function fixedBufferType(attributes: Attributes): string | undefined {
  const [element] = attributes.strings(Marker.FixedBuffer);
  return element === undefined ? undefined : `${serializedTypeText(element)}*`;
}
