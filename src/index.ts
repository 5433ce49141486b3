// The public API. What is exported here must keep working.
import { RULES } from '../rules';
import { runToOutcome } from './cli/outcome';
import { loadSettings } from './config/load';
import type { Config } from './config/model';
import { InputError } from './core/notice';
import { UserPaths } from './project/user-paths';
import { toLintReport } from './report/json';
import type { LintReport } from './report/json-report';

export type { Config } from './config/model';
export { InputError };
export type {
  LintEdit,
  LintFileEdits,
  LintFinding,
  LintFix,
  LintLocation,
  LintNotice,
  LintRegion,
  LintReport,
  LintSummary,
  LintUnchecked,
  LintUpgrade,
  LintVerification,
} from './report/json-report';

export interface LintOptions {
  /** Folders, files, projects and solutions. By default, `cwd`. */
  readonly paths?: readonly string[];
  /** Where relative paths start. By default, the process's working folder. */
  readonly cwd?: string;
  /** A config file's path, or its content, or `false` for none. By default the nearest file is used. */
  readonly config?: string | Config | false;
  /** Levels by rule name or code. They win over every config. */
  readonly rules?: Readonly<Record<string, 'error' | 'warning' | 'note' | 'off'>>;
  /** Runs and fixes just these rules, by name or code, also those that are off. */
  readonly only?: readonly string[];
  /** Lints this text in place of the file, instead of `paths`. */
  readonly source?: { readonly path: string; readonly text: string };
  readonly upgradeTo?: string;
  /** Writes these fixes to the files. */
  readonly fix?: 'safe' | 'unsafe';
  /** A baseline file, or `false` for none. By default, the one that the config names. */
  readonly baseline?: string | false;
  readonly changedSince?: string;
  /** Gives exit code 2 when any input was not checked. */
  readonly failOnSkipped?: boolean;
  /** A folder for the cache, or `false` for none. */
  readonly cache?: string | false;
  readonly jobs?: number;
}

export interface LintResult extends LintReport {
  /** What the command line would exit with. With 2, `failures` or `fixed.failed` says why. */
  readonly exitCode: 0 | 1 | 2;
}

/** Prints nothing. Rejects with an `InputError` when a path, the config or an option is wrong. */
export async function lint(options: LintOptions = {}): Promise<LintResult> {
  const { config, baseline, fix, cache } = options;
  checkOptions(options);
  const userPaths = new UserPaths(options.cwd ?? '.');
  const { cwd } = userPaths;
  const source = options.source && { ...options.source, path: userPaths.spell(options.source.path) };
  const { paths, hasPatterns } = source
    ? { paths: [source.path], hasPatterns: false }
    : userPaths.expand(options.paths ?? ['.']);
  const origin = typeof config === 'object' ? { config } : { configFile: config && userPaths.spell(config) };
  const { result, exitCode } = await runToOutcome(RULES, {
    cwd,
    paths,
    allowEmpty: hasPatterns,
    settings: await loadSettings({
      cwd,
      paths,
      rules: RULES,
      ruleLevels: options.rules,
      only: options.only,
      ...origin,
    }),
    stdin: source && { path: source.path, bytes: Buffer.from(source.text) },
    upgradeTo: options.upgradeTo,
    fix: fix ? 'write' : undefined,
    unsafeFixes: fix === 'unsafe',
    baseline: baseline && userPaths.spell(baseline),
    changedSince: options.changedSince,
    failOnSkipped: options.failOnSkipped,
    cache: cache !== false,
    cacheDir: cache || undefined,
    jobs: options.jobs,
  });
  return { ...toLintReport(result), exitCode };
}

function checkOptions({ paths, only, source, fix, jobs }: LintOptions): void {
  if (paths !== undefined && (!Array.isArray(paths) || paths.length === 0)) {
    throw new InputError('`paths` must be a list of at least one path');
  }
  if (
    only !== undefined &&
    (!Array.isArray(only) || only.length === 0 || only.some((each) => typeof each !== 'string'))
  ) {
    throw new InputError('`only` must be a list of at least one rule name or code');
  }
  if (fix && fix !== 'safe' && fix !== 'unsafe') throw new InputError("`fix` must be 'safe' or 'unsafe'");
  if (fix && source) throw new InputError('`source` cannot be fixed in place: apply the edits of its findings');
  if (jobs !== undefined && !(Number.isInteger(jobs) && jobs >= 1)) {
    throw new InputError('`jobs` must be a whole number of 1 or more');
  }
}
