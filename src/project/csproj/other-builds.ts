// ecslint checks a project's default build. The other builds that its conditions allow are evaluated too, and where
// they differ, that is recorded on the default build's compilations.
import { getOrAdd, groupBy, inOnlyOne } from '../../core/collections';
import { buildSettingsOf, isBuildProperty } from '../model/build-settings';
import type { BuildSettings } from '../model/compilation';
import { type Guess, guessesAbout } from '../model/guess';
import { LATEST_VERSION } from '../model/language-version';
import type { Target } from '../model/target';
import { type Build, describeBuild } from '../msbuild/build';
import { assignmentsTo, type Outline, type Statement } from '../msbuild/outline';
import { buildsOf, type SwitchFinder } from '../msbuild/switches';
import { symbolsWrittenIn } from './evaluated-guesses';

/** For the switches behind one statement, and for a whole project. */
const MAX_COMBINATIONS = 48;
const MAX_BUILDS = 96;
const LANGUAGE_PROPERTY = /^(targetframework(s|version)?|langversion)$/;
const ANALYZER_ITEMS = ['analyzer', 'globalanalyzerconfigfiles', 'editorconfigfiles'];

/** A project in one build: a target for each framework, and the files that were read for them. */
export interface BuiltProject {
  readonly targets: readonly Target[];
  readonly outlines: readonly Outline[];
}

type CompilationOfTarget = Target['compilation'];

export function withOtherBuilds(
  project: BuiltProject,
  finder: SwitchFinder,
  evaluate: (build: Build) => BuiltProject,
): Target[] {
  const { others, isComplete } = otherBuildsOf(project, finder, evaluate);
  const own = project.targets.map(({ compilation }) => compilation);
  const shared = [
    ...varyingSymbols(project.outlines, finder),
    ...others.flatMap(({ build, compilations }) => newFrameworkGuesses(build, compilations, own)),
  ];
  if (!isComplete) shared.push({ about: 'language', reason: 'its conditions allow more builds than can be tried' });
  return project.targets.map((target) => {
    const { compilation } = target;
    const counterparts = others.flatMap(({ build, compilations }) =>
      compilations.filter(({ id }) => id === compilation.id).map((other) => ({ build, other })),
    );
    const guesses = [...shared, ...counterparts.flatMap(({ build, other }) => differences(build, compilation, other))];
    const otherSettings = settingsBesides(
      compilation,
      counterparts.map(({ other }) => other),
    );
    return {
      ...target,
      compilation: {
        ...compilation,
        guesses: [...compilation.guesses, ...firstOfEach(guesses, (guess) => ({ ...guess, reason: '' }))],
        ...(otherSettings.length > 0 && { otherSettings }),
      },
    };
  });
}

const decisive = new WeakMap<Outline, readonly Statement[]>();

interface OtherBuild {
  readonly build: Build;
  readonly compilations: readonly CompilationOfTarget[];
}

function otherBuildsOf(
  project: BuiltProject,
  finder: SwitchFinder,
  evaluate: (build: Build) => BuiltProject,
): { others: OtherBuild[]; isComplete: boolean } {
  const queue = new Map<string, Build>();
  const searched = new Set<Outline>();
  let isComplete = true;
  // A file that only another build imports has conditions of its own.
  const search = (outlines: readonly Outline[], base: Build): void => {
    const fresh = outlines.filter((outline) => !searched.has(outline));
    for (const outline of fresh) searched.add(outline);
    for (const statement of fresh.flatMap((each) => getOrAdd(decisive, each, () => decisiveStatements(each)))) {
      const builds = buildsOf(finder.behind(statement, outlines), MAX_COMBINATIONS);
      if (!builds && LANGUAGE_PROPERTY.test(statement.element.name.toLowerCase())) isComplete = false;
      for (const build of (builds ?? []).map((each) => ({ ...base, ...each })))
        queue.set(JSON.stringify(Object.entries(build).sort()), build);
    }
  };
  search(project.outlines, {});
  const others: OtherBuild[] = [];
  for (const build of queue.values()) {
    if (others.length === MAX_BUILDS) return { others, isComplete: false };
    const { targets, outlines } = evaluate(build);
    others.push({ build, compilations: targets.map(({ compilation }) => compilation) });
    search(outlines, build);
  }
  return { others, isComplete };
}

