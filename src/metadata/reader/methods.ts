import { Modifier, type MemberDeclaration, type ParameterDeclaration, type RefKind } from '../../declarations/model';
import { MetadataError } from '../ecma335/byte-reader';
import { MethodFlag, ParamFlag } from '../ecma335/flags';
import type { MetadataModule } from '../ecma335/module';
import { readMethodSignature, unmodified, type MethodSignature, type SignatureType } from '../ecma335/signatures';
import { Attributes, Marker } from './attributes';
import { compact, type ReaderContext } from './context';
import { isIdentifier } from './csharp-text';
import { operatorRole, type MethodRole } from './operators';
import { readGenerics } from './type-parameters';
import { typeText, type GenericScope } from './type-text';

/** The type whose members are being read. */
export interface Owner {
  readonly row: number;
  readonly scope: GenericScope;
  readonly isInterface?: boolean;
  readonly isEnum?: boolean;
}

/** Undefined for a method that C# code in another assembly cannot call. */
export function readMethod(context: ReaderContext, owner: Owner, row: number): MemberDeclaration | undefined {
  const { module } = context;
  const { MethodDef } = module.tables;
  const flags = MethodDef.value(row, 'flags');
  if (!context.memberAccess(flags)) return undefined;
  const signature = methodSignature(module, row);
  const role = methodRole(MethodDef.text(row, 'name'), flags, signature);
  if (!role || signature.isVarArg) return undefined;

  const attributes = new Attributes(module, { table: 'MethodDef', row });
  const { scope, typeParameters } = readGenerics(module, { table: 'MethodDef', row }, owner.scope);
  const [result, ...parameters] = readParameters(module, row, signature, scope);
  if (!result) return undefined;
  if (parameters[0] && flags & MethodFlag.Static && attributes.has(Marker.Extension)) {
    parameters[0] = { ...parameters[0], isThis: true };
  }
  return compact({
    kind: role.kind,
    name: role.name,
    modifiers: methodModifiers(context, owner, row) | (role.modifiers ?? 0) | (result.refKind ? Modifier.Ref : 0),
    type: result.type,
    typeParameters,
    parameters,
    attributes: attributes.declarations(),
  });
}

export function methodSignature(module: MetadataModule, row: number): MethodSignature {
  return readMethodSignature(module.tables.MethodDef.blob(row, 'signature'));
}

/** The result, then the parameters. */
export function readParameters(
  module: MetadataModule,
  methodRow: number,
  signature: MethodSignature,
  scope: GenericScope,
): ParameterDeclaration[] {
  const { MethodDef, Param } = module.tables;
  const types = [signature.result, ...signature.parameters];
  const described = MethodDef.run(methodRow, 'params');
  if (described.length > types.length) throw new MetadataError('a method describes more parameters than it has');
  const rows = new Map(described.map((row) => [Param.value(row, 'sequence'), row]));
  return types.map((type, sequence) => readParameter(module, rows.get(sequence), type, scope));
}

export function methodModifiers(context: ReaderContext, owner: Owner, row: number): number {
  const flags = context.module.tables.MethodDef.value(row, 'flags');
  const attributes = new Attributes(context.module, { table: 'MethodDef', row });
  let modifiers = context.memberAccess(flags);
  if (flags & MethodFlag.Static) modifiers |= Modifier.Static;
  if (flags & MethodFlag.Abstract) modifiers |= Modifier.Abstract;
  if (attributes.has(Marker.IsReadOnly)) modifiers |= Modifier.Readonly;
  if (!(flags & MethodFlag.Virtual)) return modifiers;
  // An override with a covariant result takes a new slot, and says so in an attribute.
  if (!owner.isInterface && (!(flags & MethodFlag.NewSlot) || attributes.has(Marker.PreserveBaseOverrides))) {
    return modifiers | Modifier.Override | (flags & MethodFlag.Final ? Modifier.Sealed : 0);
  }
  // A final method in a new slot is virtual only in order to implement an interface.
  return flags & (MethodFlag.Final | MethodFlag.Abstract) ? modifiers : modifiers | Modifier.Virtual;
}

function methodRole(name: string, flags: number, { isGeneric, parameters }: MethodSignature): MethodRole | undefined {
  if (name === '.ctor') return { kind: 'constructor', name };
  if (name === 'Finalize' && parameters.length === 0 && flags & MethodFlag.Virtual && !(flags & MethodFlag.Abstract)) {
    return { kind: 'destructor', name: '.dtor' };
  }
  if (flags & MethodFlag.SpecialName && !isGeneric) {
    const operator = operatorRole(name, (flags & MethodFlag.Static) !== 0, parameters.length);
    if (operator) return operator;
  }
  return isIdentifier(name) ? { kind: 'method', name } : undefined;
}

function readParameter(
  module: MetadataModule,
  row: number | undefined,
  type: SignatureType,
  scope: GenericScope,
): ParameterDeclaration {
  const { Param } = module.tables;
  const flags = row === undefined ? 0 : Param.value(row, 'flags');
  const attributes = new Attributes(module, row === undefined ? undefined : { table: 'Param', row });
  return compact({
    name: row === undefined ? '' : Param.text(row, 'name'),
    type: typeText(module, type, scope, attributes.annotations()),
    refKind: unmodified(type).kind === 'byRef' ? refKind(flags, attributes) : undefined,
    isParams: attributes.has(Marker.ParamArray) || attributes.has(Marker.ParamCollection),
    isOptional: (flags & ParamFlag.Optional) !== 0,
  });
}

function refKind(flags: number, attributes: Attributes): RefKind {
  if (flags & ParamFlag.Out && !(flags & ParamFlag.In)) return 'out';
  if (attributes.has(Marker.RequiresLocation)) return 'ref readonly';
  return attributes.has(Marker.IsReadOnly) ? 'in' : 'ref';
}
