import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Flag, FLAG_GROUPS } from '../../cli/flags';
import { flagDescription, flagUsage } from '../../cli/help';
import { defaultLevel } from '../../cli/help-commands';
import { packageRoot } from '../../core/package-root';
import type { RuleInfo } from '../../core/rule-info';
import { toMarkdown } from '../../report/markdown';
import { ecslint } from '../testing/built-cli';

/** The command whose output the README shows, run in fixtures/sample. */
const README_ARGUMENTS = ['Shop/Catalog'];

function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [line(head), `|${'---|'.repeat(head.length)}`, ...rows.map(line)].join('\n');
}

function flagTables(): string {
  const sections = Object.entries(FLAG_GROUPS).map(([heading, flags]) => {
    const rows = Object.entries<Flag>(flags).map(([name, flag]) => [
      `\`${flagUsage(name, flag)}\``,
      flagDescription(flag),
    ]);
    return `### ${heading}\n\n${table(['Flag', 'Effect'], rows)}`;
  });
  return sections.join('\n\n');
}

function ruleTable(rules: readonly RuleInfo[]): string {
  const row = (rule: RuleInfo): string[] => [
    rule.code,
    `[${rule.name}](${rule.name}.md)`,
    defaultLevel(rule),
    rule.fix,
    toMarkdown(rule.summary),
  ];
  return table(['Code', 'Name', 'Default', 'Fix', 'Summary'], rules.map(row));
}

function optionTable(rules: readonly RuleInfo[]): string {
  const rows = rules.flatMap((rule) =>
    Object.entries(rule.options ?? {}).map(([name, option]) => [
      rule.name,
      `\`${name}\``,
      `\`${JSON.stringify(option.default)}\``,
      toMarkdown(option.description),
    ]),
  );
  return table(['Rule', 'Option', 'Default', 'Meaning'], rows);
}

function readmeSample(): string {
  const { stdout } = ecslint(join(packageRoot(), 'fixtures/sample'), README_ARGUMENTS, { env: { COLUMNS: '100' } });
  return `\`\`\`console\n$ ecslint ${README_ARGUMENTS.join(' ')}\n${stdout}\`\`\``;
}

/** Each page that has generated parts, as it is and as it should be. */
export function generatedPages(rules: readonly RuleInfo[]): { path: string; actual: string; expected: string }[] {
  const pages = {
    'README.md': { sample: readmeSample() },
    'docs/cli.md': { flags: flagTables() },
    'docs/rules/README.md': { rules: ruleTable(rules), options: optionTable(rules) },
  };
  return Object.entries(pages).map(([name, parts]) => {
    const path = join(packageRoot(), name);
    const actual = readFileSync(path, 'utf8');
    let expected = actual;
    for (const [part, text] of Object.entries(parts)) {
      const region = new RegExp(`(<!-- generated: ${part} -->\n)[^]*(<!-- end: ${part} -->)`);
      if (!region.test(expected)) throw new Error(`${name} has no place for "${part}"`);
      expected = expected.replace(region, (_, start: string, end: string) => `${start}${text}\n${end}`);
    }
    return { path, actual, expected };
  });
}
