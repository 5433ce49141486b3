export { defineRule } from '../lint/rule';
export type { Report, Rule, RuleContext } from '../lint/rule';
export { compareText, distinct, groupBy } from '../core/collections';
export { Fact, type FactKind } from '../core/facts';
export type { Fix } from '../core/finding';
export { listMembers, listNames, relatedTo } from './wording';
