import { sep } from 'node:path';
import { loadPackage } from '../core/load-package';
import { InputError } from '../core/notice';
import type { Rule } from '../lint/rule';
import { UserPaths } from '../project/user-paths';
import { joinLines, plain } from '../report/plain-text';
import { Interrupted } from '../verify/interrupts';
import { parseArguments } from './arguments';
import type { FlagValues } from './flags';
import { lintCommand } from './lint-command';
import { EXIT, type ExitCode } from './outcome';
import { withPathsOnDisk } from './path-arguments';
import { lookOf, type Terminal } from './terminal';
import { VERSION } from './version';

export async function main(
  rules: readonly Rule[],
  argv: readonly string[],
  given: Terminal,
  afterLint?: () => void,
): Promise<ExitCode> {
  const userPaths = new UserPaths(given.cwd);
  const terminal = { ...given, cwd: userPaths.cwd };
  try {
    const args = withPathsOnDisk(parseArguments(argv), userPaths);
    const answer = await answerQuestion(rules, args.flags, terminal);
    if (answer !== undefined) {
      terminal.stdout.write(answer);
      return EXIT.clean;
    }
    // The server is a bundle of its own, so that a lint need not load it.
    if (args.flags.lsp || args.flags.stdio)
      return await loadPackage<typeof import('./lsp-command')>('./dist/lsp.js').lspCommand(args, terminal);
    const exitCode = await lintCommand(rules, args, terminal);
    afterLint?.();
    return exitCode;
  } catch (error) {
    terminal.stderr.write(describeFailure(error, terminal.cwd));
    // Whoever sent the signal expects to see the process end by it.
    if (error instanceof Interrupted) terminal.endBy(error.signal);
    return EXIT.failure;
  }
}

/** The text for a flag that lints nothing. */
async function answerQuestion(
  rules: readonly Rule[],
  flags: FlagValues,
  terminal: Terminal,
): Promise<string | undefined> {
  const { cwd, stdout, env } = terminal;
  const commands = (): Promise<typeof import('./help-commands')> => import('./help-commands');
  if (flags.help) return (await import('./help')).helpText(lookOf(stdout, env, flags.color));
  if (flags.version) return `${VERSION}\n`;
  if (flags['list-rules']) return (await commands()).listRules(rules, flags, lookOf(stdout, env).columns);
  if (flags.explain) return (await commands()).explainRule(rules, flags.explain);
  if (flags['print-config']) return (await commands()).printConfig(rules, cwd, flags['print-config'], flags);
  if (flags.init) return (await commands()).writeStartingConfig(rules, cwd, flags);
  return undefined;
}

export function describeFailure(error: unknown, cwd: string): string {
  if (error instanceof InputError) {
    const shorten = (line: string): string => (line.startsWith(cwd + sep) ? line.slice(cwd.length + 1) : line);
    return joinLines(error.message.split('\n').map((line) => `ecslint: error: ${plain(shorten(line))}`));
  }
  const trace = error instanceof Error ? (error.stack ?? error.message) : String(error);
  return joinLines([
    `ecslint: error: this is a bug in ecslint ${VERSION}, not in your code:`,
    ...trace.split('\n').map(plain),
  ]);
}
