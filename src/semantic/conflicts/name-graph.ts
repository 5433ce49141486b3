import { getOrAdd } from '../../core/collections';
import type { UsingDirective } from '../../core/using-directive';
import {
  type MemberDeclaration,
  Modifier,
  type NamespaceDeclaration,
  type TypeDeclaration,
  type TypeParameterDeclaration,
  type TypeText,
} from '../../declarations/model';
import type { Library } from '../../metadata/library';
import type { Solution } from '../solution';
import { isClassicExtension } from '../source-index';
import { simpleNameOf } from '../type-syntax';

/** Members that the language calls without their name being written. */
const IMPLICIT_MEMBERS = /^(this\[\]|Invoke|Current|Deconstruct|Get(Async)?Enumerator|GetAwaiter|GetResult)$/;
const WORD = /[\p{L}_][\p{L}\p{N}_]*/gu;

/**
 * Inheritance and mentions between simple names, across a whole solution, with nothing resolved. Namesakes are merged,
 * so it finds too much, never too little. It tells which bodies could hold a value of some type without parsing them.
 */
export class NameGraph {
  private readonly sourceTypes: TypeDeclaration[] = [];
  private readonly aliases = new Map<string, TypeText[]>();
  /** Types whose static members can be used without their own name. */
  private readonly staticImports = new Set<string | undefined>();
  private readonly libraries: readonly Library[];
  private readonly words = new Map<TypeText, readonly string[]>();
  private readonly carriers = new Map<string, ReadonlySet<string> | 'anywhere'>();
  private heirs?: Map<string, Set<string>>;
  private libraryTypes?: Map<string, [Library, string, string][]>;
  private mentions?: { types: Map<string, Set<string>>; members: Map<string, Set<string>> };
  private readonly packageNames = new Set<string>();

  constructor({ inputs }: Solution) {
    this.libraries = [...new Set(inputs.flatMap(({ libraries }) => libraries))];
    const addType = (type: TypeDeclaration): void => {
      this.sourceTypes.push(type);
      type.nested?.forEach(addType);
    };
    const addUsing = ({ alias, target, isStatic }: UsingDirective): void => {
      if (alias) getOrAdd(this.aliases, alias, () => []).push(target);
      if (alias || isStatic) this.staticImports.add(simpleNameOf(target));
    };
    for (const { compilation } of inputs) compilation.globalUsings.forEach(addUsing);
    const addNamespace = ({ usings, types, namespaces }: NamespaceDeclaration): void => {
      usings.forEach(addUsing);
      types.forEach(addType);
      namespaces.forEach(addNamespace);
    };
    for (const unit of new Set(inputs.flatMap(({ units }) => units))) addNamespace(unit.declarations.root);
  }

  /** The names of which a body must mention one to get hold of a value that is both an `a` and a `b`. */
  carriersOfBoth(a: string, b: string): ReadonlySet<string> | 'anywhere' {
    return getOrAdd(this.carriers, `${a} ${b}`, () => {
      const others = this.descendantsOf(b);
      const types = new Set([...this.descendantsOf(a)].filter((name) => others.has(name)));
      if (types.size === 0) return types;
      // What a package's own members return is not indexed.
      if ([...types].some((name) => this.packageNames.has(name))) return 'anywhere';
      const { types: holders, members } = (this.mentions ??= this.indexMentions());
      for (const name of types) holders.get(name)?.forEach((holder) => types.add(holder));
      return new Set([...types].flatMap((name) => [name, ...(members.get(name) ?? [])]));
    });
  }

  private descendantsOf(name: string): Set<string> {
    const heirs = (this.heirs ??= this.indexHeirs());
    const found = new Set(heirs.get(name));
    for (const each of found) heirs.get(each)?.forEach((heir) => found.add(heir));
    return found;
  }

