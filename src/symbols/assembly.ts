import { distinct, getOrAdd } from '../core/collections';
import { Fact } from '../core/facts';
import { type Memo, memoOf, noteRead, recall, remember } from '../core/reads';
import { typeKey } from '../declarations/model';
import { fileTypeKey, isOperatorName } from '../declarations/plain';
import type { TypeAddress } from '../metadata/library';
import { KEYWORD_TYPES } from './keywords';
import type { ExtensionMember } from './member-symbol';
import type { TypeSymbol } from './type-symbol';
import { construct, type Type } from './types';

interface NamespaceView {
  readonly declaring: readonly Assembly[];
  readonly types: Map<string, readonly TypeSymbol[]>;
}

const NO_TYPES: readonly TypeSymbol[] = [];
const NO_HOSTS: Memo<readonly TypeSymbol[]> = { value: NO_TYPES, reads: [] };

/** The types of one project or library, and the view that its code has of everything it references. */
export abstract class Assembly {
  private readonly views = new Map<string, NamespaceView>();
  private readonly hostsByName = new Map<string, Memo<readonly TypeSymbol[]>>();
  private hostTables?: readonly { assembly: Assembly; table: ReadonlyMap<string, readonly TypeAddress[]> }[];
  private operators?: readonly string[];
  private readonly coreTypes = new Map<string, Memo<TypeSymbol | undefined>>();

  abstract readonly name: string;
  abstract readonly origin: 'source' | 'package' | 'framework';
  /** This assembly, then its references. */
  abstract get visible(): readonly Assembly[];
  /** Its own namespaces, with those that only enclose others. */
  protected abstract get namespaces(): ReadonlySet<string>;
  /** Its own static classes with an extension member, by the member's name. */
  protected abstract get ownExtensionHosts(): ReadonlyMap<string, readonly TypeAddress[]>;
  /** Whether it shows its internals to the assembly with this name, which is in lower case. */
  protected abstract hasFriend(name: string): boolean;
  /** A top-level type that it declares itself. */
  abstract ownType(namespace: string, key: string): TypeSymbol | undefined;
  abstract ownTopLevelTypes(): Iterable<TypeSymbol>;

  /** Whether one of its own files declares a `file` type. */
  abstract hasFileTypes(path: string): boolean;

  showsInternalsTo(other: Assembly | undefined): boolean {
    return other === this || (other !== undefined && this.hasFriend(other.name.toLowerCase()));
  }

  seesNamespace(namespace: string): boolean {
    if (this.origin === 'source') noteRead(Fact.Namespace, namespace);
    return this.view(namespace).declaring.length > 0;
  }

  /** The accessible top-level type that code in this assembly means by a name. */
  findType(namespace: string, key: string, path?: string): TypeSymbol | 'ambiguous' | undefined {
    if (this.origin === 'source') noteRead(Fact.Type, key);
    const local = path !== undefined && this.hasFileTypes(path) && this.ownType(namespace, fileTypeKey(key, path));
    if (local) return local;
    const { declaring, types } = this.view(namespace);
    if (declaring.length === 0) return undefined;
    const declared = getOrAdd(types, key, () => {
      const all = declaring.flatMap((assembly) => assembly.ownType(namespace, key) ?? NO_TYPES);
      return all.length > 0 ? all : NO_TYPES;
    });
    if (declared === NO_TYPES) return undefined;
    const found = declared.filter((type) => type.accessibility === 'public' || type.assembly.showsInternalsTo(this));
    if (found.length < 2 || found[0]!.assembly === this) return found[0];
    // A package that repeats a framework type is a stand-in for it on other frameworks.
    return found.find((type) => type.assembly.origin === 'framework') ?? 'ambiguous';
  }

  /** The static classes, in this assembly and its references, that have an extension member of this name. */
  extensionHosts(name: string): readonly TypeSymbol[] {
    noteRead(Fact.Extension, name);
    return recall(getOrAdd(this.hostsByName, name, () => this.findHosts(name)));
  }

  /** The tokens of the operators that extensions declare, in this assembly and its references. */
  get extensionOperators(): readonly string[] {
    noteRead(Fact.ExtensionOperators);
    return (this.operators ??= distinct(
      this.visible.flatMap(({ ownExtensionHosts }) => [...ownExtensionHosts.keys()].filter(isOperatorName)),
    ));
  }

  /** Whatever their accessibility. */
  extensionsNamed(name: string): ExtensionMember[] {
    return this.extensionHosts(name).flatMap((host) => host.extensionsNamed(name));
  }

  /** A type that the language relies on, such as `System.Threading.Tasks.Task`. */
  coreType(fullName: string, ...args: Type[]): Type {
    const definition = remember(this.coreTypes, typeKey(fullName, args.length), () => {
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

  private findHosts(name: string): Memo<readonly TypeSymbol[]> {
    const tables = (this.hostTables ??= this.visible
      .map((assembly) => ({ assembly, table: assembly.ownExtensionHosts }))
      .filter(({ table }) => table.size > 0));
    // This is asked for every name after a dot in every file, and few are an extension's.
    if (!tables.some(({ table }) => table.has(name))) return NO_HOSTS;
    return memoOf(() =>
      tables.flatMap(
        ({ assembly, table }) =>
          table.get(name)?.flatMap(({ namespace, key }) => assembly.ownType(namespace, key) ?? []) ?? [],
      ),
    );
  }

  private view(namespace: string): NamespaceView {
    return getOrAdd(this.views, namespace, () => ({
      declaring: this.visible.filter((assembly) => assembly.namespaces.has(namespace)),
      types: new Map(),
    }));
  }
}

export function withEnclosingNamespaces(namespaces: Iterable<string>): Set<string> {
  const all = new Set(['']);
  for (let name of namespaces) {
    for (; !all.has(name); name = name.slice(0, Math.max(0, name.lastIndexOf('.')))) all.add(name);
  }
  return all;
}
