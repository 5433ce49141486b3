/** A `using` directive, from source text or from a project's `<Using>` item. */
export interface UsingDirective {
  /** A namespace or a type, in C# syntax. */
  readonly target: string;
  readonly alias?: string;
  readonly isStatic?: boolean;
  readonly isGlobal?: boolean;
}
