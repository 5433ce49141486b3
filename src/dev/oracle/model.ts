import type { Span } from '../../core/span';
import type { UsingDirective } from '../../core/using-directive';

/** What the compiler is given. Only `id` and `files` are needed. */
export interface OracleCompilation {
  readonly id: string;
  /** A file without `text` is read from its path. */
  readonly files: readonly { readonly path: string; readonly text?: string }[];
  /** The default is the id. */
  readonly assemblyName?: string;
  /** The default is `net10.0`. */
  readonly framework?: string;
  /** Shared frameworks beyond the base one, such as `Microsoft.AspNetCore.App`. */
  readonly frameworkReferences?: readonly string[];
  readonly assemblyFiles?: readonly string[];
  /** Ids of earlier compilations of the batch. */
  readonly references?: readonly string[];
  /** The default is 14. */
  readonly languageVersion?: number;
  /** All of them: the framework adds none. */
  readonly defines?: readonly string[];
  readonly usings?: readonly UsingDirective[];
  readonly internalsVisibleTo?: readonly string[];
  /** As the `Nullable` property: `enable`, `annotations` and so on. */
  readonly nullable?: string;
  /** Checks XML documentation comments. */
  readonly docs?: boolean;
  readonly unsafe?: boolean;
  /** Needed for top-level statements. */
  readonly isExecutable?: boolean;
  /** More arguments for csc, such as `/nowarn:1591` or `/optimize`. */
  readonly arguments?: readonly string[];
}

/** A whole csc command line, whose relative paths start at `folder`. Its source generators are run. */
export interface CommandLine {
  readonly id: string;
  readonly folder: string;
  readonly commandLine: readonly string[];
}

export interface Questions {
  readonly uses?: boolean;
  /** The uses also include calls without a dot. */
  readonly simpleCalls?: boolean;
  readonly dump?: boolean;
  /** Diagnostics are then left out, so that bodies need not be compiled. */
  readonly shadows?: boolean;
}

export interface CompilerDiagnostic extends Span {
  readonly code: string;
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly path?: string;
  readonly line: number;
}

export interface CompilerTarget {
  /** See `signatureOf`. */
  readonly signature: string;
  readonly isExtension: boolean;
  /** Where its name is, when it is in source. */
  readonly path?: string;
  readonly offset?: number;
}

/** A name after a dot, or an operator. The span is the whole call's, in the C# that was compiled. */
export interface CompilerUse extends Span {
  readonly path: string;
  readonly offset: number;
  /** `crashed` is for each use in a member on which the compiler throws. */
  readonly verdict: 'bound' | 'ambiguous' | 'none' | 'crashed';
  /** Absent for a predefined operator. */
  readonly target?: CompilerTarget;
  /** Of the whole call. See `typeNameOf`. */
  readonly type?: string;
  /** The codes of the errors within the use, its receiver and arguments included. */
  readonly errors?: readonly string[];
  /** The target is in a framework's reference pack. */
  readonly isOfFramework?: boolean;
  readonly isInExpressionTree?: boolean;
  /** In generated code: where a `#line` directive says that the token's text comes from. */
  readonly origin?: { readonly path: string; readonly line: number; readonly column: number; readonly text: string };
}

/** A type or a member as compiled. A classic extension method and the same method in a block are equal. */
export interface DumpedMember {
  /** With names, nullability, constraints and default values. */
  readonly signature: string;
  /** Those of its parameters, type parameters and result too. */
  readonly attributes: readonly string[];
  /** Its IL, then that of its lambdas, local functions and state machines. */
  readonly body: readonly string[];
}

export interface ShadowProbe {
  readonly member: CompilerTarget;
  /** A member without a body cannot be probed. */
  readonly verdict: 'shadowed' | 'reachable' | 'reachable-by-lambda' | 'reachable-through-class' | 'unprobed';
  readonly winner?: CompilerTarget;
}

export interface OracleAnswer {
  readonly id: string;
  /** Errors and warnings of the compiler itself; no analyzer runs. */
  readonly diagnostics: readonly CompilerDiagnostic[];
  readonly uses?: readonly CompilerUse[];
  /** Sorted by signature. Absent when there are errors. */
  readonly dump?: readonly DumpedMember[];
  readonly shadows?: readonly ShadowProbe[];
}
