// The guesses that one evaluation leaves: wherever a value that the compiler gets came out unknown.
import { distinct, groupBy } from '../../core/collections';
import { isInside } from '../../core/paths';
import { listNames } from '../../core/wording';
import type { Element } from '../files/xml';
import { isAnalyzerReference } from '../model/compilation';
import type { Guess } from '../model/guess';
import { hasNoApi } from '../model/packages-without-api';
import { parseSymbols } from '../model/preprocessor-symbols';
import type { Evaluation } from '../msbuild/evaluation';
import type { Item } from '../msbuild/item-list';
import type { Items } from '../msbuild/items';
import { assignmentsTo, type Outline, type Statement, valueOf, withSources } from '../msbuild/outline';
import { type EarlyTarget, REFERENCE_ITEM } from '../msbuild/targets';
import { causesOf, isUnknown, knownPieces, unescape } from '../msbuild/value';

export function guessesOf(evaluation: Evaluation, items: Items, defines: readonly string[]): Guess[] {
  return [
    ...symbolGuesses(evaluation, defines),
    ...fileGuesses(evaluation, items),
    ...usingGuesses(items),
    ...evaluation.earlyTargets.flatMap((target) => referenceGuesses(target, evaluation.outlines)),
    ...memberGuesses(evaluation, items),
  ];
}

function symbolGuesses({ properties, missingParts, outlines }: Evaluation, defines: readonly string[]): Guess[] {
  if (missingParts.length > 0)
    return [{ about: 'symbols', reason: `${listNames(distinct(missingParts))} cannot be read` }];
  const constants = properties.raw('DefineConstants');
  if (!isUnknown(constants)) return [];
  const reason = `DefineConstants depends on ${listNames(causesOf(constants))}`;
  const symbols = properties.hasUnreadImport
    ? undefined
    : symbolsWrittenIn(assignmentsTo('defineconstants', outlines), outlines);
  // An assignment that may not run can also drop the SDK's own symbols.
  const doubtful = symbols && [...symbols, 'TRACE', 'DEBUG'].filter((symbol) => !defines.includes(symbol));
  return [{ about: 'symbols', reason, ...(doubtful && { symbols: distinct(doubtful) }) }];
}

