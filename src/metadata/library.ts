import type { TypeDeclaration } from '../declarations/model';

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
  /** Internal types and members are listed only when this is not empty. */
  readonly internalsVisibleTo: readonly string[];
  /** The namespaces that directly hold a type. */
  namespaces(): readonly string[];
  typeKeys(namespace: string): readonly string[];
  /** The same object on every call. */
  type(namespace: string, key: string): TypeDeclaration | undefined;
  /** The static classes that declare an extension member, classic or in a block, by the member's name. */
  extensionHosts(): ReadonlyMap<string, readonly TypeAddress[]>;
}
