import { FAIL_LEVELS, PRESETS } from '../config/model';
import { FORMAT_NAMES } from '../report/format';

export interface Flag {
  readonly description: string;
  /** What the value is called in the help. A flag without one is a switch. */
  readonly value?: string;
  readonly choices?: readonly string[];
  readonly isRepeatable?: boolean;
  readonly alias?: string;
  /** The help shows the `--no-` form. */
  readonly isOnByDefault?: boolean;
}

/** Every flag, by the heading that it has in `--help` and in docs/cli.md. */
export const FLAG_GROUPS = {
  Output: {
    format: { alias: 'f', value: 'FORMAT', choices: FORMAT_NAMES, description: "The report's format" },
    output: { alias: 'o', value: 'FILE', description: 'Write the report to a file, and text to the terminal' },
    'fail-on': { value: 'LEVEL', choices: FAIL_LEVELS, description: 'The lowest level that gives exit code 1' },
    'fail-on-skipped': { description: 'Give exit code 2 when any input was not checked' },
    'all-notes': { description: 'Show every note, not only the first of each rule' },
    quiet: { alias: 'q', description: 'Leave out notes, unless they fail the run' },
    statistics: { description: 'Count the findings of each rule instead of showing them' },
    verbose: { description: 'Also say what could not be evaluated' },
    color: { description: 'Use colour even without a terminal; --no-color never does' },
  },
  'Rules and projects': {
    config: { alias: 'c', value: 'FILE', description: 'Use this config file; --no-config uses none' },
    preset: { value: 'NAME', choices: PRESETS, description: 'The set of rules' },
    only: { value: 'RULE', isRepeatable: true, description: 'Run and fix just this rule, even if it is off' },
    rule: { value: 'NAME=LEVEL', isRepeatable: true, description: 'Set a rule to error, warning, note or off' },
    ignore: { value: 'PATTERN', isRepeatable: true, description: 'Report nothing in the files that match' },
    define: { value: 'SYMBOL', isRepeatable: true, description: 'Add a preprocessor symbol' },
    framework: { value: 'TFM', description: 'Assume this target framework, such as net8.0' },
    'language-version': { value: 'VERSION', description: 'Assume this C# version, such as 14' },
    'upgrade-to': {
      value: 'TFM',
      description: 'List the calls that break or change under this framework, or csharp14',
    },
    'allow-empty': { description: 'Pass over a path that holds no C#' },
    'stdin-filename': { value: 'FILE', description: 'Lint standard input as if it were this file' },
  },
  Fixes: {
    fix: { description: 'Apply the safe fixes' },
    'unsafe-fixes': { description: 'Apply the safe fixes and those that need review' },
    diff: { description: 'Print the fixes as a patch, and change no file' },
    verify: { description: 'Build before and after, and take back the fixes that cause a new error or warning' },
    'verify-command': { value: 'COMMAND', description: 'Verify with this shell command instead of dotnet build' },
  },
  'Existing findings': {
    baseline: { value: 'FILE', description: 'Hide the findings that the file lists; --no-baseline hides none' },
    'write-baseline': { value: 'FILE', description: 'List the present findings in the file' },
    'prune-baseline': { description: 'Drop the entries of the baseline that no longer match' },
    'changed-since': { value: 'REF', description: 'Report only what the changes since a git commit cause' },
    'report-unused-suppressions': { description: 'Report ecslint comments that suppress nothing' },
  },
  Editors: {
    lsp: { description: 'Run as a language server, on standard input and output' },
    stdio: { description: 'The same as --lsp, under the name that editors add' },
  },
  Speed: {
    cache: { isOnByDefault: true, description: 'Neither read nor write the cache' },
    'cache-dir': { value: 'FOLDER', description: 'Keep the cache here' },
    jobs: { alias: 'j', value: 'COUNT', description: 'Use at most this many threads' },
  },
  Help: {
    'list-rules': { description: 'List the rules' },
    explain: { value: 'RULE', description: "Show a rule's page, with examples" },
    init: { description: 'Write a starting .ecslintrc' },
    'print-config': { value: 'FILE', description: 'Print the settings that apply to a C# file' },
    version: { alias: 'V', description: 'Print the version' },
    help: { alias: 'h', description: 'Print this help' },
  },
} as const satisfies Record<string, Record<string, Flag>>;

type Groups = typeof FLAG_GROUPS;
type AllFlags = Groups['Output'] &
  Groups['Rules and projects'] &
  Groups['Fixes'] &
  Groups['Existing findings'] &
  Groups['Editors'] &
  Groups['Speed'] &
  Groups['Help'];

type ValueOf<F> = F extends { choices: readonly (infer Choice)[] }
  ? Choice
  : F extends { isRepeatable: true }
    ? readonly string[]
    : F extends { value: string }
      ? string
      : boolean;

export type FlagValues = {
  readonly [Name in Exclude<keyof AllFlags, 'config' | 'baseline'>]?: ValueOf<AllFlags[Name]>;
} & { readonly config?: string | false; readonly baseline?: string | false };

export const FLAGS: ReadonlyMap<string, Flag> = new Map(
  Object.values(FLAG_GROUPS).flatMap((group) => Object.entries<Flag>(group)),
);
