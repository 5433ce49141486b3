import { distinct, getOrAdd } from '../core/collections';
import { Modifier, type TypeDeclaration } from '../declarations/model';
import type { CatalogFile, NamespaceDirectory } from './catalog-file';
import type { ChunkRange, PackEntry, Placement, TypeEntry } from './catalog-format';
import { hostsByName, type Library, type TypeAddress } from './library';

export interface FrameworkAssembly {
  readonly number: number;
  readonly name: string;
  readonly version: readonly number[];
  /** The parts of Windows Desktop that it belongs to: `WPF`, `WindowsForms`. */
  readonly profiles: readonly string[];
}

/** Which pack stands for a framework. */
export interface PackChoice {
  readonly pack: PackEntry;
  readonly name: string;
  readonly fit: 'exact' | 'lower' | 'later';
}

/** The assemblies of one reference pack, less those that a compilation does not reference. */
export class FrameworkLibrary implements Library {
  readonly isFramework = true;
  readonly internalsVisibleTo = [];
  readonly id: string;
  readonly name: string;
  readonly isApproximate: boolean;
  readonly isLaterVersion: boolean;
  private readonly views = new Map<string, FrameworkLibrary>();
  private readonly types = new Map<TypeEntry, TypeDeclaration | undefined>();
  private assemblyList?: readonly FrameworkAssembly[];
  private ranges?: ReadonlyMap<string, ChunkRange>;
  private namespaceList?: readonly string[];
  private hostIndex?: ReadonlyMap<string, readonly TypeAddress[]>;

  constructor(
    private readonly file: CatalogFile,
    readonly choice: PackChoice,
    private readonly excluded: ReadonlySet<number> = new Set(),
  ) {
    this.name = choice.name;
    this.isApproximate = choice.fit !== 'exact';
    this.isLaterVersion = choice.fit === 'later';
    this.id = `${choice.name}@${file.root.digest}${choice.pack.mark}${[...excluded].join()}`;
  }

  /** All of the pack's, facades included. */
  get assemblies(): readonly FrameworkAssembly[] {
    return (this.assemblyList ??= this.file
      .pack(this.choice.pack)
      .assemblies.map(([number, name, version, profiles = []]) => ({ number, name, version, profiles })));
  }

  /** The pack's, less its facades. */
  get assembliesWithTypes(): FrameworkAssembly[] {
    const withTypes = new Set(this.file.pack(this.choice.pack).namespaces.flatMap((namespace) => namespace[2]));
    return this.assemblies.filter(({ number }) => withTypes.has(number));
  }

  get referencedAssemblies(): FrameworkAssembly[] {
    return this.assembliesWithTypes.filter(({ number }) => !this.excluded.has(number));
  }

  /** The same object for the same selection. */
  only(isReferenced: (assembly: FrameworkAssembly) => boolean): FrameworkLibrary {
    // Facades are ignored, so that selections which differ only in them share a library.
    const excluded = this.assembliesWithTypes.filter((each) => !isReferenced(each)).map(({ number }) => number);
    if (excluded.length === 0) return this;
    return getOrAdd(this.views, excluded.join(), () => new FrameworkLibrary(this.file, this.choice, new Set(excluded)));
  }

  /** This library as the stand-in for a framework that the catalog has no version of. */
  standingFor(name: string): FrameworkLibrary {
    return getOrAdd(
      this.views,
      `for ${name}`,
      () => new FrameworkLibrary(this.file, { ...this.choice, name, fit: 'later' }),
    );
  }

  namespaces(): readonly string[] {
    return (this.namespaceList ??= [...this.namespaceRanges().keys()]);
  }

  typeKeys(namespace: string): readonly string[] {
    return (
      this.directory(namespace)
        ?.keys()
        .filter((key) => this.declares(namespace, key)) ?? []
    );
  }

  typesNamed(name: string): TypeAddress[] {
    return this.file.typesNamed(name).filter(({ namespace, key }) => this.declares(namespace, key));
  }

  typesDerivedFromAll(baseKeys: readonly string[]): TypeAddress[] {
    return this.file.typesDerivedFromAll(baseKeys).filter(({ namespace, key }) => this.declares(namespace, key));
  }

  /** Cheaper than `type`, since nothing is decoded. */
  declares(namespace: string, key: string): boolean {
    return this.placements(this.directory(namespace)?.get(key)).length > 0;
  }

  type(namespace: string, key: string): TypeDeclaration | undefined {
    const entry = this.directory(namespace)?.get(key);
    return (
      entry &&
      getOrAdd(this.types, entry, () => {
        const copies = this.placements(entry).map((placement) => this.file.type(entry, placement[2]));
        return copies.length > 1 ? merged(copies) : copies[0];
      })
    );
  }

  extensionHosts(): ReadonlyMap<string, readonly TypeAddress[]> {
    return (this.hostIndex ??= hostsByName(
      this.file
        .pack(this.choice.pack)
        .hosts.filter((host) => !this.excluded.has(host[0]))
        .map(([, namespace, key, names]) => ({ namespace, key, names })),
    ));
  }

  private namespaceRanges(): ReadonlyMap<string, ChunkRange> {
    return (this.ranges ??= new Map(
      this.file
        .pack(this.choice.pack)
        .namespaces.filter((namespace) => namespace[2].some((assembly) => !this.excluded.has(assembly)))
        .map((namespace) => [namespace[0], namespace[1]]),
    ));
  }

  private directory(namespace: string): NamespaceDirectory | undefined {
    const range = this.namespaceRanges().get(namespace);
    return range && this.file.namespace(range);
  }

  private placements(entry: TypeEntry | undefined): Placement[] {
    const { mark } = this.choice.pack;
    return entry?.[1].filter((placement) => placement[0].includes(mark) && !this.excluded.has(placement[1])) ?? [];
  }
}

/** ASP.NET Core has static classes of one name in several assemblies, and calls reach the extensions of each. */
function merged(copies: readonly TypeDeclaration[]): TypeDeclaration {
  const first = copies[0]!;
  if (!(first.modifiers & Modifier.Static)) return first;
  const blocks = copies.flatMap((copy) => copy.blocks ?? []);
  return { ...first, members: distinct(copies.flatMap((copy) => copy.members)), ...(blocks.length > 0 && { blocks }) };
}
