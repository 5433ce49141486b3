// The entry point of the command line's bundle.
import { RULES } from '../../rules';
import type { Share } from '../run/check';
import { type CheckInput, checkShare } from '../run/check-thread';
import { describeFailure, main } from './main';
import { EXIT } from './outcome';
import { processTerminal } from './terminal';

export async function start(afterLint: () => void): Promise<void> {
  const terminal = processTerminal();
  // Node's own exit code for a crash is 1, which here would mean findings.
  process.exitCode = EXIT.failure;
  process.on('uncaughtException', (error) => {
    terminal.stderr.write(describeFailure(error, terminal.cwd));
    process.exit(EXIT.failure);
  });
  process.exitCode = await main(RULES, process.argv.slice(2), terminal, afterLint);
}

/** The work of a further thread. */
export function check(input: CheckInput): Promise<Share | undefined> {
  return checkShare(RULES, input);
}
