// The entry point of the language server's bundle.
import { createConnection } from 'vscode-languageserver/node';
import { RULES } from '../../rules';
import { frameworkName } from '../config/framework-name';
import { serve } from '../lsp/server';
import type { Arguments } from './arguments';
import { describeFailure } from './main';
import { EXIT, type ExitCode } from './outcome';
import { settingsFromFlags } from './settings';
import type { Terminal } from './terminal';
import { VERSION } from './version';

/** Resolves only when a flag is wrong. Otherwise the editor ends the process, with the protocol's exit codes. */
export async function lspCommand({ flags }: Arguments, { cwd, stderr }: Terminal): Promise<ExitCode> {
  try {
    await settingsFromFlags(RULES, cwd, [], { ...flags, config: false });
  } catch (error) {
    // The other bundle would not know this one's `InputError`.
    stderr.write(describeFailure(error, cwd));
    return EXIT.failure;
  }
  serve(createConnection(process.stdin, process.stdout), {
    rules: RULES,
    version: VERSION,
    hidesNotes: flags.quiet === true,
    upgradeTo: flags['upgrade-to'] && frameworkName(flags['upgrade-to']),
    baseline: flags.baseline,
    jobs: flags.jobs === undefined ? undefined : Number(flags.jobs),
    settingsFor: (folder, paths) => settingsFromFlags(RULES, folder, paths, flags),
  });
  return new Promise(() => undefined);
}
