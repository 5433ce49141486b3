import { distinct, getOrAdd } from '../core/collections';
import { Fact } from '../core/facts';
import { noteRead } from '../core/reads';
import type { TypeText } from '../declarations/model';
import { type Contents, contentsOf } from '../declarations/plain';
import { basesIn } from '../metadata/library';
import { LibraryNames } from '../symbols/library-names';
import type { Solution } from '../symbols/solution';
import { simpleNameOf } from '../symbols/type-syntax';
import { openTypesOf, visitBaseTypes, visitMentions, wordsIn } from './name-edges';

type Index = Map<string, Set<string>>;

const graphs = new WeakMap<Solution, NameGraph>();

/** The names of which a body must mention one to get hold of a value that is both an `a` and a `b`. */
export function carriersOfBoth(solution: Solution, a: string, b: string): readonly string[] | 'anywhere' {
  // The graph takes every declaration, and few edits bear on the answer.
  return solution.keep(`carriers ${a} ${b}`, () =>
    getOrAdd(graphs, solution, () => new NameGraph(solution)).carriersOfBoth(a, b),
  );
}

/** Visits each base of the library types with these names, of their bases, and so on. */
export function visitLibraryBaseTypes(
  libraries: LibraryNames,
  names: Iterable<string>,
  visit: (base: string, derived: string) => void,
): void {
  const pending = new Set(names);
  for (const name of pending) {
    for (const type of libraries.typesNamed(name)) {
      for (const text of basesIn(type.library, type)) {
        const base = simpleNameOf(text) ?? '';
        visit(base, name);
        pending.add(base);
      }
    }
  }
}

/**
 * Inheritance and mentions between simple names, across a whole solution, with nothing resolved. Namesakes are merged,
 * so it finds too much, never too little. It tells which bodies could hold a value of some type without parsing them.
 */
class NameGraph {
  private readonly contents: readonly Contents[];
  /** Source types, the library types that they derive from, and the package types that they mention. */
  private readonly derivedTypes: Index = new Map();
  private readonly packageNames: ReadonlySet<string>;
  private mentionIndexes?: { holders: Index; members: Index };

  constructor(solution: Solution) {
    const { inputs } = solution;
    this.contents = [
      ...inputs.map(({ compilation }) => ({ types: [], usings: compilation.globalUsings })),
      ...distinct(inputs.flatMap(({ units }) => units)).map(({ declarations }) => contentsOf(declarations.root)),
    ];
    const libraries = LibraryNames.of(solution);
    const link = (base: string, derived: string): void => add(this.derivedTypes, base, derived);
    for (const contents of this.contents) visitBaseTypes(contents, link);
    const mentioned = libraries.hasPackages ? [...this.mentions.members.keys()] : [];
    this.packageNames = new Set(mentioned.filter((name) => libraries.packageTypesNamed(name).length > 0));
    visitLibraryBaseTypes(libraries, [...this.derivedTypes.keys(), ...this.packageNames], link);
  }

  carriersOfBoth(a: string, b: string): string[] | 'anywhere' {
    const others = this.descendantsOf(b);
    const types = new Set([...this.descendantsOf(a)].filter((name) => others.has(name)));
    for (const name of types) noteRead(Fact.Mentions, name);
    // What a package's own members return is not indexed.
    if ([...types].some((name) => this.packageNames.has(name))) return 'anywhere';
    for (const name of types) {
      noteRead(Fact.Mentions, name);
      this.mentions.holders.get(name)?.forEach((holder) => types.add(holder));
    }
    const carriers = distinct([...types].flatMap((name) => [name, ...(this.mentions.members.get(name) ?? [])]));
    // A type's name stands for its static members only while nothing derives from it or imports it.
    for (const name of carriers) noteRead(Fact.DerivedTypes, name);
    return carriers;
  }

  private descendantsOf(name: string): Set<string> {
    const found = new Set(this.derivedTypes.get(name));
    for (const each of found) this.derivedTypes.get(each)?.forEach((derived) => found.add(derived));
    for (const each of [name, ...found]) noteRead(Fact.DerivedTypes, each);
    return found;
  }

  /** For each word in a type's text: the types that hand such a value out unnamed, and the members that give one. */
  private get mentions(): { holders: Index; members: Index } {
    if (this.mentionIndexes) return this.mentionIndexes;
    const [holders, members]: [Index, Index] = [new Map(), new Map()];
    const words = new Map<TypeText, readonly string[]>();
    const addWords = (index: Index, text: TypeText, name: string): void => {
      for (const word of getOrAdd(words, text, () => wordsIn(text))) add(index, word, name);
    };
    const openTypes = new Set(this.contents.flatMap(openTypesOf));
    for (const contents of this.contents) {
      visitMentions(contents, {
        byType: (text, holder) => addWords(holders, text, holder),
        // A type's name is rarer than a name such as `Create`.
        byMember: (text, name, owner) =>
          addWords(members, text, owner !== undefined && (name === '.ctor' || !openTypes.has(owner)) ? owner : name),
      });
    }
    return (this.mentionIndexes = { holders, members });
  }
}

function add(index: Index, key: string, name: string): void {
  getOrAdd(index, key, () => new Set<string>()).add(name);
}
