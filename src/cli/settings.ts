import { type LoadedSettings, loadSettings } from '../config/load';
import { InputError } from '../core/notice';
import type { RuleInfo } from '../core/rule-info';
import type { FlagValues } from './flags';

export function settingsFromFlags(
  rules: readonly RuleInfo[],
  cwd: string,
  paths: readonly string[],
  flags: FlagValues,
): Promise<LoadedSettings> {
  return loadSettings({
    cwd,
    rules,
    paths,
    configFile: flags.config,
    preset: flags.preset,
    ruleLevels: Object.fromEntries(splitLists(flags.rule).map(parseRuleLevel)),
    only: flags.only && splitLists(flags.only),
    ignore: flags.ignore,
    defines: splitLists(flags.define),
    framework: flags.framework,
    languageVersion: flags['language-version'],
    failOn: flags['fail-on'],
    reportUnusedSuppressions: flags['report-unused-suppressions'],
  });
}

/** `--define "A;B"`, as MSBuild writes lists, is `--define A --define B`. */
function splitLists(values: readonly string[] = []): string[] {
  return values.flatMap((value) => value.split(/[,;]/).map((item) => item.trim())).filter((item) => item !== '');
}

function parseRuleLevel(written: string): [string, string] {
  const [name, level, ...rest] = written.split('=').map((part) => part.trim());
  if (name && level && rest.length === 0) return [name, level];
  throw new InputError(`--rule: "${written}" is not NAME=LEVEL, such as shadowed-extension=error`);
}
