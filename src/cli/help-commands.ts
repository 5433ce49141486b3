import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { describeUnknownRule, findRule } from '../config/rule-names';
import { InputError } from '../core/notice';
import { packageRoot } from '../core/package-root';
import type { RuleInfo } from '../core/rule-info';
import { createFile } from '../fix/replace-file';
import { UNUSED_SUPPRESSION } from '../lint/suppression/unused';
import { relativePath } from '../report/places';
import { joinLines, toJson } from '../report/plain-text';
import { createStyle, type Style } from '../report/style';
import { tableLines } from '../report/table';
import type { FlagValues } from './flags';
import { settingsFromFlags } from './settings';

export function defaultLevel(rule: RuleInfo): string {
  return rule.preset === 'recommended' ? rule.level : 'off';
}

export function listRules(rules: readonly RuleInfo[], flags: FlagValues, columns?: number): string {
  if (flags.format === 'json') {
    return toJson(
      rules.map(({ code, name, level, preset, fix, summary }) => ({ code, name, level, preset, fix, summary })),
    );
  }
  const style = createStyle({ columns });
  const hint = '--preset strict turns on the rules that are off. --explain RULE shows examples.';
  return joinLines([...ruleTable(rules, style), '', ...style.fit(hint.split(' '))]);
}

/** On a narrow terminal, each summary goes below its row. */
function ruleTable(rules: readonly RuleInfo[], style: Style): string[] {
  const rows = [
    ['Code', 'Name', 'Default', 'Fix', 'Summary'],
    ...rules.map((rule) => [rule.code, rule.name, defaultLevel(rule), rule.fix, rule.summary]),
  ];
  const wide = tableLines(rows);
  if (wide.every(({ length }) => length <= (style.columns ?? Infinity))) return wide;
  return tableLines(rows.map((row) => row.slice(0, -1))).flatMap((line, index) => {
    const summary = rules[index - 1]?.summary;
    return [line, ...(summary === undefined ? [] : style.wrap(summary, 4).map((each) => `    ${each}`))];
  });
}

export function explainRule(rules: readonly RuleInfo[], nameOrCode: string): string {
  const rule = findRule([...rules, UNUSED_SUPPRESSION], nameOrCode);
  if (!rule) throw new InputError(describeUnknownRule(rules, nameOrCode));
  const page = join(packageRoot(), 'docs', 'rules', `${rule.name}.md`);
  if (existsSync(page)) return readFileSync(page, 'utf8');
  return joinLines([`# ${rule.name} (${rule.code})`, '', rule.description, '', rule.help]);
}

export async function printConfig(
  rules: readonly RuleInfo[],
  cwd: string,
  file: string,
  flags: FlagValues,
): Promise<string> {
  const settings = await settingsFromFlags(rules, cwd, [file], flags);
  const path = resolve(cwd, file);
  const baseline = flags.baseline === undefined ? settings.baselineOf(path) : flags.baseline;
  return toJson({
    configFile: settings.configFile === undefined ? null : relativePath(cwd, settings.configFile),
    ignored: settings.isIgnored(path),
    preset: settings.preset,
    failOn: settings.failOn(path),
    baseline: baseline ? relativePath(cwd, resolve(cwd, baseline)) : null,
    defines: settings.defines,
    framework: settings.framework ?? null,
    languageVersion: settings.languageVersion ?? null,
    reportUnusedSuppressions: settings.reportsUnusedSuppressions(path),
    rules: Object.fromEntries(rules.map((rule) => [rule.name, settings.ruleSetting(rule, path)])),
  });
}

const LOCAL_SCHEMA = './node_modules/ecslint/dist/config.schema.json';

export async function writeStartingConfig(rules: readonly RuleInfo[], cwd: string, flags: FlagValues): Promise<string> {
  const { configFile } = await settingsFromFlags(rules, cwd, [], {});
  if (configFile !== undefined && [cwd, join(cwd, '.config')].includes(dirname(configFile))) {
    throw new InputError(`${configFile}: a config file is already here`);
  }
  const path = join(cwd, '.ecslintrc');
  const lines = [
    '{',
    ...(existsSync(join(cwd, LOCAL_SCHEMA)) ? [`  "$schema": "${LOCAL_SCHEMA}",`] : []),
    '  // "strict" also turns the advice rules on, as notes.',
    `  "preset": "${flags.preset ?? 'recommended'}",`,
    '  // Levels are "error", "warning", "note" and "off". `ecslint --explain RULE` describes a rule.',
    '  "rules": {',
    ...rules.map((rule) => `    // "${rule.name}": "${defaultLevel(rule)}",`),
    '  },',
    '  // Files to report nothing in, such as "third-party/". bin, obj and generated files need no entry.',
    '  "ignore": []',
    '}',
  ];
  try {
    createFile(path, Buffer.from(joinLines(lines)));
  } catch (error) {
    throw new InputError(`${path}: cannot write the config: ${(error as Error).message}`);
  }
  return 'Wrote .ecslintrc.\n';
}
