import type { Settings } from '../config/settings';
import { distinct, groupBy } from '../core/collections';
import { GuessCheck } from '../lint/certainty/guess-check';
import type { RuleReport } from '../lint/engine';
import { type IdentifiedFinding, identify } from '../lint/fingerprint';
import { compareFindings, groupByPlace, type MergedReport, mergeReports } from '../lint/merge';
import type { Rule } from '../lint/rule';
import { FileSuppressions } from '../lint/suppression/suppressions';
import type { Program } from '../program/program';
import type { Compilation } from '../project/model/compilation';
import { relativePath } from '../report/places';
import { withReach } from './fix-reach';
import { codeOf, type HeldBack } from './held-back';
import { atWrittenPlaces, isInWrittenText } from './written-places';

interface FindingsInput {
  readonly program: Program;
  readonly settings: Settings;
  /** Also those that are off. */
  readonly rules: readonly Rule[];
  readonly reports: readonly RuleReport[];
  /** Whether the lack of a rule's findings in a file means anything. */
  readonly wasChecked: (rule: Rule, path: string) => boolean;
}

export interface Findings {
  /** Sorted. They include all findings of a file that has a selected one. */
  readonly findings: readonly IdentifiedFinding[];
  readonly heldBack: readonly HeldBack[];
  readonly suppressedCount: number;
}

/** A finding is the user's concern when it lies in the given paths, or when a file that was named causes it. */
function isSelected({ workspaces }: Program, { location, related }: Pick<RuleReport, 'location' | 'related'>): boolean {
  const { selectedFiles, namedFiles } = workspaces.current;
  return selectedFiles.has(location.path) || (related ?? []).some((each) => namedFiles.has(each.location.path));
}

export function selectedOf(program: Program, findings: readonly IdentifiedFinding[]): IdentifiedFinding[] {
  return findings.filter((finding) => isSelected(program, finding));
}

/** Turns reports into findings: applies levels and suppressions, and merges compilations. */
export function collectFindings({ program, settings, rules, reports, wasChecked }: FindingsInput): Findings {
  const { root, selectedFiles } = program.workspaces.current;
  const byPath = groupBy(reports, ({ location }) => location.path);
  const findings: IdentifiedFinding[] = [];
  const reportsUnused = (path: string): boolean =>
    program.isReportable(path) && settings.reportsUnusedSuppressions(path);
  const heldBack: HeldBack[] = [];
  const guessCheck = new GuessCheck(codeOf(program, settings));
  let suppressedCount = 0;

  for (const path of distinct([...byPath.keys(), ...[...selectedFiles].filter(reportsUnused)])) {
    const inFile = byPath.get(path) ?? [];
    if (!program.isReportable(path) || !(selectedFiles.has(path) || inFile.some((each) => isSelected(program, each))))
      continue;
    const compilations = program.compilationsOf(path);
    const compilationsOf = (report: RuleReport): readonly Compilation[] => holdersOf(program, report);
    const suppressions = new FileSuppressions(program.solution.viewsOf(path));
    const merged: MergedReport[] = [];
    for (const group of groupByPlace(inFile.filter(({ location }) => isInWrittenText(location, program.sources)))) {
      const rule = rules.find(({ name }) => name === group[0]!.rule);
      if (!rule) continue;
      const configuredLevel = settings.ruleSetting(rule, path).level;
      if (configuredLevel === 'off') continue;
      const standing = group.filter(
        (report) =>
          !suppressions.suppresses(
            rule,
            report.location.start,
            compilationsOf(report).map(({ id }) => id),
          ),
      );
      const guesses = standing.map((report) => guessCheck.guessBehind(report, rule));
      const guess = guesses.find((each) => each !== undefined);
      const certain = guess && rule.speaksOfEveryBuild ? [] : standing.filter((_, index) => !guesses[index]);
      const [first] = standing;
      if (certain.length > 0)
        merged.push(withReach(mergeReports(certain, { rule, configuredLevel, compilations, compilationsOf }), program));
      else if (!group.some((report) => isSelected(program, report))) continue;
      else if (first && guess) heldBack.push({ report: first, guess });
      else suppressedCount++;
    }
    if (reportsUnused(path))
      merged.push(...suppressions.unusedComments(rules, (rule) => wasChecked(rule, path), !settings.only));
    for (const finding of identify(merged.sort(compareFindings), relativePath(root, path), program.unitsOf(path)))
      findings.push(atWrittenPlaces(finding, program.sources));
    program.sources.release(path);
  }
  return { findings: findings.sort(compareFindings), heldBack, suppressedCount };
}

/** The compilations of its file that a report holds for. It may come from a project that only references the file's. */
function holdersOf(program: Program, { location, compilationId }: RuleReport): readonly Compilation[] {
  const all = program.compilationsOf(location.path);
  if (compilationId === undefined || all.length === 1) return all;
  const own = all.filter(({ id }) => id === compilationId);
  if (own.length > 0) return own;
  const reporter = program.workspaces.current.compilations.find(({ id }) => id === compilationId);
  const referenced = all.filter(({ id }) => reporter?.references.includes(id));
  return referenced.length > 0 ? referenced : all;
}
