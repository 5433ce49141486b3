import type { RuleInfo } from '../core/rule-info';
import { describeUnknown } from './suggest';

/** A rule goes by its name or its code, in any case. */
export function findRule<R extends RuleInfo>(rules: readonly R[], nameOrCode: string): R | undefined {
  const wanted = nameOrCode.toLowerCase();
  return rules.find(({ name, code }) => name === wanted || code.toLowerCase() === wanted);
}

export function describeUnknownRule(rules: readonly RuleInfo[], nameOrCode: string): string {
  const known = rules.flatMap(({ name, code }) => [name, code]);
  return describeUnknown('rule', nameOrCode, known, '`ecslint --list-rules` shows them all.');
}
