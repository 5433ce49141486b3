import { inOnlyOne } from '../core/collections';
import { Fact, factOf } from '../core/facts';
import type { FileDeclarations } from '../declarations/model';
import { contentsOf } from '../declarations/plain';
import { LibraryNames } from '../symbols/library-names';
import type { Solution } from '../symbols/solution';
import { openTypesOf, visitHeirs, visitMentions, wordsIn } from './name-edges';
import { visitLibraryHeirs } from './name-graph';

/** Each entry is what the edge leaves from, a line end, and the rest of the edge. */
interface Edges {
  readonly heirs: string[];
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
  const bases = inOnlyOne(old.heirs, now.heirs).map(startOf);
  const words = inOnlyOne(old.mentions, now.mentions).map(startOf).flatMap(wordsIn);
  // A library's type joins the graph, with all its bases, once the source names it.
  const libraryBases: string[] = [];
  for (const libraries of solutions.map(LibraryNames.of)) {
    const packageNames = words.filter((word) => libraries.packageTypesNamed(word).length > 0);
    visitLibraryHeirs(libraries, [...bases, ...packageNames], (base) => libraryBases.push(base));
  }
  return [
    ...[...bases, ...libraryBases].map((name) => factOf(Fact.Heirs, name)),
    ...words.map((word) => factOf(Fact.Mentions, word)),
  ];
}

function edgesOf(declarations: FileDeclarations | undefined): Edges {
  const [heirs, mentions]: [string[], string[]] = [[], []];
  if (!declarations) return { heirs, mentions };
  const contents = contentsOf(declarations.root);
  visitHeirs(contents, (base, heir) => heirs.push(`${base}\n${heir}`));
  for (const name of openTypesOf(contents)) heirs.push(`${name}\n`);
  visitMentions(contents, {
    byType: (text, holder) => mentions.push(`${text}\n${holder}`),
    byMember: (text, name, owner) => mentions.push(`${text}\n${name} ${owner}`),
  });
  return { heirs, mentions };
}
