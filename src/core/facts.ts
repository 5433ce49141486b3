/**
 * What a result can rest on. Whoever hands out such data notes the fact (`reads.ts`), and an edit is turned into the
 * facts that it changes (`cache/changed-facts.ts`). The comments give what each kind is named by.
 */
export const Fact = {
  /** Nothing. It counts as changed in every run. */
  Volatile: 0,
  /** A question to the settings. */
  Setting: 1,
  /** A path: the file's text, and the compilations that hold it. */
  File: 2,
  /** A path: the file's declarations, but for their offsets. */
  Declarations: 3,
  /** Nothing: the declarations of all files. */
  AllDeclarations: 4,
  /** A path: the file's using directives. */
  Imports: 5,
  /** A compilation's id: the using directives of all its files, and which scopes hold code. */
  AllImports: 6,
  /** A compilation's id: which of its files come first and last. */
  EndFiles: 7,
  /** Nothing: which files do not parse, and the words in them. */
  SyntaxErrors: 8,
  /** A compilation's id: the attributes on its assembly. */
  AssemblyAttributes: 9,
  /** A compilation's id, and an assembly's name in lower case: whether the one shows its internals to the other. */
  Friend: 10,
  /** A full name: whether there is such a namespace. */
  Namespace: 11,
  /** A `typeKey`, and the name of the type around it if it is nested: the headers of such types. */
  Type: 12,
  /** A type's name: all its members, blocks and nested types. */
  Contents: 13,
  /** A type's name and a member's. */
  Member: 14,
  /** The name of a member or a primary parameter of any type. */
  AnyMember: 15,
  /** An extension member's name. */
  Extension: 16,
  /** Nothing: which operators extensions declare. */
  ExtensionOperators: 17,
  /** A simple name: what derives from it directly. */
  DerivedTypes: 18,
  /** A word: the declarations that hand out a value with it in its type. */
  Mentions: 19,

  // The rest say which files have something. See `file-summary.ts`.

  /** A name after a dot. */
  Access: 20,
  /** The same, in a file that declares extensions. */
  AccessNearExtensions: 21,
  /** The name of an explicitly implemented member. */
  ExplicitImplementation: 22,
  /** An alias. */
  Alias: 23,
  /** The simple name of an alias's target. */
  AliasTarget: 24,
  /** An enum's name. */
  Enum: 25,
  /** The name of an enum's member. */
  EnumMember: 26,
  /** The bare name of an enum's attribute, or nothing for a marker comment. */
  EnumMarker: 27,
  /** Nothing: an enum. */
  AnyEnum: 28,
  /** Nothing: a cast or a constant that may add to an enum. */
  EnumExtension: 29,
  /** Nothing: the word `dynamic`. */
  DynamicWord: 30,
} as const;

export type FactKind = (typeof Fact)[keyof typeof Fact];

/** A fact is kept as a hash. Two that collide cause needless work, and never a wrong result. */
export function factOf(kind: FactKind, name = '', detail = ''): number {
  return factOfHashes(kind, hashOfText(name), hashOfText(detail));
}

/** Thirty bits, so that V8 keeps it unboxed. */
export function factOfHashes(kind: number, name: number, detail: number): number {
  return scramble(scramble(name + kind) + detail) >>> 2;
}

/** FNV-1a. */
export function hashOfText(text: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash >> 1;
}

export function scramble(value: number): number {
  const mixed = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) ^ (mixed >>> 16);
}

export const VOLATILE = factOf(Fact.Volatile);
