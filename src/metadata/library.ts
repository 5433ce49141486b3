import type { TypeDeclaration, TypeText } from '../declarations/model';

export interface TypeAddress {
  readonly namespace: string;
  /** See `typeKey`. */
  readonly key: string;
}

/** The top-level types of one assembly or one whole framework, decoded on demand. */
export interface Library {
  /** Equal for two libraries only when their content is. */
  readonly id: string;
  /** For messages: `Newtonsoft.Json`, `net8.0`. */
  readonly name: string;
  readonly isFramework: boolean;
  /**
   * The catalog lacks the version that was asked for, and this is another: a member that is absent may exist. It is the
   * nearest lower one, unless `isLaterVersion` is set, in which case a member that is present may not exist.
   */
  readonly isApproximate?: boolean;
  readonly isLaterVersion?: boolean;
  /** Internal types and members are listed only when this is not empty. */
  readonly internalsVisibleTo: readonly string[];
  /** The namespaces that directly hold a type. */
  namespaces(): readonly string[];
  typeKeys(namespace: string): readonly string[];
  /** The types of a simple name, of any arity. Present where listing all types would be slow. */
  typesNamed?(name: string): readonly TypeAddress[];
  /**
   * The top-level types that may be or hold a type which derives from types with each of these keys, in the order of
   * `namespaces` and `typeKeys`. Present where decoding all types would be slow.
   */
  typesDerivedFromAll?(baseKeys: readonly string[]): readonly TypeAddress[];
  /** The same object on every call. */
  type(namespace: string, key: string): TypeDeclaration | undefined;
  /** A type's base list. Present where that costs much less than the whole type. */
  basesOf?(namespace: string, key: string): readonly TypeText[];
  /** The static classes that declare an extension member, classic or in a block, by the member's name. */
  extensionHosts(): ReadonlyMap<string, readonly TypeAddress[]>;
  /** False when no type of this simple name is declared or used in it. Absent when it cannot tell. */
  mayMention?(name: string): boolean;
  /** The types that are or hold an enum with an attribute of one of these simple names. Absent for a framework. */
  typesWithEnumMarkedBy?(attributeNames: readonly string[]): readonly TypeAddress[];
  /** The full names of the types, internal ones too, that list an interface as their own. Absent for a framework. */
  typesImplementing?(fullName: string): readonly string[];
  /** The names of the methods and properties whose result is or holds one of these types. Absent for a framework. */
  membersReturning?(fullNames: ReadonlySet<string>): readonly string[];
  /** The same for `dynamic`. */
  membersReturningDynamic?(): readonly string[];
}

export interface ExtensionHost extends TypeAddress {
  /** The distinct names of its extension members. */
  readonly names: readonly string[];
}

export function hostsByName(hosts: Iterable<ExtensionHost>): Map<string, TypeAddress[]> {
  const byName = new Map<string, TypeAddress[]>();
  for (const { namespace, key, names } of hosts) {
    const address = { namespace, key };
    for (const name of names) {
      const addresses = byName.get(name);
      if (!addresses) byName.set(name, [address]);
      else if (!addresses.some((other) => other.key === key && other.namespace === namespace)) addresses.push(address);
    }
  }
  return byName;
}

export function basesIn(library: Library, { namespace, key }: TypeAddress): readonly TypeText[] {
  return library.basesOf?.(namespace, key) ?? library.type(namespace, key)?.bases ?? [];
}
