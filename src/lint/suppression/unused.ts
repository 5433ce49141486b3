import { describeUnknownRule, findRule } from '../../config/rule-names';
import type { RuleInfo } from '../../core/rule-info';
import type { MergedReport } from '../merge';
import type { SuppressionComment } from './comments';

/** What `--report-unused-suppressions` reports as. It is not one of the configurable rules. */
export const UNUSED_SUPPRESSION: RuleInfo = {
  name: 'unused-suppression',
  code: 'ECSL000',
  level: 'warning',
  preset: 'strict',
  summary: 'An ecslint comment suppresses nothing.',
  description: 'A comment that no longer hides a finding would hide the next one unnoticed, and misleads its readers.',
  help: "Remove the comment, or the rule's name from it.",
  fix: 'none',
};

const SUPPRESSES_NOTHING = 'This comment suppresses no finding';

interface CommentUse<R extends RuleInfo> {
  readonly path: string;
  readonly rules: readonly R[];
  /** The rules whose findings the comment hid. */
  readonly hidden: readonly RuleInfo[];
  readonly wasChecked: (rule: R) => boolean;
  /** False when only some rules were asked for: a comment that names none may serve the others. */
  readonly isWholeRun: boolean;
}

export function reportIfUnused<R extends RuleInfo>(comment: SuppressionComment, use: CommentUse<R>): MergedReport[] {
  const { rules, hidden, path, wasChecked } = use;
  const unknown = comment.ids.find((id) => !findRule(rules, id));
  const idle = comment.ids
    .flatMap((id) => findRule(rules, id) ?? [])
    .filter((rule) => wasChecked(rule) && !hidden.includes(rule));
  let message: string;
  if (unknown !== undefined) message = `This comment names an ${describeUnknownRule(rules, unknown)}`;
  else if (comment.form === 'enable') return [];
  else if (idle.length > 0) message = `${SUPPRESSES_NOTHING} of ${idle.map(({ name }) => name).join(' or ')}.`;
  else if (use.isWholeRun && comment.ids.length === 0 && hidden.length === 0) message = `${SUPPRESSES_NOTHING}.`;
  else return [];
  const { name, code, level, help } = UNUSED_SUPPRESSION;
  const location = { path, start: comment.start, end: comment.end };
  return [{ rule: name, code, level, ownLevel: level, location, message, advice: help, related: [], fixes: [] }];
}

/** A comment may hide a finding that this run cannot see. Then it is only a note, which says what is unknown. */
export function doubtIfUnused<F extends MergedReport>(
  finding: F,
  unknownAround: (path: string) => string | undefined,
): F {
  const isIdle = finding.rule === UNUSED_SUPPRESSION.name && finding.message.startsWith(SUPPRESSES_NOTHING);
  const reason = isIdle ? unknownAround(finding.location.path) : undefined;
  if (reason === undefined) return finding;
  const message = `${finding.message} It may still be needed, because ${reason}.`;
  return {
    ...finding,
    level: 'note',
    message,
    advice: 'Remove it only if a run that knows everything still reports it.',
  };
}
