import type { TypeParameterDeclaration } from '../../declarations/model';
import { GenericParamFlag } from '../ecma335/flags';
import type { MetadataModule } from '../ecma335/module';
import type { Handle } from '../ecma335/schema';
import { Attributes, Marker } from './attributes';
import { compact } from './context';
import { isIdentifier } from './csharp-text';
import { typeText, type GenericScope } from './type-text';

interface Generics {
  readonly scope: GenericScope;
  readonly typeParameters: readonly TypeParameterDeclaration[];
}

/** The type parameters that a type or a method adds to those around it. */
export function readGenerics(module: MetadataModule, owner: Handle, outer: GenericScope): Generics {
  const { GenericParam } = module.tables;
  const isMethod = owner.table === 'MethodDef';
  const all = GenericParam.pointingAt('owner', owner);
  // A nested type repeats the type parameters of the types around it.
  const rows = isMethod ? all : all.slice(outer.ofType.length);
  if (rows.length === 0) return { scope: outer, typeParameters: [] };

  const taken = new Set(outer.ofType);
  const names = rows.map((row) => freeName(GenericParam.text(row, 'name'), taken));
  const scope = isMethod ? { ...outer, ofMethod: names } : { ...outer, ofType: [...outer.ofType, ...names] };
  const typeParameters = rows.map((row, index) => {
    const flags = GenericParam.value(row, 'flags');
    return compact<TypeParameterDeclaration>({
      name: names[index]!,
      variance: flags & GenericParamFlag.Covariant ? 'out' : flags & GenericParamFlag.Contravariant ? 'in' : undefined,
      constraints: readConstraints(module, { table: 'GenericParam', row }, flags, scope),
    });
  });
  return { scope, typeParameters };
}

function freeName(declared: string, taken: Set<string>): string {
  let name = isIdentifier(declared) ? declared : 'T';
  while (taken.has(name)) name += `_${taken.size}`;
  taken.add(name);
  return name;
}

function readConstraints(module: MetadataModule, parameter: Handle, flags: number, scope: GenericScope): string[] {
  const { GenericParamConstraint } = module.tables;
  const isStruct = flags & GenericParamFlag.Struct;
  const constraints: string[] = [];
  if (flags & GenericParamFlag.Class) constraints.push('class');
  if (isStruct) constraints.push(new Attributes(module, parameter).has(Marker.IsUnmanaged) ? 'unmanaged' : 'struct');
  for (const row of GenericParamConstraint.pointingAt('owner', parameter)) {
    const type = module.typeAt(GenericParamConstraint.handle(row, 'constraint'));
    const annotations = new Attributes(module, { table: 'GenericParamConstraint', row }).annotations();
    const text = typeText(module, type, scope, annotations);
    if (text !== 'object' && !(isStruct && text === 'global::System.ValueType')) constraints.push(text);
  }
  if (flags & GenericParamFlag.Constructor && !isStruct) constraints.push('new()');
  if (flags & GenericParamFlag.AllowsRefStruct) constraints.push('allows ref struct');
  return constraints;
}
