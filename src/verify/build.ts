import { stripVTControlCharacters } from 'node:util';
import { InputError } from '../core/notice';
import { type Command, type CommandResult, runCommand } from './command';
import { identityOf, placeDiagnostics, type PlacedDiagnostic } from './comparison';
import { parseDiagnostics } from './diagnostics';
import { IN_VERIFYING_BUILD } from './journal';
import type { VerifyOptions } from './model';

export interface BuildResult {
  readonly diagnostics: readonly PlacedDiagnostic[];
  readonly failure?: BuildFailure;
}

export interface BuildFailure {
  /** Such as "`dotnet build` exited with code 1". */
  readonly summary: string;
  readonly lastLines: readonly string[];
}

const LAST_LINES = 10;

/** Unlike flags, these also reach an MSBuild that a script of the user's starts. */
const BUILD_ENVIRONMENT = {
  // One of the compiler's outputs. As it is never there, no project is skipped as up to date, and each warns again.
  NonExistentFile: '__NonExistentSubDir__/__NonExistentFile__',
  DOTNET_CLI_UI_LANGUAGE: 'en',
  MSBUILDTERMINALLOGGER: 'off',
  // This formatter would rewrite the files under test.
  CSharpier_Bypass: 'true',
  [IN_VERIFYING_BUILD]: '1',
};

/** Runs the commands in turn, up to the first that fails. */
export async function build(
  commands: readonly Command[],
  env: VerifyOptions['env'],
  signal: AbortSignal,
): Promise<BuildResult> {
  // A diagnostic comes once for each framework, and again in the summary.
  const diagnostics = new Map<string, PlacedDiagnostic>();
  for (const command of commands) {
    const { output, failure } = await start(command, { ...env, ...BUILD_ENVIRONMENT }, signal);
    for (const each of placeDiagnostics(parseDiagnostics(output), command.cwd)) diagnostics.set(identityOf(each), each);
    if (failure === undefined) continue;
    const lines = stripVTControlCharacters(output).split(/[\r\n]+/);
    const lastLines = lines.filter((line) => line.trim() !== '').slice(-LAST_LINES);
    return {
      diagnostics: [...diagnostics.values()],
      failure: { summary: `\`${command.text}\` ${failure}`, lastLines },
    };
  }
  return { diagnostics: [...diagnostics.values()] };
}

async function start(command: Command, env: VerifyOptions['env'], signal: AbortSignal): Promise<CommandResult> {
  try {
    return await runCommand(command, env, signal);
  } catch (error) {
    signal.throwIfAborted();
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    throw new InputError(
      code === 'ENOENT' && syscall === 'spawn dotnet'
        ? '--verify needs the .NET SDK, and `dotnet` is not on the path. Install it, or give --verify-command.'
        : `--verify: \`${command.text}\` could not be run: ${message}`,
    );
  }
}
