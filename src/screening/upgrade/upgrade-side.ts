import { distinct, getOrAdd, groupBy } from '../../core/collections';
import type { UsingDirective } from '../../core/using-directive';
import type { TypeText } from '../../declarations/model';
import type { Library } from '../../metadata/library';
import type { Solution } from '../../symbols/solution';
import type { SourceAssembly } from '../../symbols/source-assembly';
import type { TypeSource } from './ancestry';
import { type Holder, holdersOf, visibleProjectsOf } from './compilation-pairs';
import { extensionsOf, type PlainMember } from './plain-members';
import { type Entry, type PlainType, TypeIndex, typesAt } from './type-index';

/** Most words are the names of variables, and the search in a framework is slow. */
const FRAMEWORK_TYPE_NAME = /^_*[A-Z]/;

/** The declarations that some compilations see, before an upgrade or after it. */
export class UpgradeSide implements TypeSource {
  readonly index: TypeIndex;
  readonly holders: ReadonlySet<Holder>;
  readonly globalUsings: readonly UsingDirective[];
  /** A value has the extensions of the spans that it converts to. */
  readonly extendsSpans: boolean;
  private readonly frameworks: readonly Library[];
  private readonly globalAliases: ReadonlyMap<string | undefined, readonly UsingDirective[]>;
  private readonly types = new Map<string, readonly PlainType[]>();
  private readonly identities = new Map<string, ReadonlySet<string>>();
  private readonly extensions = new Map<string, ReadonlyMap<string, readonly PlainMember[]>>();

  constructor(solution: Solution, assemblies: readonly SourceAssembly[]) {
    this.index = TypeIndex.of(solution);
    this.holders = holdersOf(assemblies);
    this.extendsSpans = assemblies.some(({ languageVersion }) => languageVersion >= 14);
    const libraries = distinct(assemblies.flatMap(({ project }) => project.input.libraries));
    this.frameworks = libraries.filter((library) => library.typesNamed);
    this.globalUsings = distinct(assemblies.flatMap(visibleProjectsOf)).flatMap(({ index }) => index.globalUsings);
    this.globalAliases = groupBy(this.globalUsings, ({ alias }) => alias);
  }

  /** Whether it has a type of this full name and kind. */
  has(type: PlainType): boolean {
    let outermost = type;
    while (outermost.outer && type.origin !== 'source') outermost = outermost.outer;
    const { name } = outermost.declaration;
    return getOrAdd(this.identities, name, () => new Set(this.typesNamed(name).map(identityOf))).has(identityOf(type));
  }

  typesNamed(name: string): readonly PlainType[] {
    return getOrAdd(this.types, name, () => {
      const types = this.read(this.index.typesNamed(name));
      for (const library of FRAMEWORK_TYPE_NAME.test(name) ? this.frameworks : [])
        for (const address of library.typesNamed?.(name) ?? []) types.push(...typesAt(library, address));
      return types.length > 1 ? distinct(types) : types;
    });
  }

  /** What a name stands for in any file. */
  aliasTargets(name: string): TypeText[] {
    const [global, written] = [this.globalAliases.get(name), this.index.aliases.get(name)];
    return global || written ? distinct([...(global?.map(({ target }) => target) ?? []), ...this.read(written)]) : [];
  }

  /** The extensions of a name on the types of some names, whichever namespaces are imported. */
  extensionsOn(names: ReadonlySet<string>, name: string): (readonly PlainMember[])[] {
    const found: (readonly PlainMember[])[] = [];
    for (const [receiver, members] of this.extensionsByReceiver(name) ?? [])
      if (receiver === '' || names.has(receiver)) found.push(members);
    return found;
  }

  /** By the name of the type that they extend, which is empty where that may be any. */
  extensionsByReceiver(name: string): ReadonlyMap<string, readonly PlainMember[]> | undefined {
    const hosts = this.index.hosts.get(name);
    return (
      hosts &&
      getOrAdd(this.extensions, name, () =>
        groupBy(
          distinct(this.read(hosts)).flatMap((host) => extensionsOf(host).get(name) ?? []),
          ({ receiverName }) => (this.aliasTargets(receiverName).length > 0 ? '' : receiverName),
        ),
      )
    );
  }

  private read<T>(entries: readonly Entry<T>[] = []): T[] {
    return entries.flatMap((entry) => (this.holders.has(entry.holder) ? entry.read() : []));
  }
}

function identityOf({ fullName, declaration }: PlainType): string {
  return `${declaration.kind} ${fullName}`;
}
