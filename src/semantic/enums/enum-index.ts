import { getOrAdd, groupBy } from '../../core/collections';
import type { Location } from '../../core/span';
import type { UsingDirective } from '../../core/using-directive';
import type { MemberDeclaration, NamespaceDeclaration, TypeDeclaration } from '../../declarations/model';
import type { SourceUnit } from '../../declarations/source-unit';
import type { Library } from '../../metadata/library';
import type { FileModel } from '../file-model';
import { LibraryAssembly } from '../library-assembly';
import type { Solution } from '../solution';
import type { TypeSymbol } from '../type-symbol';
import { simpleNameOf } from '../type-syntax';
import { LibraryNames } from './library-names';

/** A type declaration in one compilation. It has no symbol until `symbolOf` is asked. */
export interface PlainType {
  readonly file: FileModel;
  readonly declaration: TypeDeclaration;
}

interface Contents {
  readonly types: readonly TypeDeclaration[];
  readonly usings: readonly UsingDirective[];
}

const contentsByUnit = new WeakMap<SourceUnit, Contents>();
const symbolsByFile = new WeakMap<FileModel, Map<TypeDeclaration, TypeSymbol>>();
const indexes = new WeakMap<Solution, EnumIndex>();

function contentsOf(unit: SourceUnit): Contents {
  return getOrAdd(contentsByUnit, unit, () => {
    const types: TypeDeclaration[] = [];
    const usings: UsingDirective[] = [];
    const addType = (type: TypeDeclaration): void => {
      types.push(type);
      type.nested?.forEach(addType);
    };
    const addNamespace = (namespace: NamespaceDeclaration): void => {
      usings.push(...namespace.usings);
      namespace.types.forEach(addType);
      namespace.namespaces.forEach(addNamespace);
    };
    addNamespace(unit.declarations.root);
    return { types, usings };
  });
}

/** Nested ones too. */
export function plainTypesIn(file: FileModel): readonly TypeDeclaration[] {
  return contentsOf(file.unit).types;
}

function plainEnumsIn(file: FileModel): TypeDeclaration[] {
  return plainTypesIn(file).filter(({ kind }) => kind === 'enum');
}

/** With those of its blocks. */
export function plainMembersOf({ members, blocks }: TypeDeclaration): readonly MemberDeclaration[] {
  return blocks ? [...members, ...blocks.flatMap((block) => block.members)] : members;
}

export function symbolOf({ file, declaration }: PlainType): TypeSymbol {
  const byDeclaration = getOrAdd(
    symbolsByFile,
    file,
    () => new Map(file.types.map(({ part, symbol }) => [part.declaration, symbol])),
  );
  return byDeclaration.get(declaration)!;
}

/** It makes no symbols for a file that has no such enum. */
export function enumsIn(file: FileModel, test: (declaration: TypeDeclaration) => boolean = () => true): TypeSymbol[] {
  return plainEnumsIn(file)
    .filter(test)
    .map((declaration) => symbolOf({ file, declaration }));
}

/** The same for one type in every world and under every framework. */
export function identityOf({ assembly, fullName, location }: TypeSymbol): string {
  return location ? `${fullName} ${assembly.name} ${location.path}` : fullName;
}

/** A solution's enums by their simple names, with nothing resolved. Namesakes are merged, so it finds too much. */
export class EnumIndex {
  readonly files: readonly FileModel[];
  /** Each enum in source, once for all the compilations that read its file alike. */
  readonly enums: PlainType[] = [];
  private readonly byName = new Map<string, PlainType[]>();
  private readonly aliases = new Map<string, Set<string>>();
  /** Those that some file imports or declares. */
  private readonly namespaces = new Set<string>();
  private copies?: ReadonlyMap<string, readonly PlainType[]>;
  private libraryList?: readonly LibraryAssembly[];
  private libraryNames?: LibraryNames;

  static of(solution: Solution): EnumIndex {
    return getOrAdd(indexes, solution, () => new EnumIndex(solution));
  }

  private constructor(private readonly solution: Solution) {
    this.files = solution.assemblies.flatMap(({ files }) => files);
    const seen = new Set<SourceUnit>();
    for (const file of this.files) {
      if (seen.has(file.unit)) continue;
      seen.add(file.unit);
      this.addUsings(contentsOf(file.unit).usings);
      for (const declaration of plainEnumsIn(file)) this.enums.push({ file, declaration });
    }
    for (const { compilation, namespaces } of solution.assemblies) {
      this.addUsings(compilation.globalUsings);
      for (const namespace of namespaces) this.namespaces.add(namespace);
    }
    for (const type of this.enums) getOrAdd(this.byName, type.declaration.name, () => []).push(type);
  }

  /** The enum whose name is at a location, in each compilation of its file. */
  copiesAt({ path, start }: Location): TypeSymbol[] {
    this.copies ??= groupBy(
      this.files.flatMap((file) => plainEnumsIn(file).map((declaration) => ({ file, declaration }))),
      ({ file, declaration }) => `${declaration.range!.nameStart} ${file.path}`,
    );
    return this.copies.get(`${start} ${path}`)?.map(symbolOf) ?? [];
  }

  /** Each library once, as one of the compilations sees it. */
  get libraries(): readonly LibraryAssembly[] {
    if (this.libraryList) return this.libraryList;
    const views = new Map<Library, LibraryAssembly>();
    for (const { visible } of this.solution.assemblies) {
      for (const each of visible) if (each instanceof LibraryAssembly) getOrAdd(views, each.library, () => each);
    }
    return (this.libraryList = [...views.values()]);
  }

  /** A simple name, and the simple names that it is an alias of anywhere. */
  meaningsOf(name: string): string[] {
    const names = new Set([name]);
    for (const each of names) this.aliases.get(each)?.forEach((target) => names.add(target));
    return [...names];
  }

  /** The aliases that may stand for one of these simple names. */
  aliasesOf(names: ReadonlySet<string>): string[] {
    return [...this.aliases.keys()].filter((alias) => this.meaningsOf(alias).some((name) => names.has(name)));
  }

  sourceEnumsNamed(dottedName: string): PlainType[] {
    const name = dottedName.slice(dottedName.lastIndexOf('.') + 1);
    return this.meaningsOf(name).flatMap((each) => this.byName.get(each) ?? []);
  }

  libraryEnumsNamed(dottedName: string): TypeSymbol[] {
    this.libraryNames ??= new LibraryNames(this.libraries, this.namespaces);
    const segments = dottedName.split('.');
    const name = segments.pop()!;
    const outer = segments.at(-1);
    const named = (simpleName: string, qualifier: readonly string[]): TypeSymbol[] =>
      this.meaningsOf(simpleName).flatMap((key) => this.libraryNames!.typesNamed(key, qualifier.join('.')));
    // A nested enum is found only together with the name of the type around it.
    const around = outer === undefined ? [] : named(outer, segments.slice(0, -1));
    return [...named(name, segments), ...around.flatMap(({ nestedTypes }) => nestedTypes.get(name) ?? [])].filter(
      ({ kind }) => kind === 'enum',
    );
  }

  private addUsings(usings: readonly UsingDirective[]): void {
    for (const { alias, target } of usings) {
      if (alias === undefined && this.namespaces.has(target)) continue;
      const written = target.replace(/^global::/, '');
      this.namespaces.add(written);
      const name = alias === undefined ? undefined : simpleNameOf(target);
      if (name === undefined) continue;
      this.namespaces.add(written.slice(0, Math.max(0, written.lastIndexOf('.'))));
      getOrAdd(this.aliases, alias!, () => new Set<string>()).add(name);
    }
  }
}
