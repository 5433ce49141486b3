import { getOrAdd } from '../core/collections';
import {
  type MemberDeclaration,
  Modifier,
  type NamespaceDeclaration,
  type TypeDeclaration,
  typeKey,
} from '../declarations/model';
import type { SourceUnit } from '../declarations/source-unit';
import type { UsingDirective } from '../core/using-directive';
import type { Library, TypeAddress } from '../metadata/library';
import type { Compilation } from '../project/model';
import { fileTypeKey, withEnclosingNamespaces } from './assembly';
import { qualify } from './scope';

export interface CompilationInput {
  readonly compilation: Compilation;
  readonly units: readonly SourceUnit[];
  readonly libraries: readonly Library[];
}

export interface IndexedPart {
  readonly unit: SourceUnit;
  readonly container: NamespaceDeclaration;
  readonly declaration: TypeDeclaration;
}

export function isClassicExtension(member: MemberDeclaration): boolean {
  return member.kind === 'method' && member.parameters?.[0]?.isThis === true;
}

export function indexKeyOf(declaration: TypeDeclaration, path: string): string {
  const key = typeKey(declaration.name, declaration.typeParameters?.length ?? 0);
  return declaration.modifiers & Modifier.File ? fileTypeKey(key, path) : key;
}

/** One compilation, indexed on first use: a run that the cache mostly answers needs few of them. */
export class SourceProject {
  private built?: SourceIndex;

  constructor(
    readonly input: CompilationInput,
    readonly pathsWithSymbols: Set<string>,
  ) {}

  get index(): SourceIndex {
    return (this.built ??= new SourceIndex(this.input));
  }
}

/** Where each name of one compilation is declared. It resolves nothing, so every view of the project shares it. */
export class SourceIndex {
  readonly types = new Map<string, Map<string, IndexedPart[]>>();
  readonly extensionHosts = new Map<string, TypeAddress[]>();
  readonly pathsWithFileTypes = new Set<string>();
  readonly globalUsings: UsingDirective[];
  readonly friends: string[];
  readonly namespaces: ReadonlySet<string>;
  readonly hasSyntaxErrors: boolean;
  /** For each file with a syntax error; undefined for one that could not be read at all. */
  private readonly unreadNames: (ReadonlySet<string> | undefined)[];

  constructor(readonly input: CompilationInput) {
    this.globalUsings = [...input.compilation.globalUsings];
    this.friends = [...input.compilation.internalsVisibleTo];
    for (const unit of input.units) {
      const { root, attributes } = unit.declarations;
      this.addNamespace(unit, root, '');
      this.globalUsings.push(...root.usings.filter((using) => using.isGlobal));
      for (const attribute of attributes ?? []) {
        if (!/\bInternalsVisibleTo(Attribute)?$/.test(attribute.name)) continue;
        const friend = /^[^"]*"\s*([^",]*[^",\s])/.exec(attribute.arguments?.[0] ?? '')?.[1];
        if (friend) this.friends.push(friend);
      }
    }
    this.namespaces = withEnclosingNamespaces(this.types.keys());
    this.unreadNames = input.units
      .filter(({ declarations }) => declarations.syntaxErrorAt !== undefined)
      .map(({ declarations: { unreadNames } }) => unreadNames && new Set(unreadNames));
    this.hasSyntaxErrors = this.unreadNames.length > 0;
  }

  /** Whether a declaration with this word may have been lost to a syntax error. */
  mayHaveUnread(word: string): boolean {
    return this.unreadNames.some((names) => names?.has(word) ?? true);
  }

  private addNamespace(unit: SourceUnit, container: NamespaceDeclaration, namespace: string): void {
    const types = getOrAdd(this.types, namespace, () => new Map<string, IndexedPart[]>());
    for (const declaration of container.types) {
      const key = indexKeyOf(declaration, unit.path);
      if (declaration.modifiers & Modifier.File) this.pathsWithFileTypes.add(unit.path);
      getOrAdd(types, key, () => []).push({ unit, container, declaration });
      if (declaration.modifiers & (Modifier.Static | Modifier.Partial))
        this.addExtensions(declaration, { namespace, key });
    }
    for (const inner of container.namespaces) this.addNamespace(unit, inner, qualify(namespace, inner.name));
  }

  private addExtensions(declaration: TypeDeclaration, address: TypeAddress): void {
    const inBlocks = declaration.blocks?.flatMap((block) => block.members) ?? [];
    const names = new Set([...declaration.members.filter(isClassicExtension), ...inBlocks].map(({ name }) => name));
    const isFirstPart = this.types.get(address.namespace)!.get(address.key)!.length === 1;
    for (const name of names) {
      const hosts = getOrAdd(this.extensionHosts, name, () => []);
      if (isFirstPart || !hosts.some(({ namespace, key }) => key === address.key && namespace === address.namespace)) {
        hosts.push(address);
      }
    }
  }
}
