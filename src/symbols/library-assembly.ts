import { getOrAdd } from '../core/collections';
import type { TypeDeclaration } from '../declarations/model';
import type { Library, TypeAddress } from '../metadata/library';
import { Assembly, withEnclosingNamespaces } from './assembly';
import { Scope } from './scope';
import { TypeSymbol } from './type-symbol';

const namespacesByLibrary = new WeakMap<Library, ReadonlySet<string>>();

/** A framework or a package's assembly, among the other libraries of one compilation. */
export class LibraryAssembly extends Assembly {
  readonly name: string;
  readonly origin: 'package' | 'framework';
  private readonly symbols = new Map<TypeDeclaration, TypeSymbol>();
  private readonly scope = new Scope(this, undefined, undefined, { namespace: '' });
  private visibleAssemblies?: readonly Assembly[];

  constructor(
    readonly library: Library,
    private readonly siblings: readonly LibraryAssembly[],
  ) {
    super();
    this.name = library.name;
    this.origin = library.isFramework ? 'framework' : 'package';
  }

  get visible(): readonly Assembly[] {
    return (this.visibleAssemblies ??= [this, ...this.siblings.filter((sibling) => sibling !== this)]);
  }

  protected get namespaces(): ReadonlySet<string> {
    return getOrAdd(namespacesByLibrary, this.library, () => withEnclosingNamespaces(this.library.namespaces()));
  }

  protected get ownExtensionHosts(): ReadonlyMap<string, readonly TypeAddress[]> {
    return this.library.extensionHosts();
  }

  protected hasFriend(name: string): boolean {
    return this.library.internalsVisibleTo.some((friend) => friend.toLowerCase() === name);
  }

  ownType(namespace: string, key: string): TypeSymbol | undefined {
    const declaration = this.library.type(namespace, key);
    return (
      declaration &&
      getOrAdd(
        this.symbols,
        declaration,
        () => new TypeSymbol(this, namespace, undefined, [{ declaration, outerScope: () => this.scope }]),
      )
    );
  }

  ownTopLevelTypes(): TypeSymbol[] {
    return this.library
      .namespaces()
      .flatMap((namespace) => this.library.typeKeys(namespace).flatMap((key) => this.ownType(namespace, key) ?? []));
  }

  hasFileTypes(): boolean {
    return false;
  }
}
