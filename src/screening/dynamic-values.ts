import { distinct, getOrAdd } from '../core/collections';
import { Fact } from '../core/facts';
import { type Memo, noteRead, remember } from '../core/reads';
import { contentsOf } from '../declarations/plain';
import type { SourceUnit } from '../declarations/source-unit';
import { mayHaveWord } from '../declarations/word-filter';
import type { Library } from '../metadata/library';
import type { FileModel } from '../symbols/file-model';
import { KEYWORD_TYPES } from '../symbols/keywords';
import type { Solution } from '../symbols/solution';
import type { SourceAssembly } from '../symbols/source-assembly';
import { visitMentions } from './name-edges';
import { type FoundName, nameAt } from './name-at';

const DYNAMIC = /\bdynamic\b/;
/** The one member of the frameworks that code often gets a `dynamic` value from. */
const VIEW_BAG = 'ViewBag';
const QUALIFIER = /(?<=(?<![\w.])(\w+)\.)/y;
const CALLED_NAME = /(\.\s*@?)(\w+)(?=\s*[(<])/g;

/** The names through which a compilation's code may get a `dynamic` value. */
interface DynamicWords {
  readonly words: readonly string[];
  readonly pattern: RegExp;
}

const wordsByAssembly = new WeakMap<SourceAssembly, Memo<DynamicWords>>();

/** The calls of an extension's name, in the members that mention `dynamic` or something that is declared with it. */
export function callsNearDynamicValues(file: FileModel): FoundName[] {
  const { assembly, unit, accessedExtensionNames } = file;
  if (accessedExtensionNames.length === 0) return [];
  const { words, pattern } = remember(wordsByAssembly, assembly, () => dynamicWordsIn(assembly));
  const { wordFilter } = unit.declarations;
  if (!words.some((word) => mayHaveWord(wordFilter, word)) || unit.text.search(pattern) < 0) return [];

  const { code } = unit.preprocessed;
  const holders = new Set(
    [...code.matchAll(pattern)]
      .filter(({ 0: word, index }) => !isMemberOfSystemType(word, code, index, assembly))
      .map(({ index }) => file.memberAt(index)),
  );
  if (holders.size === 0) return [];
  return [...code.matchAll(CALLED_NAME)].flatMap(({ 1: dot = '', 2: name = '', index }) => {
    if (!accessedExtensionNames.includes(name) || !holders.has(file.memberAt(index))) return [];
    return nameAt(file, index + dot.length);
  });
}

/** `Guid.Parse` is not the user's `Parse`. */
function isMemberOfSystemType(word: string, code: string, offset: number, assembly: SourceAssembly): boolean {
  QUALIFIER.lastIndex = offset;
  const name = QUALIFIER.exec(code)?.[1];
  const type = name === undefined ? undefined : assembly.findType('System', KEYWORD_TYPES.get(name) ?? name);
  return typeof type === 'object' && type.membersNamed(word).some(({ isStatic }) => isStatic);
}

function dynamicWordsIn({ solution, visibleSources }: SourceAssembly): DynamicWords {
  const byCompilation = dynamicNamesIn(solution);
  const declared = visibleSources.flatMap(({ compilation }) => byCompilation[compilation.id] ?? []);
  const words = distinct(['dynamic', VIEW_BAG, ...declared]).filter((name) => /^\w+$/.test(name));
  // With type arguments, a name such as `Query` means an overload that gives that type.
  return { words, pattern: new RegExp(String.raw`\b(?:${words.join('|')})\b(?!<)`, 'g') };
}

/** Of the types and the members that are declared with `dynamic`, in each compilation's files and libraries. */
function dynamicNamesIn(solution: Solution): Record<string, string[]> {
  return solution.keep('dynamic names by compilation', () => {
    noteRead(Fact.Mentions, 'dynamic');
    const known = new Map<SourceUnit | Library, readonly string[]>();
    const withWord = new Set(solution.unitsWith(Fact.DynamicWord));
    const inUnit = (unit: SourceUnit): readonly string[] => getOrAdd(known, unit, () => declaredDynamicIn(unit));
    const inLibrary = (library: Library): readonly string[] =>
      getOrAdd(known, library, () => library.membersReturningDynamic?.() ?? []);
    return Object.fromEntries(
      solution.inputs.map(({ compilation, units, libraries }) => [
        compilation.id,
        distinct([...units.filter((unit) => withWord.has(unit)).flatMap(inUnit), ...libraries.flatMap(inLibrary)]),
      ]),
    );
  });
}

function declaredDynamicIn({ declarations }: SourceUnit): string[] {
  const names: string[] = [];
  const add = (text: string, name: string): void => {
    if (text.includes('dynamic') && DYNAMIC.test(text)) names.push(name);
  };
  visitMentions(contentsOf(declarations.root), { byType: add, byMember: add });
  return names;
}
