import { getOrAdd } from '../core/collections';
import { Fact, type FactKind } from '../core/facts';
import { noteRead } from '../core/reads';
import { codeHoldersOf } from '../declarations/plain';
import type { SourceUnit } from '../declarations/source-unit';
import type { TypeAddress } from '../metadata/library';
import type { CompilationForRules } from '../project/model/build-settings';
import { Assembly } from './assembly';
import { FileModel } from './file-model';
import type { ExtensionMember } from './member-symbol';
import type { Scope } from './scope';
import type { Solution } from './solution';
import type { SourceIndex, SourceProject } from './source-index';
import { type TypePart, TypeSymbol } from './type-symbol';

/** One compilation's code, seen together with one set of libraries. */
export class SourceAssembly extends Assembly {
  readonly origin = 'source';
  readonly name: string;
  readonly compilation: CompilationForRules;
  private readonly symbols = new Map<readonly SourceUnit[], TypeSymbol>();
  private readonly models = new Map<SourceUnit, FileModel>();
  private readonly hidingNamespaces = new Map<string, boolean>();
  private visibleAssemblies?: readonly Assembly[];
  private visibleProjects?: readonly SourceAssembly[];
  private allFiles?: readonly FileModel[];

  constructor(
    readonly solution: Solution,
    readonly project: SourceProject,
    private readonly findReferences: () => readonly Assembly[],
  ) {
    super();
    this.compilation = project.input.compilation;
    this.name = this.compilation.assemblyName;
  }

  get index(): SourceIndex {
    return this.project.index;
  }

  get languageVersion(): number {
    return this.compilation.languageVersion.number;
  }

  get visible(): readonly Assembly[] {
    return (this.visibleAssemblies ??= [this, ...this.findReferences()]);
  }

  /** This project and the projects that it references. */
  get visibleSources(): readonly SourceAssembly[] {
    return (this.visibleProjects ??= this.visible.filter((assembly) => assembly instanceof SourceAssembly));
  }

  protected get namespaces(): ReadonlySet<string> {
    return this.index.namespaces;
  }

  protected get ownExtensionHosts(): ReadonlyMap<string, readonly TypeAddress[]> {
    return this.index.extensionHosts;
  }

  get hasFriends(): boolean {
    noteRead(Fact.AssemblyAttributes, this.compilation.id);
    return this.index.friends.size > 0;
  }

  protected hasFriend(name: string): boolean {
    noteRead(Fact.Friend, this.compilation.id, name);
    return this.index.friends.has(name);
  }

  /** A result that looked at these is outdated by a change to any declaration. `filesWith` is more sparing. */
  get files(): readonly FileModel[] {
    noteRead(Fact.AllDeclarations);
    return (this.allFiles ??= this.project.input.units.map((unit) => this.fileOf(unit)));
  }

  /** The paths of its first and its last file. */
  get endFiles(): string[] {
    noteRead(Fact.EndFiles, this.compilation.id);
    const { files } = this.compilation;
    return [...files.slice(0, 1), ...files.slice(-1)];
  }

  /** The scopes of all its files that hold code, or would if any were written. */
  get scopesWithCode(): Scope[] {
    noteRead(Fact.AllImports, this.compilation.id);
    return this.project.input.units.flatMap((unit) => {
      const holders = codeHoldersOf(unit.declarations);
      return [...this.fileOf(unit).scopes].flatMap(([declaration, scope]) => (holders.has(declaration) ? scope : []));
    });
  }

  /** Its own among the files that `Solution.filesWith` finds. */
  filesWith(kind: FactKind, name?: string): FileModel[] {
    const units = this.solution.unitsWith(kind, name).filter((unit) => this.project.holds(unit));
    for (const { path } of units) noteRead(Fact.Declarations, path);
    return units.map((unit) => this.fileOf(unit));
  }

  /** Classic and in blocks. */
  ownExtensionsNamed(name: string): ExtensionMember[] {
    noteRead(Fact.Extension, name);
    const hosts = this.ownExtensionHosts.get(name) ?? [];
    return hosts.flatMap(({ namespace, key }) => this.ownType(namespace, key)?.extensionsNamed(name) ?? []);
  }

  fileOf(unit: SourceUnit): FileModel {
    return getOrAdd(this.models, unit, () => new FileModel(this, unit));
  }

  ownType(namespace: string, key: string): TypeSymbol | undefined {
    const fileAt = key.indexOf('|');
    noteRead(Fact.Type, fileAt < 0 ? key : key.slice(0, fileAt));
    const units = this.index.types.get(namespace)?.get(key);
    return (
      units &&
      getOrAdd(this.symbols, units, () => {
        const parts = this.index.partsOf(namespace, key).map(({ unit, container, declaration }): TypePart => {
          const file = this.fileOf(unit);
          return { declaration, file, outerScope: () => file.scopeOf(container) };
        });
        return new TypeSymbol(this, namespace, undefined, parts);
      })
    );
  }

  ownTopLevelTypes(): TypeSymbol[] {
    noteRead(Fact.AllDeclarations);
    return [...this.index.types].flatMap(([namespace, types]) =>
      [...types.keys()].flatMap((key) => this.ownType(namespace, key) ?? []),
    );
  }

  hasFileTypes(path: string): boolean {
    return this.index.pathsWithFileTypes.has(path);
  }

  /** Whether a reference that cannot be read is named as if it added to this namespace. */
  mayHaveUnseenTypesIn(namespace: string): boolean {
    return getOrAdd(this.hidingNamespaces, namespace, () => {
      const prefix = `${namespace.toLowerCase()}.`;
      return this.compilation.unresolvedReferences.some((reference) => {
        const name = `${reference.toLowerCase()}.`;
        // A bare vendor name such as `Microsoft` says nothing about a package's namespaces.
        return prefix.startsWith(name) || (namespace.includes('.') && name.startsWith(prefix));
      });
    });
  }
}
