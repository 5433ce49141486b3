import { distinct, getOrAdd, innerMap } from '../core/collections';
import { Fact } from '../core/facts';
import { noteRead } from '../core/reads';
import type { UsingDirective } from '../core/using-directive';
import type { AttributeDeclaration, NamespaceDeclaration, SourceTypeDeclaration } from '../declarations/model';
import { fileTypeKey, indexKeyOf, qualify } from '../declarations/plain';
import type { SourceUnit } from '../declarations/source-unit';
import type { Library, TypeAddress } from '../metadata/library';
import type { CompilationForRules } from '../project/model/build-settings';
import { withEnclosingNamespaces } from './assembly';
import { summaryOf } from './file-summary';

export interface CompilationInput {
  readonly compilation: CompilationForRules;
  readonly units: readonly SourceUnit[];
  readonly libraries: readonly Library[];
}

interface IndexedPart {
  readonly unit: SourceUnit;
  readonly container: NamespaceDeclaration;
  readonly declaration: SourceTypeDeclaration;
}

/** How a summary ends the key of a `file` type, since it does not know its path. */
const FILE_TYPE_END = fileTypeKey('', '');
const partsByUnit = new WeakMap<SourceUnit, ReadonlyMap<string, readonly IndexedPart[]>>();

/** One compilation, indexed on first use: a run that the cache mostly answers needs few of them. */
export class SourceProject {
  private built?: SourceIndex;
  private ownAttributes?: readonly AttributeDeclaration[];
  private unitSet?: ReadonlySet<SourceUnit>;

  constructor(readonly input: CompilationInput) {}

  get index(): SourceIndex {
    return (this.built ??= new SourceIndex(this.input));
  }

  /** Those on the assembly or the module. */
  get attributes(): readonly AttributeDeclaration[] {
    noteRead(Fact.AssemblyAttributes, this.input.compilation.id);
    return (this.ownAttributes ??= attributesOf(this.input));
  }

  holds(unit: SourceUnit): boolean {
    return (this.unitSet ??= new Set(this.input.units)).has(unit);
  }
}

/**
 * Where each name of one compilation is declared. It resolves nothing, so every view of the project shares it, and it
 * is made from the files' summaries, so that only the declarations that are asked for are decoded.
 */
export class SourceIndex {
  /** The files that declare a type, by namespace and key. */
  readonly types = new Map<string, Map<string, SourceUnit[]>>();
  readonly extensionHosts = new Map<string, TypeAddress[]>();
  readonly pathsWithFileTypes = new Set<string>();
  readonly globalUsings: UsingDirective[];
  /** In lower case. */
  readonly friends: ReadonlySet<string>;
  readonly namespaces: ReadonlySet<string>;
  private readonly broken: SourceUnit[] = [];
  /** For each file with a syntax error; undefined for one that could not be read at all. */
  private unreadNames?: readonly (ReadonlySet<string> | undefined)[];

  constructor(input: CompilationInput) {
    const { compilation, units } = input;
    this.globalUsings = [...compilation.globalUsings];
    for (const unit of units) this.add(unit);
    this.friends = new Set([
      ...compilation.internalsVisibleTo.map((name) => name.toLowerCase()),
      ...friendsIn(attributesOf(input)),
    ]);
    this.namespaces = withEnclosingNamespaces(this.types.keys());
  }

  get hasSyntaxErrors(): boolean {
    noteRead(Fact.SyntaxErrors);
    return this.broken.length > 0;
  }

  /** Whether a declaration with this word may have been lost to a syntax error. */
  mayHaveUnread(word: string): boolean {
    if (!this.hasSyntaxErrors) return false;
    this.unreadNames ??= this.broken.map(({ declarations: { unreadNames } }) => unreadNames && new Set(unreadNames));
    return this.unreadNames.some((names) => names?.has(word) ?? true);
  }

  partsOf(namespace: string, key: string): IndexedPart[] {
    const units = distinct(this.types.get(namespace)?.get(key) ?? []);
    return units.flatMap((unit) => getOrAdd(partsByUnit, unit, () => partsIn(unit)).get(`${namespace} ${key}`) ?? []);
  }

  private add(unit: SourceUnit): void {
    const { namespaces, hosts, globalUsings, syntaxErrorAt } = summaryOf(unit);
    for (const entry of namespaces) {
      const types = innerMap(this.types, entry[0]);
      for (let at = 1; at < entry.length; at++) getOrAdd(types, this.keyIn(unit, entry[at]!), () => []).push(unit);
    }
    if (hosts) for (const [namespace, key, ...names] of hosts) this.addHost(namespace, this.keyIn(unit, key), names);
    if (globalUsings) this.globalUsings.push(...globalUsings);
    if (syntaxErrorAt !== undefined) this.broken.push(unit);
  }

  private keyIn({ path }: SourceUnit, key: string): string {
    if (!key.endsWith(FILE_TYPE_END)) return key;
    this.pathsWithFileTypes.add(path);
    return key + path;
  }

  private addHost(namespace: string, key: string, names: readonly string[]): void {
    const address = { namespace, key };
    const isOnlyPart = this.types.get(namespace)?.get(key)?.length === 1;
    for (const name of names) {
      const hosts = getOrAdd(this.extensionHosts, name, () => []);
      if (isOnlyPart || !hosts.some((host) => host.key === key && host.namespace === namespace)) hosts.push(address);
    }
  }
}

/** The assemblies to which these attributes show internals, in lower case. */
export function friendsIn(attributes: readonly AttributeDeclaration[] = []): string[] {
  return attributes
    .filter(({ name }) => /\bInternalsVisibleTo(Attribute)?$/.test(name))
    .flatMap((grant) => /^[^"]*"\s*([^",]*[^",\s])/.exec(grant.arguments?.[0] ?? '')?.[1]!.toLowerCase() ?? []);
}

function attributesOf({ units }: CompilationInput): AttributeDeclaration[] {
  return units.flatMap((unit) => summaryOf(unit).attributes ?? []);
}

function partsIn(unit: SourceUnit): Map<string, IndexedPart[]> {
  const parts = new Map<string, IndexedPart[]>();
  const addNamespace = (container: NamespaceDeclaration, namespace: string): void => {
    for (const declaration of container.types) {
      const address = `${namespace} ${indexKeyOf(declaration, unit.path)}`;
      getOrAdd(parts, address, () => []).push({ unit, container, declaration });
    }
    for (const inner of container.namespaces) addNamespace(inner, qualify(namespace, inner.name));
  };
  addNamespace(unit.declarations.root, '');
  return parts;
}
