import { distinct, getOrAdd, groupBy } from '../core/collections';
import { Fact, type FactKind } from '../core/facts';
import { type Memo, noteRead, remember } from '../core/reads';
import type { Location } from '../core/span';
import type { UsingDirective } from '../core/using-directive';
import type { SourceTypeDeclaration } from '../declarations/model';
import { contentsOf } from '../declarations/plain';
import type { Library } from '../metadata/library';
import { bareAttributeName } from '../symbols/attributes';
import type { FileModel } from '../symbols/file-model';
import { LibraryAssembly } from '../symbols/library-assembly';
import { LibraryNames } from '../symbols/library-names';
import type { SourceMember } from '../symbols/member-symbol';
import type { Solution } from '../symbols/solution';
import type { TypeSymbol } from '../symbols/type-symbol';
import { simpleNameOf } from '../symbols/type-syntax';

/** A type declaration in one compilation. It has no symbol until `symbolOf` is asked. */
export interface PlainType {
  readonly file: FileModel;
  readonly declaration: SourceTypeDeclaration;
}

const symbolsByFile = new WeakMap<FileModel, Memo<Map<SourceTypeDeclaration, TypeSymbol>>>();
const indexes = new WeakMap<Solution, EnumIndex>();

/** Nested ones too. */
export function plainTypesIn(file: FileModel): readonly SourceTypeDeclaration[] {
  return contentsOf(file.unit.declarations.root).types;
}

function plainEnumsIn(file: FileModel): SourceTypeDeclaration[] {
  return plainTypesIn(file).filter(({ kind }) => kind === 'enum');
}

/** `undefined` for a declaration that is not the file's. */
export function symbolOf({ file, declaration }: PlainType): TypeSymbol | undefined {
  const byDeclaration = remember(
    symbolsByFile,
    file,
    () => new Map(file.types.map(({ part, symbol }) => [part.declaration, symbol])),
  );
  return byDeclaration.get(declaration);
}

export function symbolsOf(types: readonly PlainType[]): TypeSymbol[] {
  return types.flatMap((type) => symbolOf(type) ?? []);
}

/** The members that are written in this one declaration. */
export function membersOf(type: PlainType): SourceMember[] {
  return (
    symbolOf(type)
      ?.membersIn(type.file)
      .filter(({ part }) => part.declaration === type.declaration) ?? []
  );
}

/** It makes no symbols for a file that has no such enum. */
export function enumsIn(
  file: FileModel,
  test: (declaration: SourceTypeDeclaration) => boolean = () => true,
): TypeSymbol[] {
  return symbolsOf(
    plainEnumsIn(file)
      .filter(test)
      .map((declaration) => ({ file, declaration })),
  );
}

/** The enum whose name is at a location, in each compilation of its file. */
export function enumCopiesAt({ path, start }: Location, solution: Solution): TypeSymbol[] {
  return solution.viewsOf(path).flatMap((file) => enumsIn(file, ({ range }) => range.nameStart === start));
}

/** The same for one type in every world and under every framework. */
export function identityOf({ assembly, fullName, location }: TypeSymbol): string {
  return location ? `${fullName} ${assembly.name} ${location.path}` : fullName;
}

/**
 * Finds a solution's enums by simple names, with nothing resolved. Namesakes are merged, so it finds too much. An enum
 * in source is given once for all the compilations that read its file alike.
 */
export class EnumIndex {
  private readonly found = new Map<string, Memo<readonly PlainType[]>>();
  private readonly meanings = new Map<string, Memo<readonly string[]>>();
  private readonly inLibraries = new Map<string, readonly TypeSymbol[]>();
  private readonly projectAliases: readonly UsingDirective[];
  private views?: ReadonlyMap<Library, LibraryAssembly>;
  private latest?: ReadonlySet<Library>;

  static of(solution: Solution): EnumIndex {
    return getOrAdd(indexes, solution, () => new EnumIndex(solution));
  }

  private constructor(private readonly solution: Solution) {
    this.projectAliases = solution.inputs.flatMap(({ compilation }) =>
      compilation.globalUsings.filter(({ alias }) => alias !== undefined),
    );
  }

  /** Each library once, as one of the compilations sees it. */
  get libraries(): ReadonlyMap<Library, LibraryAssembly> {
    if (this.views) return this.views;
    const views = new Map<Library, LibraryAssembly>();
    for (const { visible } of this.solution.assemblies) {
      for (const each of visible) if (each instanceof LibraryAssembly) getOrAdd(views, each.library, () => each);
    }
    return (this.views = views);
  }

