import { distinct, getOrAdd } from '../../core/collections';
import type { UsingDirective } from '../../core/using-directive';
import type { NamespaceDeclaration, TypeDeclaration, TypeText } from '../../declarations/model';
import { extensionNames, isOperatorName, keyOf, qualify } from '../../declarations/plain';
import type { SourceUnit } from '../../declarations/source-unit';
import type { Library, TypeAddress } from '../../metadata/library';
import { type Assembly, withEnclosingNamespaces } from '../../symbols/assembly';
import type { Solution } from '../../symbols/solution';
import type { Holder } from './compilation-pairs';
import { isImportedBy } from './imports';
import { namesIn } from './type-words';

/** The one name under which all operators go, as a use does not say which it means. */
export const OPERATORS = 'operator';

/** A type's declaration, with nothing resolved. */
export interface PlainType {
  readonly declaration: TypeDeclaration;
  readonly namespace: string;
  /** With its arity. */
  readonly fullName: string;
  readonly origin: Assembly['origin'];
  /** The type that it is nested in. */
  readonly outer?: PlainType;
}

/** Something of a name, with the file or the library that has it. */
export interface Entry<T> {
  readonly holder: Holder;
  read(): readonly T[];
}

const indexes = new WeakMap<Solution, TypeIndex>();
// Both sides of an upgrade get one object for a declaration that they share.
const sourceTypes = new WeakMap<TypeDeclaration, PlainType>();
const libraryTypes = new WeakMap<TypeDeclaration, readonly PlainType[]>();

/** What all the compilations of a solution have, by simple name. A library's type is decoded when it is read. */
export class TypeIndex {
  readonly aliases = new Map<string, Entry<TypeText>[]>();
  /** For an alias, and for a type in source with an implicit operator: the names of the types that it takes. */
  readonly takenBy = new Map<string, string[]>();
  /** The classes that have an extension, by its name. */
  readonly hosts = new Map<string, Entry<PlainType>[]>();
  /** The parts of all namespaces' names. */
  readonly namespaceParts = new Set<string>();
  private readonly enclosingNamespaces = new Set<string>();
  private readonly innerImports = new Set<string>();
  private readonly allImports = new Set<string>();
  private readonly types = new Map<string, Entry<PlainType>[]>();

  static of(solution: Solution): TypeIndex {
    return getOrAdd(indexes, solution, () => new TypeIndex(solution));
  }

  private constructor({ inputs }: Solution) {
    for (const unit of distinct(inputs.flatMap(({ units }) => units))) this.addNamespace(unit, unit.declarations.root);
    const libraries = distinct(inputs.flatMap((input) => input.libraries));
    for (const library of libraries) this.addLibrary(library);
    for (const { compilation } of inputs) compilation.globalUsings.forEach((using) => this.addUsing(using));
    for (const namespace of withEnclosingNamespaces(this.enclosingNamespaces)) this.enclosingNamespaces.add(namespace);
    const namespaces = [...this.enclosingNamespaces, ...libraries.flatMap((library) => library.namespaces())];
    for (const namespace of distinct(namespaces))
      for (const part of namespace.split('.')) this.namespaceParts.add(part);
  }

  /** Without those of the libraries that can be asked by name. */
  typesNamed(name: string): readonly Entry<PlainType>[] {
    return this.types.get(name) ?? [];
  }

  /** Whether the types of a namespace can be nearer to some code than those that its file imports at the top. */
  isNear(namespace: string): boolean {
    return this.enclosingNamespaces.has(namespace) || isImportedBy(this.innerImports, namespace);
  }

  /** Whether any code can mean the types of a namespace by their simple names. */
  isInScope(namespace: string): boolean {
    return this.allImports.has(namespace) || this.isNear(namespace);
  }

  private addNamespace(holder: SourceUnit, declaration: NamespaceDeclaration, namespace = ''): void {
    this.enclosingNamespaces.add(namespace);
    for (const using of declaration.usings) {
      const { alias, target } = using;
      this.addUsing(using);
      if (alias !== undefined) getOrAdd(this.aliases, alias, () => []).push({ holder, read: () => [target] });
      else if (namespace !== '') this.innerImports.add(target.replace('global::', ''));
    }
    for (const type of declaration.types) this.addType(holder, type, namespace);
    for (const inner of declaration.namespaces) this.addNamespace(holder, inner, qualify(namespace, inner.name));
  }

  private addUsing({ alias, target }: UsingDirective): void {
    if (alias !== undefined) getOrAdd(this.takenBy, alias, () => []).push(...namesIn(target));
    else this.allImports.add(target.replace('global::', ''));
  }

  private addType(holder: SourceUnit, declaration: TypeDeclaration, namespace: string, outer?: PlainType): void {
    const type = getOrAdd(sourceTypes, declaration, () => plainType(declaration, namespace, 'source', outer));
    const types = [type];
    const entry = { holder, read: () => types };
    getOrAdd(this.types, declaration.name, () => []).push(entry);
    this.addHost(extensionNames(declaration), entry);
    for (const { kind, parameters = [] } of declaration.members)
      if (kind === 'conversion')
        getOrAdd(this.takenBy, declaration.name, () => []).push(...parameters.flatMap(({ type }) => namesIn(type)));
    declaration.nested?.forEach((nested) => this.addType(holder, nested, namespace, type));
  }

  private addLibrary(holder: Library): void {
    const entryAt = (address: TypeAddress): Entry<PlainType> => ({ holder, read: () => typesAt(holder, address) });
    for (const [name, addresses] of holder.extensionHosts())
      for (const address of addresses) this.addHost([name], entryAt(address));
    for (const namespace of holder.typesNamed ? [] : holder.namespaces())
      for (const key of holder.typeKeys(namespace))
        getOrAdd(this.types, key.replace(/`\d+$/, ''), () => []).push(entryAt({ namespace, key }));
  }

  private addHost(names: readonly string[], entry: Entry<PlainType>): void {
    for (const name of distinct(names.map((each) => (isOperatorName(each) ? OPERATORS : each))))
      getOrAdd(this.hosts, name, () => []).push(entry);
  }
}

/** A library's type and those nested in it, which go under its name, since every mention of them has that. */
export function typesAt(library: Library, { namespace, key }: TypeAddress): readonly PlainType[] {
  const origin = library.isFramework ? 'framework' : 'package';
  const withNested = (declaration: TypeDeclaration, outer?: PlainType): PlainType[] => {
    const type = plainType(declaration, namespace, origin, outer);
    return [type, ...(declaration.nested?.flatMap((nested) => withNested(nested, type)) ?? [])];
  };
  const type = library.type(namespace, key);
  return type ? getOrAdd(libraryTypes, type, () => withNested(type)) : [];
}

function plainType(
  declaration: TypeDeclaration,
  namespace: string,
  origin: Assembly['origin'],
  outer?: PlainType,
): PlainType {
  return { declaration, namespace, fullName: qualify(outer?.fullName ?? namespace, keyOf(declaration)), origin, outer };
}
