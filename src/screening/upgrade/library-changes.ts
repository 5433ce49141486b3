import { getOrAdd, groupBy } from '../../core/collections';
import { Modifier, type TypeDeclaration, type TypeText } from '../../declarations/model';
import { isClassicExtension, keyOf } from '../../declarations/plain';
import type { Library } from '../../metadata/library';
import { simpleNameOf } from '../../symbols/type-syntax';
import type { LanguageChange } from './language-changes';
import { commonResultOf, type DeclaredMember, membersOf, Suspects } from './suspects';

export interface LibraryChange {
  readonly suspects: Suspects;
  /** The simple names of the types that more values convert to afterwards, or fewer. */
  readonly conversionTargets: ReadonlySet<string>;
}

/** Nested ones too, by a full name. */
type Types = ReadonlyMap<string, readonly TypeDeclaration[]>;

const OBJECT_MEMBERS = ['Equals', 'GetHashCode', 'ToString'];

const typesByLibrary = new WeakMap<Library, readonly (readonly [string, TypeDeclaration])[]>();
const affectedByLibrary = new WeakMap<Library, Map<string, Suspects>>();

/** What differs when some libraries take the place of others. */
export function compareLibraries(removed: readonly Library[], added: readonly Library[]): LibraryChange {
  const [before, after] = [typesIn(removed), typesIn(added)];
  const isFramework = [...removed, ...added].every((library) => library.isFramework);
  const suspects = new Suspects();
  const conversionTargets = new Set<string>();
  for (const [name, old] of before) {
    const now = after.get(name) ?? [];
    if (old.length === now.length && old.every((type, index) => type === now[index])) continue;
    const [gone, come] = differences(old.flatMap(membersOf), now.flatMap(membersOf), signatureOf);
    const goneNames = new Set(gone.map(({ member }) => member.name));
    for (const each of [...gone, ...come]) {
      const { kind, name, type, modifiers } = each.member;
      if (kind === 'conversion') conversionTargets.add(simpleNameOf(type) ?? '');
      else if (!(modifiers & Modifier.Override && OBJECT_MEMBERS.includes(name)))
        suspects.add(each, {
          needsExtension: kind !== 'method' && !goneNames.has(name),
          needsOtherClass: isFramework && !gone.includes(each),
          // A type's new overload can tie with an old one, as those of `TimeSpan.FromSeconds` do.
          commonResult:
            isFramework && !gone.includes(each) && isClassicExtension(each.member) ? commonResultOf(each) : undefined,
        });
    }
    const bases = now.length > 0 ? differences(basesOf(old), basesOf(now), String).flat() : [];
    for (const base of bases) conversionTargets.add(simpleNameOf(base) ?? '');
  }

  // No value has a new type yet, so only its extensions can take a call.
  const all = [...after.values()].flat();
  const inherited = new Set(
    [...after].flatMap(([name, types]) => (before.has(name) ? basesOf(types).map(simpleNameOf) : [])),
  );
  const lone = new Set(all.flatMap(({ kind, name }) => (kind === 'interface' && !inherited.has(name) ? name : [])));
  for (const [name, types] of after) {
    for (const each of before.has(name) ? [] : types.flatMap(membersOf)) {
      if (!each.block && !isClassicExtension(each.member)) continue;
      const receiver = simpleNameOf(each.member.parameters?.[0]?.type ?? '') ?? '';
      suspects.add(each, { loneInterface: !each.block && lone.has(receiver) ? receiver : undefined });
    }
  }
  return { suspects, conversionTargets };
}

export function affectedMembersOf(library: Library, language: LanguageChange): Suspects {
  const byLanguage = getOrAdd(affectedByLibrary, library, () => new Map<string, Suspects>());
  return getOrAdd(byLanguage, language.signs.join(), () => {
    const suspects = new Suspects();
    if (!language.signs.some((sign) => library.mayMention?.(sign) ?? true)) return suspects;
    for (const [, type] of typesOf(library))
      for (const each of membersOf(type))
        if (language.affects(each))
          suspects.add(each, library.isFramework ? { needsOtherClass: true, commonResult: commonResultOf(each) } : {});
    return suspects;
  });
}

function typesIn(libraries: readonly Library[]): Types {
  const types = new Map<string, TypeDeclaration[]>();
  for (const [name, type] of libraries.flatMap(typesOf)) getOrAdd(types, name, () => []).push(type);
  return types;
}

function typesOf(library: Library): readonly (readonly [string, TypeDeclaration])[] {
  return getOrAdd(typesByLibrary, library, () => {
    const types: [string, TypeDeclaration][] = [];
    const add = (outer: string, type: TypeDeclaration): void => {
      const name = `${outer}.${keyOf(type)}`;
      types.push([name, type]);
      type.nested?.forEach((nested) => add(name, nested));
    };
    for (const namespace of library.namespaces()) {
      for (const key of library.typeKeys(namespace)) {
        const type = library.type(namespace, key);
        if (type) add(namespace, type);
      }
    }
    return types;
  });
}

function basesOf(types: readonly TypeDeclaration[]): TypeText[] {
  return types.flatMap(({ bases }) => bases ?? []);
}

/** Of attributes, only a priority bears on a call, and `allows ref struct` only where an argument can be one. */
function signatureOf({ block, member }: DeclaredMember): string {
  const priority = member.attributes?.find(({ name }) => name.includes('OverloadResolutionPriority'));
  const { name, modifiers, type, parameters = [] } = member;
  const constraints = [...(block?.typeParameters ?? []), ...(member.typeParameters ?? [])].map((each) =>
    (each.constraints ?? []).filter(
      (text) => !text.startsWith('allows ') || parameters.some(({ type }) => type === each.name),
    ),
  );
  const inputs = [...(block ? [block.receiver] : []), ...parameters].map((each) => ({
    ...each,
    attributes: undefined,
  }));
  return JSON.stringify([name, modifiers, type, inputs, constraints, priority]);
}

/** The items that only the first has, and those that only the second has. */
function differences<T>(a: readonly T[], b: readonly T[], keyOfItem: (item: T) => string): [T[], T[]] {
  const [inA, inB] = [groupBy(a, keyOfItem), groupBy(b, keyOfItem)];
  const only = (own: Map<string, T[]>, other: Map<string, T[]>): T[] =>
    [...own].flatMap(([key, items]) => (other.has(key) ? [] : items));
  return [only(inA, inB), only(inB, inA)];
}