/** The symbols that these assignments could give. Undefined when a function or a task may make up others. */
export function symbolsWrittenIn(
  assignments: readonly Statement[],
  outlines: readonly Outline[],
): string[] | undefined {
  const values = withSources(assignments, outlines).map(valueOf);
  const isTaskOutput = (name: string): boolean => outlines.some(({ outputs }) => outputs.has(name.toLowerCase()));
  const names = values.flatMap((value) => value.match(/(?<=[$@]\()\w+/g) ?? []);
  if (['DefineConstants', ...names].some(isTaskOutput) || values.some((value) => /\$\(\[|%\(/.test(value)))
    return undefined;
  const words = values.flatMap((value) => {
    // `FEATURE_$(Name)` stands for every symbol that starts so.
    const prefixes = (value.match(/\w+(?=[$@]\()/g) ?? []).map((prefix) => `${prefix}*`);
    return [...prefixes, ...parseSymbols(value.replace(/[$@]\(\w+|\W/g, ' '))];
  });
  return distinct(words.flatMap((word) => [word, word.toUpperCase()]));
}

function fileGuesses({ context: { tree } }: Evaluation, items: Items): Guess[] {
  const list = items.of('compile');
  const doubtOf = ({ truth, mayBeRemoved }: Item): string | undefined => (truth === true ? mayBeRemoved : truth || '');
  const byDoubt = [...groupBy(list.items, doubtOf)].flatMap(([doubt, group]) =>
    doubt === undefined ? [] : { doubt, paths: group.map(({ include }) => tree.originalOf(include)) },
  );
  const byPattern = list.unknownPatterns.map((doubt) => ({ doubt, paths: filesEndingLike(doubt, tree.sources) }));
  return [...byDoubt, ...byPattern]
    .filter(({ paths }) => paths.length > 0)
    .map(({ doubt, paths }) => ({
      about: 'files',
      reason: `which files are compiled depends on ${causesOf(doubt).join(', ')}`,
      paths,
    }));
}

/** `$(Unknown)/Shared/*.cs` can only mean the files of a folder named `Shared`. */
function filesEndingLike(pattern: string, sources: ReadonlySet<string>): string[] {
  const ending = unescape(knownPieces(pattern).at(-1) ?? '').replaceAll('\\', '/');
  const [start = '', ...rest] = ending
    .replace(/^([./]*\/)+/, '/')
    .toLowerCase()
    .split(/[*?]+/);
  if (!/\w/.test(start.replace(/\.cs$/, ''))) return [];
  return [...sources].filter((source) => {
    const path = source.replaceAll('\\', '/').toLowerCase();
    return rest.length === 0 ? path.endsWith(start) : path.includes(start);
  });
}

function usingGuesses(items: Items): Guess[] {
  const doubtful = items.of('using').items.filter(({ truth, mayBeRemoved }) => truth !== true || mayBeRemoved);
  const causes = causesOf(doubtful.map(({ truth, mayBeRemoved }) => mayBeRemoved ?? truth).join());
  const namespaces = doubtful.map(({ include }) => include);
  return doubtful.length === 0
    ? []
    : [{ about: 'usings', reason: `the global usings depend on ${causes.join(', ')}`, namespaces }];
}

/** Such targets pick a reference by a name in a condition, or in the list that they remove. */
function referenceGuesses({ element: target, name }: EarlyTarget, outlines: readonly Outline[]): Guess[] {
  const elements = target.children.filter((group) => group.name === 'ItemGroup').flatMap(({ children }) => children);
  if (!elements.some(hidesReference)) return [];
  const statements = elements.map((element) => ({ element, conditions: [], isInTarget: true }));
  const texts = [
    ...withSources(statements, outlines)
      .filter(({ element, isInTarget }) => isInTarget || !REFERENCE_ITEM.test(element.name))
      .map(valueOf),
    ...elements
      .flatMap((element) => [element, ...element.children])
      .map(({ attributes }) => attributes.Condition ?? ''),
  ];
  const words = texts.flatMap((text) => text.replace(/[$@%]\([\w.]*/g, ' ').match(/[A-Za-z][\w.-]{2,}/g) ?? []);
  const assemblies = words
    .map((word) => word.toLowerCase().replace(/\.(dll|csproj)$/, ''))
    .filter((word) => !/^(and|true|false|exists|withmetadatavalue|filename|nugetpackageid|dll)$/.test(word));
  const reason = `the target ${name} removes references or gives them an alias`;
  return [{ about: 'references', reason, ...(assemblies.length > 0 && { assemblies: distinct(assemblies) }) }];
}

function hidesReference({ name, attributes, children }: Element): boolean {
  const hasAlias = attributes.Aliases !== undefined || children.some((child) => child.name === 'Aliases');
  return REFERENCE_ITEM.test(name) && (attributes.Remove !== undefined || hasAlias);
}

function memberGuesses({ folder, context: { tree }, unknownSdks }: Evaluation, items: Items): Guess[] {
  const markupFiles = [...tree.markupFiles].filter((path) => !/\.cshtml$/i.test(path) && isInside(path, folder));
  const mayHaveGenerators =
    unknownSdks.length > 0 ||
    items.of('analyzer').items.length > 0 ||
    items.of('projectreference').items.some(isAnalyzerReference) ||
    ['packagereference', 'globalpackagereference'].some((type) =>
      items.of(type).items.some(({ include }) => !hasNoApi(include)),
    );
  const guesses: Guess[] = [];
  if (markupFiles.length > 0)
    guesses.push({ about: 'members', reason: 'a Razor or XAML file is part of the type', markupFiles });
  if (mayHaveGenerators) guesses.push({ about: 'members', reason: 'a source generator may add to the partial type' });
  return guesses;
}