/** Those that decide on a project's frameworks, language, files and analyzers. */
function decisiveStatements({ properties, items, imports }: Outline): Statement[] {
  const packages = ['packagereference', 'globalpackagereference'].flatMap((type) => items.get(type) ?? []);
  return [
    ...[...properties].flatMap(([name, each]) => (LANGUAGE_PROPERTY.test(name) || isBuildProperty(name) ? each : [])),
    ...['compile', ...ANALYZER_ITEMS].flatMap((type) => items.get(type) ?? []).filter(isConditional),
    ...packages.filter(({ element }) => /analyzer/i.test(element.attributes.Include ?? '')),
    ...imports,
  ];
}

function isConditional({ conditions }: Statement): boolean {
  return conditions.length > 0;
}

/** The text of the assignments says enough, so no build is evaluated for these. */
function varyingSymbols(outlines: readonly Outline[], finder: SwitchFinder): Guess[] {
  const varying = assignmentsTo('defineconstants', outlines).filter((each) => finder.behind(each, outlines).size > 0);
  if (varying.length === 0) return [];
  const symbols = symbolsWrittenIn(varying, outlines);
  const reason = 'another configuration, system or environment defines other symbols';
  return [{ about: 'symbols', reason, differsByBuild: true, ...(symbols && { symbols }) }];
}

function newFrameworkGuesses(
  build: Build,
  compilations: readonly CompilationOfTarget[],
  own: readonly CompilationOfTarget[],
): Guess[] {
  // A build that names no framework fails, and one named after the trial value of a variable is nobody's.
  const isReal = (other: CompilationOfTarget): boolean =>
    guessesAbout(other, 'framework').length === 0 && other.framework.name !== 'true';
  return compilations
    .filter((other) => isReal(other) && !own.some(({ id }) => id === other.id))
    .flatMap(({ framework, languageVersion: { number }, files, guesses }): Guess[] => {
      const reason = `${describeBuild(build)} targets ${framework.name}`;
      const floats = guesses.some(({ about }) => about === 'language');
      const language: Guess = {
        about: 'language',
        reason: floats ? `${reason}, whose C# version is not known` : `${reason}, at C# ${number}`,
        differsByBuild: true,
        paths: files,
      };
      return [
        { about: 'framework', reason, differsByBuild: true, oldest: framework.name },
        ...(floats || number < LATEST_VERSION ? [language] : []),
      ];
    });
}

function differences(build: Build, own: CompilationOfTarget, other: CompilationOfTarget): Guess[] {
  const guesses: Guess[] = [];
  const { number } = other.languageVersion;
  const [floating] = guessesAbout(own, 'language').length === 0 ? guessesAbout(other, 'language') : [];
  if (floating || number < own.languageVersion.number) {
    const reason = floating
      ? `in ${describeBuild(build)}, ${floating.reason}`
      : `${describeBuild(build)} uses C# ${number}`;
    guesses.push({ about: 'language', reason, differsByBuild: true, paths: other.files });
  }
  const paths = inOnlyOne(own.files, other.files);
  if (paths.length > 0)
    guesses.push({
      about: 'files',
      reason: `${describeBuild(build)} compiles other files`,
      differsByBuild: true,
      paths,
    });
  return guesses;
}

function settingsBesides(own: CompilationOfTarget, others: readonly CompilationOfTarget[]): BuildSettings[] {
  if (others.length === 0) return [];
  return firstOfEach([own, ...others].map(buildSettingsOf), (settings) => settings).slice(1);
}

function firstOfEach<T>(items: readonly T[], contentOf: (item: T) => unknown): T[] {
  return [...groupBy(items, (item) => JSON.stringify(contentOf(item))).values()].flatMap((same) => same.slice(0, 1));
}
