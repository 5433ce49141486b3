import { dirname } from 'node:path';
import { distinct, getOrAdd } from '../../core/collections';
import { type Location, type Span, spanContains } from '../../core/span';
import { frameworkLibrary } from '../../metadata/catalog';
import type { Compilation } from '../../project/model/compilation';
import { parseFramework } from '../../project/model/framework';
import type { Guess } from '../../project/model/guess';
import { enclosingAt } from '../enclosing';
import type { RuleReport } from '../engine';
import type { Party, Premises } from '../premises';
import type { Rule } from '../rule';
import { type Code, DoubtfulCode, mayDeclare } from './doubtful-code';
import { markupMayAdd } from './markup';

const USING_DIRECTIVE = /^[ \t]*(global\s+)?using\s+(static\s+|\w+\s*=\s*)?([\w.:]+)[^;(\n]*;/gm;

/** Weighs reports against the guesses about their compilations. */
export class GuessCheck {
  private readonly byId: ReadonlyMap<string, Compilation>;
  private readonly doubts = new Map<Compilation, readonly DoubtfulCode[]>();

  constructor(private readonly code: Code) {
    this.byId = new Map(code.compilations.map((compilation) => [compilation.id, compilation]));
  }

  /** A guess that could make the report false. A note about one place in the text needs no certainty. */
  guessBehind(report: RuleReport, rule: Rule): Guess | undefined {
    if ((report.level ?? rule.level) === 'note' && !report.premises) return undefined;
    const viewer = this.byId.get(report.premises?.viewerId ?? report.compilationId ?? '');
    const viewers = viewer ? [viewer] : this.code.compilationsOf(report.location.path);
    for (const each of viewers) {
      for (const compilation of [each, ...each.references.flatMap((id) => this.byId.get(id) ?? [])]) {
        const found = this.doubtsOf(compilation).find(
          (doubt) =>
            (!doubt.guess.differsByBuild || rule.speaksOfEveryBuild) &&
            (this.reachesText(doubt, compilation, report) ||
              this.reachesSymbols(doubt.guess, compilation, compilation === each, report)),
        );
        if (found) return found.guess;
      }
    }
    return undefined;
  }

  private doubtsOf(compilation: Compilation): readonly DoubtfulCode[] {
    return getOrAdd(this.doubts, compilation, () =>
      compilation.guesses.map((guess) => new DoubtfulCode(this.code, compilation, guess)),
    );
  }

  private holds(compilation: Compilation, { path }: Location): boolean {
    return this.code.compilationsOf(path).includes(compilation);
  }

  /** Whether a party stands in text that may not be compiled, or such text may take a use elsewhere. */
  private reachesText(doubt: DoubtfulCode, compilation: Compilation, report: RuleReport): boolean {
    const { about, differsByBuild } = doubt.guess;
    if (about !== 'symbols' && about !== 'framework' && about !== 'files') return false;
    const { location } = report;
    const isInDoubt = (place: Location): boolean => {
      const spans = this.holds(compilation, place) ? doubt.spansIn(place.path) : [];
      if (spans.length === 0) return false;
      const header = this.headerAt(place, compilation);
      // A build without the finding's own text does not have the finding to be wrong about.
      const goesWithIt = (span: Span): boolean => place.path === location.path && spanContains(span, location.start);
      return spans.some(
        (span) => span.start < header.end && header.start < span.end && !(differsByBuild && goesWithIt(span)),
      );
    };
    const use = report.premises?.use;
    return placesOf(report).some(isInDoubt) || (use !== undefined && this.mayRedirect(doubt, compilation, report, use));
  }

  /** What decides on the meaning of the thing named here: an enum as a whole, and else a declaration's header. */
  private headerAt(place: Location, compilation: Compilation): Span {
    const { declarations, preprocessed } = this.code.unitFor(place.path, compilation);
    const { types, member } = enclosingAt(declarations, place.start);
    const type = types.at(-1);
    if (type?.kind === 'enum' && type.range) return type.range;
    const range = (member ?? type)?.range;
    if (range?.nameStart !== place.start) return place;
    const length = preprocessed.code.slice(place.end, range.end).search(/[{;]|=>/);
    return { start: range.start, end: place.end + Math.max(length, 0) };
  }

  private mayRedirect(
    doubt: DoubtfulCode,
    compilation: Compilation,
    { location }: RuleReport,
    { namespaces }: NonNullable<Premises['use']>,
  ): boolean {
    const name = this.nameAt(location);
    const imports = (text: string, onlyGlobal: boolean): boolean =>
      [...text.matchAll(USING_DIRECTIVE)].some(
        ([, isGlobal, isSpecial, target = '']) =>
          (isGlobal || !onlyGlobal) && (isSpecial || namespaces.includes(target)),
      );
    if (doubt.texts.some((text) => mayDeclare(text, name) || imports(text, true))) return true;
    if (!this.holds(compilation, location)) return false;
    const texts = doubt.textsIn(location.path);
    if (texts.length === 0) return false;
    const words = wordsOfStatement(this.code.unitFor(location.path, compilation).preprocessed.code, location);
    return texts.some((text) => imports(text, false) || words.some((word) => mayDeclare(text, word)));
  }

  private reachesSymbols(guess: Guess, compilation: Compilation, isViewer: boolean, report: RuleReport): boolean {
    const { parties = [], use } = report.premises ?? {};
    switch (guess.about) {
      case 'framework':
        return isViewer && parties.some((party) => party.isFramework && !isInFramework(party, guess.oldest));
      case 'references':
        return isViewer && parties.some((party) => isNamedIn(party, compilation, guess.assemblies));
      case 'usings':
        return (
          isViewer &&
          (use?.namespaces ?? parties.map(({ namespace }) => namespace)).some((name) => guess.namespaces.includes(name))
        );
      case 'grouping': {
        const own = placesOf(report).filter((place) => this.holds(compilation, place));
        return distinct(own.map(({ path }) => (guess.unit === 'file' ? path : dirname(path)))).length > 1;
      }
      case 'members':
        return (use?.receiverTypes ?? [])
          .filter(({ isPartial, locations }) => isPartial && locations.some((place) => this.holds(compilation, place)))
          .some(({ name, invitesGenerators }) =>
            guess.markupFiles
              ? markupMayAdd(guess.markupFiles, name, this.nameAt(report.location), this.code, compilation)
              : invitesGenerators,
          );
      default:
        return false;
    }
  }

  private nameAt({ path, start, end }: Location): string {
    return this.code.textOf(path)?.slice(start, end).replace(/^@/, '') ?? '';
  }
}

function placesOf({ location, related = [], premises }: RuleReport): Location[] {
  return [
    location,
    ...related.map((each) => each.location),
    ...(premises?.parties.flatMap((party) => party.location ?? []) ?? []),
    ...(premises?.use?.receiverTypes.flatMap(({ locations }) => locations) ?? []),
  ];
}

function wordsOfStatement(code: string, { start, end }: Span): string[] {
  const from = Math.max(...[...';{}'].map((mark) => code.lastIndexOf(mark, start))) + 1;
  return distinct(code.slice(from, Math.max(end, code.indexOf(';', end))).match(/(?<![.\w])[A-Za-z_]\w*/g) ?? []);
}

function isInFramework({ namespace, typeName, name, parameterTypes }: Party, framework = 'netstandard2.0'): boolean {
  const withoutAnnotations = (types: readonly string[]): string => types.join().replaceAll('?', '');
  const type = frameworkLibrary(parseFramework(framework))?.type(namespace, typeName.slice(namespace.length + 1));
  return (type?.members ?? []).some(
    (member) =>
      member.name === name &&
      withoutAnnotations(member.parameters?.map((each) => each.type) ?? []) === withoutAnnotations(parameterTypes),
  );
}

/** The catalog holds a framework as a whole, so there an assembly is known only by the type that shares its name. */
function isNamedIn(party: Party, { assemblyName }: Compilation, assemblies: readonly string[] | undefined): boolean {
  if (party.isFramework) return assemblies?.includes(party.typeName.toLowerCase()) ?? false;
  const name = party.assembly.toLowerCase();
  return party.assembly !== assemblyName && (assemblies?.some((word) => name.includes(word)) ?? true);
}
