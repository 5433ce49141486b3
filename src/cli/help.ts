import { joinLines } from '../report/plain-text';
import { createStyle } from '../report/style';
import { type Flag, FLAG_GROUPS } from './flags';

const EXAMPLES = [
  ['ecslint', 'Lint the current folder'],
  ['ecslint --upgrade-to net10.0 App.sln', 'See what an upgrade breaks'],
  ['ecslint --diff', 'Preview the move to extension blocks'],
  ['ecslint -f sarif -o ecslint.sarif', 'Write a report for code scanning'],
  ['ecslint --write-baseline known.json', 'Accept the present findings, and'],
  ['ecslint --baseline known.json', 'report only new ones'],
  ['ecslint --explain shadowed-extension', 'Read about a rule'],
] as const;

const FLAG_COLUMN = 32;
const EXAMPLE_COLUMN = 38;

/** `-f, --format FORMAT`. */
export function flagUsage(name: string, { alias, value, isOnByDefault }: Flag): string {
  return `${alias ? `-${alias}, ` : ''}--${isOnByDefault ? 'no-' : ''}${name}${value ? ` ${value}` : ''}`;
}

export function flagDescription({ description, choices, isRepeatable }: Flag): string {
  return description + (choices ? `: ${choices.join(', ')}` : '') + (isRepeatable ? ' (repeatable)' : '');
}

export function helpText(options: { color?: boolean; columns?: number }): string {
  const style = createStyle({ color: options.color, columns: options.columns ?? 100 });
  const row = (left: string, right: string, width: number): string[] =>
    style.wrap(right, width + 2).map((line, index) => `  ${(index === 0 ? left : '').padEnd(width)}${line}`);
  return joinLines([
    'A design-rule linter for C# extension members and enums. Needs no SDK or build.',
    '',
    `${style.bold('Usage:')} ecslint [flags] [folder | file.cs | project.csproj | solution.sln]...`,
    '',
    style.bold('Examples:'),
    ...EXAMPLES.flatMap(([command, purpose]) => row(command, purpose, EXAMPLE_COLUMN)),
    ...Object.entries(FLAG_GROUPS).flatMap(([heading, flags]) => [
      '',
      style.bold(`${heading}:`),
      ...Object.entries<Flag>(flags).flatMap(([name, flag]) =>
        row(flagUsage(name, flag), flagDescription(flag), FLAG_COLUMN),
      ),
    ]),
    '',
    style.bold('Exit codes:'),
    '  0  No finding at or above --fail-on (by default, warning)',
    '  1  At least one such finding',
    '  2  ecslint could not do its job, or could check nothing',
  ]);
}
