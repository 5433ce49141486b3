// The entry point of the command line's bundle.
import { RULES } from '../../rules';
import { describeFailure, main } from './main';
import { EXIT } from './outcome';
import { processTerminal } from './terminal';

const terminal = processTerminal();

// Node's own exit code for a crash is 1, which here would mean findings.
process.exitCode = EXIT.failure;
process.on('uncaughtException', (error) => {
  terminal.stderr.write(describeFailure(error, terminal.cwd));
  process.exit(EXIT.failure);
});

void main(RULES, process.argv.slice(2), terminal).then((exitCode) => {
  process.exitCode = exitCode;
});
