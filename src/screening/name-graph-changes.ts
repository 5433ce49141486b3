import { inOnlyOne } from '../core/collections';
import { Fact, factOf } from '../core/facts';
import type { FileDeclarations } from '../declarations/model';
import { contentsOf } from '../declarations/plain';
import { LibraryNames } from '../symbols/library-names';
import type { Solution } from '../symbols/solution';
import { openTypesOf, visitBaseTypes, visitMentions, wordsIn } from './name-edges';
import { visitLibraryBaseTypes } from './name-graph';

/** Each entry is what the edge leaves from, a line end, and the rest of the edge. */
interface Edges {
  readonly derivedTypes: string[];
  readonly mentions: string[];
}

/** The facts of the name graph that differ between two versions of a file. */
export function changedGraphFacts(
  solutions: readonly Solution[],
  before: FileDeclarations | undefined,
  after: FileDeclarations | undefined,
): number[] {
  const [old, now] = [edgesOf(before), edgesOf(after)];
  const startOf = (edge: string): string => edge.slice(0, edge.lastIndexOf('\n'));
  const bases = inOnlyOne(old.derivedTypes, now.derivedTypes).map(startOf);
  const words = inOnlyOne(old.mentions, now.mentions).map(startOf).flatMap(wordsIn);
  // A library's type joins the graph, with all its bases, once the source names it.
  const libraryBases: string[] = [];
  for (const libraries of solutions.map(LibraryNames.of)) {
    const packageNames = words.filter((word) => libraries.packageTypesNamed(word).length > 0);
    visitLibraryBaseTypes(libraries, [...bases, ...packageNames], (base) => libraryBases.push(base));
  }
  return [
    ...[...bases, ...libraryBases].map((name) => factOf(Fact.DerivedTypes, name)),
    ...words.map((word) => factOf(Fact.Mentions, word)),
  ];
}

function edgesOf(declarations: FileDeclarations | undefined): Edges {
  const [derivedTypes, mentions]: [string[], string[]] = [[], []];
  if (!declarations) return { derivedTypes, mentions };
  const contents = contentsOf(declarations.root);
  visitBaseTypes(contents, (base, derived) => derivedTypes.push(`${base}\n${derived}`));
  for (const name of openTypesOf(contents)) derivedTypes.push(`${name}\n`);
  visitMentions(contents, {
    byType: (text, holder) => mentions.push(`${text}\n${holder}`),
    byMember: (text, name, owner) => mentions.push(`${text}\n${name} ${owner}`),
  });
  return { derivedTypes, mentions };
}
