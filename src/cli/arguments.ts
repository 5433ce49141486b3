import { Parser } from 'yargs/helpers';
import { describeUnknown } from '../config/suggest';
import { InputError } from '../core/notice';
import { type Flag, FLAGS, type FlagValues } from './flags';

export interface Arguments {
  readonly paths: readonly string[];
  readonly flags: FlagValues;
}

/** Pairs of flags that contradict each other. */
const CONFLICTS: readonly (readonly [keyof FlagValues, keyof FlagValues])[] = [
  ['write-baseline', 'baseline'],
  ['write-baseline', 'prune-baseline'],
  ['write-baseline', 'changed-since'],
  ['write-baseline', 'stdin-filename'],
  ['write-baseline', 'diff'],
  ['prune-baseline', 'changed-since'],
  ['prune-baseline', 'stdin-filename'],
  ['prune-baseline', 'diff'],
  ['stdin-filename', 'changed-since'],
  ['verify', 'diff'],
  ['verify-command', 'diff'],
];

/** Those that mean something to the language server, or do no harm there. */
const SERVER_FLAGS = `lsp stdio config preset only rule ignore define framework language-version upgrade-to baseline
  report-unused-suppressions quiet jobs cache cache-dir color help version`.split(/\s+/);

/** Flags with a value that also have a `--no-` form. */
const NEGATABLE: ReadonlySet<string> = new Set(['config', 'baseline']);

export function parseArguments(argv: readonly string[]): Arguments {
  argv.forEach(checkSwitch);
  const entries = [...FLAGS];
  const valued = entries.filter(([, flag]) => flag.value !== undefined).map(([name]) => name);
  const { _: positionals, ...given } = Parser([...argv], {
    string: valued,
    boolean: entries.map(([name]) => name).filter((name) => !valued.includes(name)),
    alias: Object.fromEntries(entries.flatMap(([name, { alias }]) => (alias ? [[name, alias]] : []))),
    configuration: {
      'camel-case-expansion': false,
      'dot-notation': false,
      'parse-numbers': false,
      'parse-positional-numbers': false,
      'strip-aliased': true,
    },
  });
  const flags = Object.fromEntries(Object.entries(given).map(([name, value]) => [name, checkValue(name, value)]));
  const parsed = { paths: positionals.map(String), flags: flags as FlagValues };
  checkCombination(parsed);
  return parsed;
}

/** yargs would read `--fix=yes` as false. */
function checkSwitch(argument: string): void {
  const [, name = '', value] = /^--([\w-]+)=(.*)$/s.exec(argument) ?? [];
  const isSwitch = FLAGS.has(name) && FLAGS.get(name)?.value === undefined;
  if (isSwitch && value !== 'true' && value !== 'false') throw new InputError(`--${name} takes no value`);
}

function checkValue(name: string, given: unknown): unknown {
  const flag = FLAGS.get(name);
  if (!flag) {
    const known = [...FLAGS.keys()].map((other) => `--${other}`);
    const written = name.length === 1 ? `-${name}` : `--${name}`;
    const hint = '`ecslint --help` lists the flags.';
    throw new InputError(describeUnknown('flag', written, name.length === 1 ? [] : known, hint));
  }
  const values: unknown[] = [given].flat();
  if (flag.value === undefined || (NEGATABLE.has(name) && values.at(-1) === false)) return values.at(-1);
  const texts = values
    .filter((value) => !NEGATABLE.has(name) || value !== false)
    .map((value) => checkText(name, flag, value));
  return flag.isRepeatable ? texts : texts.at(-1);
}

function checkText(name: string, flag: Flag, value: unknown): string {
  if (typeof value !== 'string' || value === '')
    throw new InputError(`--${name} needs a value: --${name} ${flag.value}`);
  if (flag.choices && !flag.choices.includes(value)) {
    throw new InputError(`--${name}: ${describeUnknown('value', value, flag.choices)}`);
  }
  return value;
}

function checkCombination({ paths, flags }: Arguments): void {
  if (flags.lsp || flags.stdio) {
    const other = Object.keys(flags).find((name) => !SERVER_FLAGS.includes(name));
    if (other !== undefined) throw new InputError(`--lsp cannot be used with --${other}`);
    if (paths.length > 0) throw new InputError('--lsp takes no paths: the editor names its folders and files');
  }
  for (const [one, other] of CONFLICTS) {
    if (flags[one] && flags[other]) throw new InputError(`--${one} cannot be used with --${other}`);
  }
  if (flags['prune-baseline'] && flags.baseline === false)
    throw new InputError('--prune-baseline cannot be used with --no-baseline');
  const verifying = flags.verify ? 'verify' : flags['verify-command'] && 'verify-command';
  if (verifying && !flags.fix && !flags['unsafe-fixes']) {
    throw new InputError(`--${verifying} needs --fix or --unsafe-fixes`);
  }
  if (flags['verify-command']?.trim() === '') throw new InputError('--verify-command needs a command');
  if (flags.jobs !== undefined && !/^[1-9]\d*$/.test(flags.jobs)) {
    throw new InputError(`--jobs: "${flags.jobs}" is not a whole number of 1 or more`);
  }
  const takesStandardOutput = flags.format !== undefined && flags.format !== 'text' && flags.output === undefined;
  for (const name of ['diff', 'statistics'] as const) {
    if (flags[name] && takesStandardOutput) {
      throw new InputError(`--${name} and --format ${flags.format} both need standard output: add --output FILE`);
    }
  }
  if (flags['stdin-filename'] === undefined) {
    if (paths.includes('-')) throw new InputError('to lint standard input, give --stdin-filename FILE');
  } else if (paths.some((path) => path !== '-')) {
    throw new InputError('--stdin-filename lints one file, and takes no other paths');
  } else if ((flags.fix || flags['unsafe-fixes']) && !flags.diff) {
    throw new InputError('standard input cannot be fixed in place: use --diff, or the edits of --format json');
  }
}
