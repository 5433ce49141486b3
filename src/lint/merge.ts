import { compareText, distinct, groupBy } from '../core/collections';
import { type Finding, type Fix, type Level, LEVEL_RANK, type RelatedLocation } from '../core/finding';
import type { RuleInfo } from '../core/rule-info';
import type { Location } from '../core/span';
import type { Compilation } from '../project/model/compilation';
import type { RuleReport } from './engine';

/** A finding before it has a fingerprint. */
export interface MergedReport extends Omit<Finding, 'fingerprint'> {
  /** The level that the rule gave, whatever the settings say. */
  readonly ownLevel: Level;
}

interface MergeInput {
  readonly rule: RuleInfo;
  readonly configuredLevel: Level;
  /** The compilations that hold the file. */
  readonly compilations: readonly Compilation[];
  /** Those of them that a report holds for. */
  readonly compilationsOf: (report: RuleReport) => readonly Compilation[];
}

export function groupByPlace(reports: readonly RuleReport[]): RuleReport[][] {
  return [...groupBy(reports, ({ rule, location }) => `${rule} ${placeKey(location)}`).values()];
}

/** Makes one finding of the reports of one rule at one place. */
export function mergeReports(reports: readonly RuleReport[], input: MergeInput): MergedReport {
  const { rule } = input;
  const levelOf = (report: RuleReport): Level => report.level ?? rule.level;
  const ranked = reports.toSorted((a, b) => LEVEL_RANK[levelOf(b)] - LEVEL_RANK[levelOf(a)]);
  const lead = ranked[0]!;
  const ownLevel = levelOf(lead);
  // The words are those of the most severe reports, so the frameworks are theirs too.
  const holding = new Set(ranked.filter((report) => levelOf(report) === ownLevel).flatMap(input.compilationsOf));
  const frameworks = frameworkNames(input.compilations.filter((compilation) => holding.has(compilation)));
  const { path, start, end } = lead.location;
  return {
    rule: rule.name,
    code: rule.code,
    level: capLevel(ownLevel, rule.level, input.configuredLevel),
    ownLevel,
    location: { path, start, end },
    message: lead.message,
    advice: lead.advice,
    ...(lead.cause !== undefined && { cause: lead.cause }),
    ...(lead.upgradeEffect && { upgradeEffect: lead.upgradeEffect }),
    related: relatedOfAll(ranked),
    fixes: commonFixes(ranked),
    ...(frameworks.length < frameworkNames(input.compilations).length && { frameworks }),
  };
}

/** A configured level replaces the rule's highest level and caps its others. */
function capLevel(reported: Level, highest: Level, configured: Level): Level {
  return reported === highest || LEVEL_RANK[reported] > LEVEL_RANK[configured] ? configured : reported;
}

export function compareFindings(a: Omit<Finding, 'fingerprint'>, b: Omit<Finding, 'fingerprint'>): number {
  return (
    compareText(a.location.path, b.location.path) ||
    a.location.start - b.location.start ||
    compareText(a.code, b.code) ||
    a.location.end - b.location.end
  );
}

function frameworkNames(compilations: readonly Compilation[]): string[] {
  return distinct(compilations.map(({ framework }) => framework.name));
}

function placeKey({ path, start, end }: Location): string {
  return `${start} ${end} ${path}`;
}

function relatedOfAll(reports: readonly RuleReport[]): RelatedLocation[] {
  const byPlace = groupBy(
    reports.flatMap(({ related }) => related ?? []),
    ({ location }) => placeKey(location),
  );
  return [...byPlace.values()].map((same) => same[0]!);
}

/** A fix is unsafe when any compilation says so. */
function commonFixes(reports: readonly RuleReport[]): readonly Fix[] {
  if (reports.length === 1) return reports[0]!.fixes ?? [];
  const editsKey = ({ edits, otherFiles = [] }: Fix): string =>
    JSON.stringify([{ path: '', edits }, ...otherFiles], ['path', 'edits', 'start', 'end', 'text']);
  const offers = reports.map(({ fixes = [] }) => new Map(fixes.map((fix) => [editsKey(fix), fix])));
  const common = [...offers[0]!].flatMap(([key, fix]) => {
    const versions = offers.map((offer) => offer.get(key));
    return versions.includes(undefined) ? [] : (versions.find((each) => each?.unsafeBecause !== undefined) ?? fix);
  });
  // What was a choice must not become a fix that is applied unasked.
  return common.length === 1 && offers.some((offer) => offer.size > 1) ? [] : common;
}
