// The one module that rules import.
export { defineRule } from './rule';
export type { Report, Rule, RuleContext } from './rule';
