// What every rule needs: its definition, its reports, and the names in its messages.
export { defineRule, type Report, type Rule, type RuleContext } from '../lint/rule';
export { compareText, distinct, groupBy } from '../core/collections';
export { Fact, type FactKind } from '../core/facts';
export type { Fix } from '../core/finding';
export type { Location } from '../core/span';
export { listMembers, relatedTo } from './wording';
export { counted, listNames } from '../core/wording';
