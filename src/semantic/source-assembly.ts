import { getOrAdd } from '../core/collections';
import type { SourceUnit } from '../declarations/source-unit';
import type { TypeAddress } from '../metadata/library';
import type { Compilation } from '../project/model';
import { Assembly } from './assembly';
import { FileModel } from './file-model';
import type { MemberSymbol } from './member-symbol';
import type { IndexedPart, SourceIndex, SourceProject } from './source-index';
import { TypeSymbol } from './type-symbol';

/** One compilation's code, seen together with one set of libraries. */
export class SourceAssembly extends Assembly {
  readonly origin = 'source';
  readonly name: string;
  readonly compilation: Compilation;
  private readonly symbols = new Map<readonly IndexedPart[], TypeSymbol>();
  private readonly models = new Map<SourceUnit, FileModel>();
  private readonly hidingNamespaces = new Map<string, boolean>();
  private visibleAssemblies?: readonly Assembly[];
  private allFiles?: readonly FileModel[];
  private allExtensions?: readonly MemberSymbol[];

  constructor(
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
  get visibleSources(): SourceAssembly[] {
    return this.visible.filter((assembly) => assembly instanceof SourceAssembly);
  }

  get namespaces(): ReadonlySet<string> {
    return this.index.namespaces;
  }

  get ownExtensionHosts(): ReadonlyMap<string, readonly TypeAddress[]> {
    return this.index.extensionHosts;
  }

  protected get friends(): readonly string[] {
    return this.index.friends;
  }

  get files(): readonly FileModel[] {
    return (this.allFiles ??= this.project.input.units.map((unit) => this.fileOf(unit)));
  }

  /** Its own extension members, classic and in blocks. */
  get extensions(): readonly MemberSymbol[] {
    return (this.allExtensions ??= [...this.ownExtensionHosts].flatMap(([name, hosts]) =>
      hosts.flatMap(({ namespace, key }) => this.ownType(namespace, key)!.extensionsNamed(name)),
    ));
  }

  fileOf(unit: SourceUnit): FileModel {
    return getOrAdd(this.models, unit, () => new FileModel(this, unit));
  }

  ownType(namespace: string, key: string): TypeSymbol | undefined {
    const parts = this.index.types.get(namespace)?.get(key);
    return (
      parts &&
      getOrAdd(
        this.symbols,
        parts,
        () =>
          new TypeSymbol(
            this,
            namespace,
            undefined,
            parts.map(({ unit, container, declaration }) => {
              const file = this.fileOf(unit);
              this.project.pathsWithSymbols.add(unit.path);
              return { declaration, file, outerScope: () => file.scopeOf(container) };
            }),
          ),
      )
    );
  }

  ownTopLevelTypes(): TypeSymbol[] {
    return [...this.index.types].flatMap(([namespace, types]) =>
      [...types.keys()].map((key) => this.ownType(namespace, key)!),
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
