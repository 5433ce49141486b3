import type { Rule } from '../lint/rule';
import { joinLines, plain } from '../report/plain-text';
import type { VerifyOptions } from '../verify/model';
import type { Arguments } from './arguments';
import type { FlagValues } from './flags';
import { type ExitCode, runToOutcome } from './outcome';
import { checkOutputFile, printReport } from './print-report';
import { Progress } from './progress';
import { settingsFromFlags } from './settings';
import type { Terminal } from './terminal';

export async function lintCommand(rules: readonly Rule[], args: Arguments, terminal: Terminal): Promise<ExitCode> {
  const { flags } = args;
  const { cwd } = terminal;
  const stdinPath = flags['stdin-filename'];
  const paths = stdinPath !== undefined ? [stdinPath] : args.paths.length > 0 ? args.paths : ['.'];
  const settings = await settingsFromFlags(rules, cwd, paths, flags);
  checkOutputFile(flags, cwd, settings);
  const progress = new Progress(terminal.stderr);
  const { result, exitCode } = await runToOutcome(rules, {
    cwd,
    paths,
    allowEmpty: flags['allow-empty'],
    settings,
    upgradeTo: flags['upgrade-to'],
    fix: flags.diff ? 'diff' : flags.fix || flags['unsafe-fixes'] ? 'write' : undefined,
    unsafeFixes: flags['unsafe-fixes'],
    verify: verifyOptionsOf(flags, terminal, progress),
    baseline: flags.baseline,
    writeBaseline: flags['write-baseline'],
    pruneBaseline: flags['prune-baseline'],
    failOnSkipped: flags['fail-on-skipped'],
    changedSince: flags['changed-since'],
    stdin: stdinPath === undefined ? undefined : { path: stdinPath, bytes: terminal.readStdin() },
    cache: flags.cache ?? true,
    cacheDir: flags['cache-dir'],
    jobs: flags.jobs === undefined ? undefined : Number(flags.jobs),
    onProgress: terminal.env.TERM === 'dumb' ? undefined : (step, done, total) => progress.update(step, done, total),
  }).finally(() => progress.clear());

  const findings = flags.quiet
    ? result.findings.filter(({ level, location }) => level !== 'note' || settings.failOn(location.path) === 'note')
    : result.findings;
  await printReport({ ...result, findings, allFindings: result.findings }, flags, terminal);
  return exitCode;
}

function verifyOptionsOf(flags: FlagValues, { env, stderr }: Terminal, progress: Progress): VerifyOptions | undefined {
  const command = flags['verify-command'];
  if (!(flags.verify ?? command !== undefined)) return undefined;
  // Builds take long enough for a log to want a line for each.
  const onBuild = (description: string): void => {
    progress.clear();
    stderr.write(joinLines([`ecslint: ${plain(description)}`]));
  };
  return { command, env, onBuild };
}