  /** The aliases that may stand for one of these simple names. */
  aliasesOf(names: Iterable<string>): string[] {
    const all = new Set(names);
    const given = all.size;
    for (const name of all) {
      for (const { alias, target } of this.usingsWith(Fact.AliasTarget, name))
        if (alias !== undefined && simpleNameOf(target) === name) all.add(alias);
    }
    return [...all].slice(given);
  }

  sourceEnumsNamed(dottedName: string): PlainType[] {
    return this.meaningsOf(dottedName.slice(dottedName.lastIndexOf('.') + 1)).flatMap((name) =>
      this.enumsWith(Fact.Enum, name, (declaration) => declaration.name === name),
    );
  }

  sourceEnumsWithMember(name: string): readonly PlainType[] {
    return this.enumsWith(Fact.EnumMember, name, ({ members }) => members.some((member) => member.name === name));
  }

  /** Those with a marker comment, or with what may be one of these attributes. */
  sourceEnumsMarkedBy(bareNames: readonly string[]): PlainType[] {
    const aliases = this.aliasesOf(bareNames.flatMap((name) => [name, `${name}Attribute`])).map(bareAttributeName);
    return [
      ...this.enumsWith(Fact.EnumMarker, '', ({ marker }) => marker !== undefined),
      ...distinct([...bareNames, ...aliases]).flatMap((name) =>
        this.enumsWith(Fact.EnumMarker, name, ({ attributes = [] }) =>
          attributes.some((attribute) => bareAttributeName(attribute.name) === name),
        ),
      ),
    ];
  }

  libraryEnumsNamed(dottedName: string): TypeSymbol[] {
    const [name, outer] = dottedName.split('.').reverse() as [string, string?];
    const named = (simpleName: string): TypeSymbol[] =>
      this.meaningsOf(simpleName).flatMap((key) => this.libraryTypesNamed(key));
    // A nested enum is found only together with the name of the type around it.
    const nested = outer === undefined ? [] : named(outer).flatMap((type) => type.nestedType(name) ?? []);
    return [...named(name), ...nested].filter(({ kind }) => kind === 'enum');
  }

  /** A simple name, and the simple names that it is an alias of anywhere. */
  private meaningsOf(name: string): readonly string[] {
    return remember(this.meanings, name, () => {
      const names = new Set([name]);
      for (const each of names) {
        for (const { alias, target } of this.usingsWith(Fact.Alias, each))
          if (alias === each) names.add(simpleNameOf(target) ?? each);
      }
      return [...names];
    });
  }

  private usingsWith(kind: FactKind, name: string): UsingDirective[] {
    const units = this.solution.unitsWith(kind, name);
    for (const { path } of units) noteRead(Fact.Imports, path);
    return [...this.projectAliases, ...units.flatMap(({ declarations }) => contentsOf(declarations.root).usings)];
  }

  private enumsWith(
    kind: FactKind,
    name: string,
    test: (type: SourceTypeDeclaration) => boolean,
  ): readonly PlainType[] {
    return remember(this.found, `${kind} ${name}`, () =>
      [...groupBy(this.solution.filesWith(kind, name), ({ unit }) => unit).values()]
        .map((views) => views[0]!)
        .flatMap((file) =>
          plainEnumsIn(file)
            .filter(test)
            .map((declaration) => ({ file, declaration })),
        ),
    );
  }

  /** Of each framework, only the latest version counts. */
  private libraryTypesNamed(name: string): readonly TypeSymbol[] {
    return getOrAdd(this.inLibraries, name, () => {
      const latest = (this.latest ??= latestOf([...this.libraries.keys()]));
      return LibraryNames.of(this.solution)
        .typesNamed(name)
        .filter(({ library, key }) => key === name && latest.has(library))
        .flatMap(({ library, namespace, key }) => this.libraries.get(library)?.ownType(namespace, key) ?? []);
    });
  }
}

function latestOf(libraries: readonly Library[]): Set<Library> {
  const versionOf = ({ name }: Library): number =>
    // .NET Framework writes 4.7.2 as `net472`.
    parseFloat(/\d+\.\d+/.exec(name)?.[0] ?? `0.${name.replace(/\D/g, '')}`);
  const families = groupBy(libraries, (library) => (library.isFramework ? library.name.replace(/\d/g, '') : library));
  return new Set(
    [...families.values()].map((versions) => versions.reduce((a, b) => (versionOf(b) > versionOf(a) ? b : a))),
  );
}
