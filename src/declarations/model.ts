import type { Span } from '../core/span';
import type { UsingDirective } from '../core/using-directive';

/**
 * A type in C# syntax, without comments: as written in source (`List<(int id, T? item)>[]`), and fully qualified
 * from metadata (`global::System.Collections.Generic.List<T>`). Text is small to cache and is resolved only on demand.
 */
export type TypeText = string;

/** Bit flags. Source has those that were written; metadata always has an accessibility. */
export const Modifier = {
  Public: 1 << 0,
  Protected: 1 << 1,
  Internal: 1 << 2,
  Private: 1 << 3,
  File: 1 << 4,
  Static: 1 << 5,
  Abstract: 1 << 6,
  Virtual: 1 << 7,
  Override: 1 << 8,
  Sealed: 1 << 9,
  New: 1 << 10,
  Partial: 1 << 11,
  Readonly: 1 << 12,
  Const: 1 << 13,
  Ref: 1 << 14,
  Async: 1 << 15,
  Unsafe: 1 << 16,
  Extern: 1 << 17,
  Record: 1 << 18,
  Closed: 1 << 19,
  Implicit: 1 << 20,
  /** Implements an interface member explicitly, so that lookup never finds it. */
  ExplicitImplementation: 1 << 21,
  /** Has a block or an expression body, or an accessor with one. Source only. */
  HasBody: 1 << 22,
  /** A property or indexer with `set` or `init`. */
  Settable: 1 << 23,
} as const;

export interface AttributeDeclaration {
  /** As written (`Flags`), or in full from metadata (`System.FlagsAttribute`). */
  readonly name: string;
  /** Each argument's C# text, with its `Name =` or `name:`. */
  readonly arguments?: readonly string[];
  /** `return`, `assembly` and so on. */
  readonly target?: string;
}

export interface TypeParameterDeclaration {
  readonly name: string;
  readonly variance?: 'in' | 'out';
  /** Types, and `class`, `class?`, `struct`, `unmanaged`, `notnull`, `default`, `new()`, `allows ref struct`. */
  readonly constraints?: readonly TypeText[];
}

export type RefKind = 'ref' | 'out' | 'in' | 'ref readonly';

export interface ParameterDeclaration {
  /** Empty for a block's unnamed receiver. */
  readonly name: string;
  readonly type: TypeText;
  readonly refKind?: RefKind;
  readonly isThis?: boolean;
  readonly isParams?: boolean;
  readonly isOptional?: boolean;
  readonly attributes?: readonly AttributeDeclaration[];
}

/** Where a declaration stands in source, from its first attribute to its last token. */
export interface SourceRange extends Span {
  readonly nameStart: number;
  readonly nameEnd: number;
}

export type MemberKind =
  'method' | 'property' | 'indexer' | 'field' | 'event' | 'operator' | 'conversion' | 'constructor' | 'destructor';

export interface MemberDeclaration {
  /** An enum's members are `public static const` fields. */
  readonly kind: MemberKind;
  /**
   * Without `@` or escapes. An operator has its token (`+`, `==`, `true`, `+=`, `checked +`), and is unary or binary
   * by its parameters. The others: `this[]`, `.ctor`, `.cctor`, `.dtor`, and `op_Implicit` or `op_Explicit`.
   */
  readonly name: string;
  readonly modifiers: number;
  /** The result's type without `ref`. `void` for constructors; empty for an enum's members. */
  readonly type: TypeText;
  readonly typeParameters?: readonly TypeParameterDeclaration[];
  readonly parameters?: readonly ParameterDeclaration[];
  readonly attributes?: readonly AttributeDeclaration[];
  /**
   * The C# expression that gives the value, without comments: of each constant that is not a string, and of each static
   * readonly field and static get-only property whose value could be constant (only names, numbers, casts, operators).
   */
  readonly initializer?: string;
}

export interface ExtensionBlockDeclaration {
  readonly typeParameters?: readonly TypeParameterDeclaration[];
  readonly receiver: ParameterDeclaration;
  /** As declared in C#, without the block's type parameters and receiver. */
  readonly members: readonly MemberDeclaration[];
}

export type TypeKind = 'class' | 'struct' | 'interface' | 'enum' | 'delegate';