  /** Source types, the library types that they derive from, and the package types that they mention. */
  private indexHeirs(): Map<string, Set<string>> {
    const heirs = new Map<string, Set<string>>();
    const link = (name: string, bases: readonly TypeText[] | undefined): void => {
      for (const base of bases ?? []) getOrAdd(heirs, simpleNameOf(base) ?? '', () => new Set<string>()).add(name);
    };
    // A type parameter is used only inside its type, whose name stands for it.
    const linkParameters = (owner: string, parameters: readonly TypeParameterDeclaration[] | undefined): void => {
      for (const { constraints } of parameters ?? [])
        if (constraints && constraints.length > 1) link(owner, constraints);
    };
    for (const type of this.sourceTypes) {
      link(type.name, type.bases);
      linkParameters(type.name, type.typeParameters);
      for (const block of type.blocks ?? []) linkParameters(type.name, block.typeParameters);
    }
    for (const [alias, targets] of this.aliases) link(alias, targets);

    const pending = new Set(heirs.keys());
    if (this.libraries.some(({ isFramework }) => !isFramework)) {
      for (const name of (this.mentions ??= this.indexMentions()).members.keys()) {
        if (this.libraryTypesNamed(name).some(([{ isFramework }]) => !isFramework)) this.packageNames.add(name);
      }
      for (const name of this.packageNames) pending.add(name);
    }
    for (const name of pending) {
      for (const [library, namespace, key] of this.libraryTypesNamed(name)) {
        const { bases } = library.type(namespace, key) ?? {};
        link(name, bases);
        for (const base of bases ?? []) pending.add(simpleNameOf(base) ?? '');
      }
    }
    return heirs;
  }

  private libraryTypesNamed(name: string): readonly [Library, string, string][] {
    if (!this.libraryTypes) {
      this.libraryTypes = new Map();
      for (const library of this.libraries) {
        for (const namespace of library.namespaces()) {
          for (const key of library.typeKeys(namespace))
            getOrAdd(this.libraryTypes, key.split('`')[0]!, () => []).push([library, namespace, key]);
        }
      }
    }
    return this.libraryTypes.get(name) ?? [];
  }

  /** For each word in a type's text: the types that hand such a value out unnamed, and the members that give one. */
  private indexMentions(): { types: Map<string, Set<string>>; members: Map<string, Set<string>> } {
    const [types, members] = [new Map<string, Set<string>>(), new Map<string, Set<string>>()];
    const add = (index: Map<string, Set<string>>, text: TypeText, name: string): void => {
      for (const word of getOrAdd(this.words, text, () => text.match(WORD) ?? []))
        getOrAdd(index, word, () => new Set<string>()).add(name);
    };
    const bases = new Set(this.sourceTypes.flatMap((type) => simpleNameOf(type.bases?.[0] ?? '') ?? []));
    const addMember = (member: MemberDeclaration, owner: string): void => {
      const isUnnamed = member.kind === 'operator' || IMPLICIT_MEMBERS.test(member.name);
      // A static member is reached through its type's name, which is rarer than a name such as `Create`.
      const needsOwner =
        member.name === '.ctor' ||
        (member.modifiers & Modifier.Static && !isClassicExtension(member) && !this.staticImports.has(owner));
      const [index, name] = isUnnamed
        ? [types, owner]
        : [members, needsOwner && !bases.has(owner) ? owner : member.name];
      add(index, member.type, name);
      for (const { type, refKind } of member.parameters ?? []) {
        if (isUnnamed || refKind === 'out' || /\b(Func|Action|Predicate)\b/.test(type)) add(index, type, name);
      }
    };
    for (const type of this.sourceTypes) {
      for (const base of type.bases ?? []) add(types, base, type.name);
      for (const constraint of type.typeParameters?.flatMap(({ constraints }) => constraints ?? []) ?? [])
        add(types, constraint, type.name);
      for (const { name, type: text } of type.primaryParameters ?? []) add(members, text, name);
      for (const member of type.members) addMember(member, type.name);
      for (const member of type.blocks?.flatMap((block) => block.members) ?? [])
        addMember({ ...member, modifiers: 0 }, type.name);
    }
    for (const [alias, targets] of this.aliases) for (const target of targets) add(types, target, alias);
    return { types, members };
  }
}
