import { inOnlyOne } from '../../core/collections';
import type { UsingDirective } from '../../core/using-directive';
import type { NamespaceDeclaration } from '../../declarations/model';

/** A directive, and how many namespace declarations are around it. */
export interface Import extends UsingDirective {
  readonly depth?: number;
}

export function importsIn({ usings, namespaces }: NamespaceDeclaration, depth = 0): Import[] {
  return [
    ...usings.map((using) => ({ ...using, depth })),
    ...namespaces.flatMap((inner) => importsIn(inner, depth + 1)),
  ];
}

/** The namespaces and the static types that only one of two lists of directives imports at some depth. */
export function importsInOnlyOne(a: readonly Import[], b: readonly Import[]): string[] {
  const keysOf = (imports: readonly Import[]): string[] =>
    imports.flatMap(({ alias, target, depth = 0 }) => (alias === undefined ? `${depth} ${target}` : []));
  return inOnlyOne(keysOf(a), keysOf(b)).map((key) => key.replace(/^\d+ (global::)?/, ''));
}

/** A directive inside a namespace may leave out the start of a name. */
export function isImportedBy(targets: Iterable<string>, fullName: string): boolean {
  for (const target of targets) if (fullName === target || fullName.endsWith(`.${target}`)) return true;
  return false;
}
