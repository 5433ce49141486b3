import { distinct, getOrAdd, groupBy, inOnlyOne } from '../../core/collections';
import type { SourceUnit } from '../../declarations/source-unit';
import type { Library } from '../../metadata/library';
import type { Solution } from '../../symbols/solution';
import type { SourceAssembly } from '../../symbols/source-assembly';
import type { SourceProject } from '../../symbols/source-index';

/** A file or a library. */
export type Holder = SourceUnit | Library;

/** One compilation before an upgrade, and its project's after it. */
export type Pair = readonly [before: SourceAssembly, after: SourceAssembly];

/** All the pairs, grouped by what the upgrade exchanges in them. Most projects of a solution exchange the same. */
export function pairsByChange(before: Solution, after: Solution): Pair[][] {
  const later = groupBy(after.assemblies, ({ compilation }) => compilation.projectPath);
  const pairs = before.assemblies.flatMap(
    (old) => later.get(old.compilation.projectPath)?.map((now): Pair => [old, now]) ?? [],
  );
  const numbers = new Map<Holder, number>();
  const keyOf = ([old, now]: Pair): string => {
    const [a, b] = [holdersOf([old]), holdersOf([now])];
    const onlyIn = (own: ReadonlySet<Holder>, other: ReadonlySet<Holder>): number[] =>
      [...own].flatMap((holder) => (other.has(holder) ? [] : getOrAdd(numbers, holder, () => numbers.size))).sort();
    const usings = inOnlyOne(projectUsingsOf(old), projectUsingsOf(now)).sort();
    return [old.languageVersion, now.languageVersion, onlyIn(a, b), onlyIn(b, a), usings].join(';');
  };
  return [...groupBy(pairs, keyOf).values()];
}

/** What any of some compilations sees. */
export function holdersOf(assemblies: readonly SourceAssembly[]): Set<Holder> {
  const holders = new Set<Holder>(assemblies.flatMap(({ project }) => project.input.libraries));
  for (const { units } of distinct(assemblies.flatMap(visibleProjectsOf).map(({ input }) => input)))
    for (const unit of units) holders.add(unit);
  return holders;
}

export function visibleProjectsOf({ visibleSources }: SourceAssembly): SourceProject[] {
  return visibleSources.map(({ project }) => project);
}

function projectUsingsOf({ visibleSources }: SourceAssembly): string[] {
  return visibleSources.flatMap(({ compilation }) => compilation.globalUsings.map((each) => JSON.stringify(each)));
}
