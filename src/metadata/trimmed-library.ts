import { getOrAdd } from '../core/collections';
import type { ExtensionBlockDeclaration, MemberDeclaration, TypeDeclaration, TypeText } from '../declarations/model';
import { extensionNames } from '../declarations/plain';
import type { FrameworkLibrary } from './framework-library';
import { basesIn, hostsByName, type ExtensionHost, type Library, type TypeAddress } from './library';

const trimmed = new WeakMap<FrameworkLibrary, WeakMap<Library, Library>>();

/** A package without the types and extensions that the framework has too. Most packages are returned as they are. */
export function withoutRepeats(library: Library, framework: FrameworkLibrary): Library {
  return getOrAdd(
    getOrAdd(trimmed, framework, () => new WeakMap()),
    library,
    () => {
      const repeats = library.namespaces().flatMap((namespace) =>
        library
          .typeKeys(namespace)
          .filter((key) => framework.declares(namespace, key))
          .map((key) => ({ namespace, key })),
      );
      return repeats.length === 0 ? library : new TrimmedLibrary(library, framework, repeats);
    },
  );
}

class TrimmedLibrary implements Library {
  readonly isFramework = false;
  readonly name: string;
  readonly internalsVisibleTo: readonly string[];
  /** What is left of each repeated type: nothing, unless it is a static class with extensions of its own. */
  private readonly remains = new Map<string, TypeDeclaration | undefined>();
  private readonly hosts: ReadonlyMap<string, readonly TypeAddress[]>;

  constructor(
    private readonly whole: Library,
    private readonly framework: Library,
    repeats: readonly TypeAddress[],
  ) {
    this.name = whole.name;
    this.internalsVisibleTo = whole.internalsVisibleTo;
    const remainingHosts = repeats.map(({ namespace, key }): ExtensionHost => {
      const type = whole.type(namespace, key);
      const builtIn = type && extensionNames(type).length > 0 && framework.type(namespace, key);
      const rest = builtIn ? subtract(type, builtIn) : undefined;
      const names = rest ? extensionNames(rest) : [];
      this.remains.set(`${namespace} ${key}`, names.length > 0 ? rest : undefined);
      return { namespace, key, names };
    });
    const otherHosts = [...whole.extensionHosts()].flatMap(([name, addresses]) =>
      addresses
        .filter(({ namespace, key }) => !this.remains.has(`${namespace} ${key}`))
        .map((address) => ({ ...address, names: [name] })),
    );
    this.hosts = hostsByName([...otherHosts, ...remainingHosts]);
  }

  get id(): string {
    return `${this.whole.id} less ${this.framework.id}`;
  }

  namespaces(): readonly string[] {
    return this.whole.namespaces();
  }

  typeKeys(namespace: string): readonly string[] {
    return this.whole
      .typeKeys(namespace)
      .filter((key) => !this.remains.has(`${namespace} ${key}`) || this.type(namespace, key));
  }

  type(namespace: string, key: string): TypeDeclaration | undefined {
    const address = `${namespace} ${key}`;
    return this.remains.has(address) ? this.remains.get(address) : this.whole.type(namespace, key);
  }

  basesOf(namespace: string, key: string): readonly TypeText[] {
    // What is left of a repeated type is a static class.
    return this.remains.has(`${namespace} ${key}`) ? [] : basesIn(this.whole, { namespace, key });
  }

  extensionHosts(): ReadonlyMap<string, readonly TypeAddress[]> {
    return this.hosts;
  }

  mayMention(name: string): boolean {
    return this.whole.mayMention?.(name) ?? true;
  }

  typesWithEnumMarkedBy(attributeNames: readonly string[]): readonly TypeAddress[] {
    return this.whole.typesWithEnumMarkedBy?.(attributeNames) ?? [];
  }

  typesImplementing(fullName: string): readonly string[] {
    return this.whole.typesImplementing?.(fullName) ?? [];
  }

  membersReturning(fullNames: ReadonlySet<string>): readonly string[] {
    return this.whole.membersReturning?.(fullNames) ?? [];
  }

  membersReturningDynamic(): readonly string[] {
    return this.whole.membersReturningDynamic?.() ?? [];
  }
}

function subtract(type: TypeDeclaration, other: TypeDeclaration): TypeDeclaration {
  const taken = new Set([
    ...other.members.map((member) => signatureOf(member)),
    ...(other.blocks ?? []).flatMap((block) => block.members.map((member) => signatureOf(member, block))),
  ]);
  return {
    ...type,
    members: type.members.filter((member) => !taken.has(signatureOf(member))),
    blocks: type.blocks?.map((block) => ({
      ...block,
      members: block.members.filter((member) => !taken.has(signatureOf(member, block))),
    })),
  };
}

/** The same for a classic method and its form in a block, whatever they call type parameters and tuple elements. */
function signatureOf(member: MemberDeclaration, block?: ExtensionBlockDeclaration): string {
  const typeParameters = [...(block?.typeParameters ?? []), ...(member.typeParameters ?? [])].map(({ name }) => name);
  const parameters = [...(block ? [block.receiver] : []), ...(member.parameters ?? [])].map(
    ({ type, refKind }) =>
      (refKind ? '&' : '') +
      type
        .replace(/ @?\w+/g, '')
        .replace(/(?<![\w.:])\w+/g, (name) =>
          typeParameters.includes(name) ? `!${typeParameters.indexOf(name)}` : name,
        ),
  );
  return `${member.kind} ${member.name} ${typeParameters.length} ${parameters.join(';')}`;
}
