import type { $ZodIssue } from 'zod/v4/core';
import { InputError } from '../core/notice';
import type { RuleInfo } from '../core/rule-info';
import type { Config } from './model';
import { findRule } from './rule-names';
import { configSchema } from './schema';

const MAX_FAULTS_SHOWN = 20;

/** `origin` names the file in errors. */
export function validateConfig(content: unknown, rules: readonly RuleInfo[], origin: string): Config {
  const parsed = configSchema(rules).safeParse(normalize(content, rules), { reportInput: true });
  if (parsed.success) return parsed.data as Config;
  const faults = parsed.error.issues.flatMap((issue) => describeIssue(issue, []));
  throw new InputError(
    faults
      .slice(0, MAX_FAULTS_SHOWN)
      .map((fault) => `${origin}: ${fault}`)
      .join('\n'),
  );
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Spells rules by their names, and drops keys without a value, as YAML gives for a list that is commented out. */
function normalize(content: unknown, rules: readonly RuleInfo[], isOverride = false): unknown {
  if (!isObject(content)) return content ?? {};
  const config = Object.fromEntries(Object.entries(content).filter(([, value]) => value !== null));
  if (isObject(config.rules)) {
    const entries = Object.entries(config.rules).map(([key, entry]) => [findRule(rules, key)?.name ?? key, entry]);
    config.rules = Object.fromEntries(entries);
  }
  if (!isOverride && Array.isArray(config.overrides)) {
    config.overrides = config.overrides.map((override) => normalize(override, rules, true));
  }
  return config;
}

function describeIssue(issue: $ZodIssue, parent: readonly PropertyKey[]): string[] {
  const path = [...parent, ...issue.path];
  if (issue.code === 'invalid_union' && issue.errors.length > 0) {
    // Each union lists its object form last, so the value's own shape tells which form was meant.
    const meant = isObject(issue.input) ? issue.errors.at(-1)! : issue.errors[0]!;
    return meant.flatMap((inner) => describeIssue(inner, path));
  }
  const where = path
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
    .join('')
    .slice(1);
  return issue.message.split('\n').map((line) => (where === '' ? line : `${where}: ${line}`));
}
