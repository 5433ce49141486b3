import { distinct, getOrAdd } from '../core/collections';
import { Fact } from '../core/facts';
import { noteRead } from '../core/reads';
import { contentsOf } from '../declarations/plain';
import { mayHaveWord } from '../declarations/word-filter';
import type { FileModel } from '../symbols/file-model';
import { LibraryNames } from '../symbols/library-names';
import type { Solution } from '../symbols/solution';
import { visitMentions } from './name-edges';
import { type FoundName, nameAt } from './name-at';

const DYNAMIC = /\bdynamic\b/;
/** The one member of the frameworks that code often gets a `dynamic` value from. */
const VIEW_BAG = 'ViewBag';
const CALLED_NAME = /(\.\s*@?)(\w+)(?=\s*[(<])/g;

const patterns = new WeakMap<readonly string[], RegExp>();

/** The calls of an extension's name, in the members that mention `dynamic` or something that is declared with it. */
export function callsNearDynamicValues(file: FileModel): FoundName[] {
  const { assembly, unit } = file;
  const isExtension = (name: string): boolean => assembly.extensionHosts(name).length > 0;
  const { accessedNames, wordFilter } = unit.declarations;
  if (!accessedNames.some(isExtension)) return [];
  const words = dynamicWords(assembly.solution);
  if (!words.some((word) => mayHaveWord(wordFilter, word))) return [];
  // With type arguments, a name such as `Query` means an overload that gives that type.
  const pattern = getOrAdd(patterns, words, () => new RegExp(String.raw`\b(?:${words.join('|')})\b(?!<)`, 'g'));
  if (unit.text.search(pattern) < 0) return [];

  const { code } = unit.preprocessed;
  const holders = new Set([...code.matchAll(pattern)].map(({ index }) => file.memberAt(index)));
  return [...code.matchAll(CALLED_NAME)].flatMap(({ 1: dot = '', 2: name = '', index }) => {
    if (!isExtension(name) || !holders.has(file.memberAt(index))) return [];
    return nameAt(file, index + dot.length);
  });
}

function dynamicWords(solution: Solution): readonly string[] {
  return solution.keep('dynamic words', () => {
    noteRead(Fact.Mentions, 'dynamic');
    const names = new Set(['dynamic', VIEW_BAG]);
    const add = (text: string, name: string): void => {
      if (text.includes('dynamic') && DYNAMIC.test(text)) names.add(name);
    };
    for (const { declarations } of distinct(solution.inputs.flatMap(({ units }) => units)))
      visitMentions(contentsOf(declarations.root), { byType: add, byMember: add });
    for (const library of LibraryNames.of(solution).libraries)
      for (const name of library.membersReturningDynamic?.() ?? []) names.add(name);
    return [...names].filter((name) => /^\w+$/.test(name));
  });
}
