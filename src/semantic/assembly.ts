import { getOrAdd } from '../core/collections';
import { typeKey } from '../declarations/model';
import type { TypeAddress } from '../metadata/library';
import { KEYWORD_TYPES } from './keywords';
import type { MemberSymbol } from './member-symbol';
import type { TypeSymbol } from './type-symbol';
import { construct, type Type } from './types';

interface NamespaceView {
  readonly declaring: readonly Assembly[];
  readonly types: Map<string, TypeSymbol | 'ambiguous' | undefined>;
}

const NO_HOSTS: readonly TypeSymbol[] = [];

/** The types of one project or library, and the view that its code has of everything it references. */
export abstract class Assembly {
  private readonly views = new Map<string, NamespaceView>();
  private readonly hostsByName = new Map<string, readonly TypeSymbol[]>();
  private hostTables?: readonly (readonly [Assembly, Assembly['ownExtensionHosts']])[];
  private readonly coreTypes = new Map<string, TypeSymbol | undefined>();

  abstract readonly name: string;
  abstract readonly origin: 'source' | 'package' | 'framework';
  /** This assembly, then its references. */
  abstract get visible(): readonly Assembly[];
  /** Its own namespaces, with those that only enclose others. */
  abstract get namespaces(): ReadonlySet<string>;
  /** Its own static classes with an extension member, by the member's name. */
  abstract get ownExtensionHosts(): ReadonlyMap<string, readonly TypeAddress[]>;
  protected abstract get friends(): readonly string[];
  /** A top-level type that it declares itself. */
  abstract ownType(namespace: string, key: string): TypeSymbol | undefined;
  abstract ownTopLevelTypes(): Iterable<TypeSymbol>;

  /** Whether one of its own files declares a `file` type. */
  abstract hasFileTypes(path: string): boolean;

  showsInternalsTo(other: Assembly | undefined): boolean {
    if (other === this) return true;
    const name = other?.name.toLowerCase();
    return this.friends.some((friend) => friend.toLowerCase() === name);
  }

  seesNamespace(namespace: string): boolean {
    return this.view(namespace).declaring.length > 0;
  }

  /** The accessible top-level type that code in this assembly means by a name. */
  findType(namespace: string, key: string, path?: string): TypeSymbol | 'ambiguous' | undefined {
    const local = path !== undefined && this.hasFileTypes(path) && this.ownType(namespace, fileTypeKey(key, path));
    if (local) return local;
    const { declaring, types } = this.view(namespace);
    if (declaring.length === 0) return undefined;
    return getOrAdd(types, key, () => {
      const found = declaring
        .flatMap((assembly) => assembly.ownType(namespace, key) ?? [])
        .filter((type) => type.accessibility === 'public' || type.assembly.showsInternalsTo(this));
      if (found.length < 2 || found[0]!.assembly === this) return found[0];
      // A package that repeats a framework type is a stand-in for it on other frameworks.
      const inFramework = found.find((type) => type.assembly.origin === 'framework');
      return inFramework ?? 'ambiguous';
    });
  }

  /** The static classes, in this assembly and its references, that have an extension member of this name. */
  extensionHosts(name: string): readonly TypeSymbol[] {
    let hosts = this.hostsByName.get(name);
    if (hosts) return hosts;
    // This is asked for every name after a dot in every file, and few are an extension's.
    hosts = NO_HOSTS;
    this.hostTables ??= this.visible
      .map((each) => [each, each.ownExtensionHosts] as const)
      .filter(([, table]) => table.size > 0);
    for (const [assembly, table] of this.hostTables) {
      const found = table.get(name)?.flatMap(({ namespace, key }) => assembly.ownType(namespace, key) ?? []);
      if (found) hosts = hosts.concat(found);
    }
    this.hostsByName.set(name, hosts);
    return hosts;
  }

  /** Whatever their accessibility. */
  extensionsNamed(name: string): MemberSymbol[] {
    return this.extensionHosts(name).flatMap((host) => host.extensionsNamed(name));
  }

  /** A type that the language relies on, such as `System.Threading.Tasks.Task`. */
  coreType(fullName: string, ...args: Type[]): Type {
    const definition = getOrAdd(this.coreTypes, typeKey(fullName, args.length), () => {
      const dot = fullName.lastIndexOf('.');
      const [namespace, key] = [fullName.slice(0, dot), typeKey(fullName.slice(dot + 1), args.length)];
      const found =
        this.visible.find(({ origin }) => origin === 'framework')?.ownType(namespace, key) ??
        this.findType(namespace, key);
      return found === 'ambiguous' ? undefined : found;
    });
    return construct(definition, args);
  }

  keywordType(keyword: string): Type {
    return this.coreType(`System.${KEYWORD_TYPES.get(keyword)}`);
  }

  nullable(type: Type): Type {
    return this.coreType('System.Nullable', type);
  }

  tuple(elements: readonly Type[], names: readonly (string | undefined)[] = []): Type {
    const args = elements.length < 8 ? elements : [...elements.slice(0, 7), this.tuple(elements.slice(7))];
    const type = this.coreType('System.ValueTuple', ...args);
    return type.kind === 'named' && names.some(Boolean) ? { ...type, tupleNames: names } : type;
  }

  private view(namespace: string): NamespaceView {
    return getOrAdd(this.views, namespace, () => ({
      declaring: this.visible.filter((assembly) => assembly.namespaces.has(namespace)),
      types: new Map(),
    }));
  }
}

/** A `file` type is filed under a key that only its own file asks for. */
export function fileTypeKey(key: string, path: string): string {
  return `${key}|${path}`;
}

export function withEnclosingNamespaces(namespaces: Iterable<string>): Set<string> {
  const all = new Set(['']);
  for (let name of namespaces) {
    for (; !all.has(name); name = name.slice(0, Math.max(0, name.lastIndexOf('.')))) all.add(name);
  }
  return all;
}