/** One declaration: a partial type has several. */
export interface TypeDeclaration {
  readonly kind: TypeKind;
  readonly name: string;
  readonly modifiers: number;
  /** Its own, without those of the types around it. */
  readonly typeParameters?: readonly TypeParameterDeclaration[];
  /** The base list; for an enum, its underlying type. */
  readonly bases?: readonly TypeText[];
  readonly primaryParameters?: readonly ParameterDeclaration[];
  /** In metadata, a delegate has only `Invoke`, and the static methods that blocks compile to are left out. */
  readonly members: readonly MemberDeclaration[];
  readonly blocks?: readonly ExtensionBlockDeclaration[];
  readonly nested?: readonly TypeDeclaration[];
  readonly attributes?: readonly AttributeDeclaration[];
  /** For an enum with a `// ecslint: extendible` or `// ecslint: sealed` comment above it or among its attributes. */
  readonly marker?: 'extendible' | 'sealed';
}

export interface SourceMemberDeclaration extends MemberDeclaration {
  /** The variables of one field declaration share `start` and `end`. */
  readonly range: SourceRange;
}

export interface SourceBlockDeclaration extends ExtensionBlockDeclaration {
  readonly members: readonly SourceMemberDeclaration[];
  /** Its name is the `extension` keyword. */
  readonly range: SourceRange;
}

export interface SourceTypeDeclaration extends TypeDeclaration {
  /** Only those that are written. */
  readonly members: readonly SourceMemberDeclaration[];
  /** The method that the compiler makes of a delegate's signature. */
  readonly invoke?: MemberDeclaration;
  readonly blocks?: readonly SourceBlockDeclaration[];
  readonly nested?: readonly SourceTypeDeclaration[];
  readonly range: SourceRange;
}

/** A file's top level, or one namespace declaration in it. */
export interface NamespaceDeclaration extends Span {
  /** Dotted, and relative to the declaration around it. Empty for the file's top level. */
  readonly name: string;
  readonly usings: readonly UsingDirective[];
  readonly types: readonly SourceTypeDeclaration[];
  readonly namespaces: readonly NamespaceDeclaration[];
}

/** An active `#if`, `#elif` or `#else` branch. */
export interface ConditionalRegion extends Span {
  /** The symbols that its own condition and those of the branches before it mention. */
  readonly symbols: readonly string[];
}

/** One file under one set of preprocessor symbols. */
export interface FileDeclarations {
  readonly root: NamespaceDeclaration;
  /** Attributes on the assembly or the module. */
  readonly attributes?: readonly AttributeDeclaration[];
  readonly topLevelStatements?: Span;
  readonly conditionalRegions?: readonly ConditionalRegion[];
  /** The `implicit` or `explicit extension E for T` preview syntax; the name is the `extension` keyword. */
  readonly previewExtensions?: readonly {
    readonly name: string;
    readonly target: TypeText;
    readonly range: SourceRange;
  }[];
  /** Every distinct name that follows a `.` in the file's active code, so that most files need not be read again. */
  readonly accessedNames: readonly string[];
  /** Rules out words that are not in the code, for the same reason. See `mayHaveWord`. */
  readonly wordFilter: string;
  /** The distinct names in its casts, for the same reason. See `castsIn`. */
  readonly castTypeNames?: readonly string[];
  /** False only when the word `switch` is not in the file, for the same reason. */
  readonly hasSwitch?: boolean;
  /** False only when no query starts in the file, for the same reason. */
  readonly hasQuery?: boolean;
  /** By the file's name, or by what its header says. */
  readonly isGenerated?: boolean;
  /** Where the declarations first failed to parse. What was understood is still listed, but may be incomplete. */
  readonly syntaxErrorAt?: number;
  /** With a syntax error: every word in the file, as what was not understood can declare no other name. */
  readonly unreadNames?: readonly string[];
}

/** What a run needs of every file. It is stored apart, so that the rest of the declarations can stay encoded. */
export interface FileSummary extends Pick<FileDeclarations, 'isGenerated' | 'syntaxErrorAt' | 'attributes'> {
  readonly globalUsings?: readonly UsingDirective[];
  /** Each namespace declaration, with its top-level types. */
  readonly namespaces: readonly (readonly [fullName: string, ...keys: string[]])[];
  /** The types with extension members. */
  readonly hosts?: readonly (readonly [namespace: string, key: string, ...memberNames: string[]])[];
  /** The facts by which a search finds the file. */
  readonly marks: Uint32Array;
}

/** How a type is looked up: its name, with a backtick and its arity if it is generic. */
export function typeKey(name: string, arity: number): string {
  return arity === 0 ? name : `${name}\`${arity}`;
}
