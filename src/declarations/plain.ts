// Questions about declarations that need nothing resolved.
import { getOrAdd } from '../core/collections';
import type { UsingDirective } from '../core/using-directive';
import {
  type FileDeclarations,
  type MemberDeclaration,
  Modifier,
  type NamespaceDeclaration,
  type ParameterDeclaration,
  type SourceMemberDeclaration,
  type SourceTypeDeclaration,
  type TypeDeclaration,
  typeKey,
} from './model';

export interface Contents {
  /** Nested ones too. */
  readonly types: readonly SourceTypeDeclaration[];
  readonly usings: readonly UsingDirective[];
}

const contentsByRoot = new WeakMap<NamespaceDeclaration, Contents>();

export function contentsOf(root: NamespaceDeclaration): Contents {
  return getOrAdd(contentsByRoot, root, () => {
    const types: SourceTypeDeclaration[] = [];
    const usings: UsingDirective[] = [];
    const addType = (type: SourceTypeDeclaration): void => {
      types.push(type);
      type.nested?.forEach(addType);
    };
    const addNamespace = (namespace: NamespaceDeclaration): void => {
      for (const using of namespace.usings) usings.push(using);
      namespace.types.forEach(addType);
      namespace.namespaces.forEach(addNamespace);
    };
    addNamespace(root);
    return { types, usings };
  });
}

/** The file's top level and namespace declarations, less those that only enclose other namespaces. */
export function codeHoldersOf({ root, topLevelStatements, attributes }: FileDeclarations): Set<NamespaceDeclaration> {
  // No call is ever written in a file that `#if` has emptied, or that is there for the assembly's attributes.
  const isBare = root.types.length + root.namespaces.length === 0 && !topLevelStatements;
  if (isBare && (root.usings.length === 0 || attributes?.length)) return new Set();
  const all = [root];
  for (const { namespaces } of all) for (const inner of namespaces) all.push(inner);
  return new Set(
    all.filter(
      (each) => each.types.length > 0 || each.namespaces.length === 0 || (each === root && topLevelStatements),
    ),
  );
}

/** With those of its blocks. */
export function writtenMembersOf({ members, blocks }: SourceTypeDeclaration): readonly SourceMemberDeclaration[] {
  return blocks ? [...members, ...blocks.flatMap((block) => block.members)] : members;
}

/** The written members, or a delegate's `Invoke`. */
export function plainMembersOf(type: SourceTypeDeclaration): readonly MemberDeclaration[] {
  return type.invoke ? [type.invoke] : writtenMembersOf(type);
}

export function isClassicExtension(member: MemberDeclaration): boolean {
  return member.kind === 'method' && member.parameters?.[0]?.isThis === true;
}

/** Classic and in blocks, with repeats. */
export function extensionNames({ members, blocks = [] }: TypeDeclaration): string[] {
  return [...members.filter(isClassicExtension), ...blocks.flatMap((block) => block.members)].map(({ name }) => name);
}

export function isOperatorName(name: string): boolean {
  return /^[^\p{L}_]/u.test(name);
}

export function qualify(namespace: string, name: string): string {
  return namespace === '' ? name : `${namespace}.${name}`;
}

export function keyOf({ name, typeParameters }: TypeDeclaration): string {
  return typeKey(name, typeParameters?.length ?? 0);
}

/** A `file` type is filed under a key that only its own file asks for. */
export function fileTypeKey(key: string, path: string): string {
  return `${key}|${path}`;
}

export function indexKeyOf(declaration: TypeDeclaration, path: string): string {
  return declaration.modifiers & Modifier.File ? fileTypeKey(keyOf(declaration), path) : keyOf(declaration);
}

/** How many arguments a list of parameters takes. */
export function argumentRangeOf(parameters: readonly Pick<ParameterDeclaration, 'isOptional' | 'isParams'>[]): {
  readonly least: number;
  readonly most: number;
} {
  return {
    least: parameters.findLastIndex(({ isOptional, isParams }) => !isOptional && !isParams) + 1,
    most: parameters.at(-1)?.isParams ? Infinity : parameters.length,
  };
}
