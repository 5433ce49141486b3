// Runs the command in its arguments, and again when npm lost its connection. npm itself gives up on a response that
// breaks off halfway, and an install needs hundreds of responses. Any other failure is final.
import { spawnSync } from 'node:child_process';

const TRIES = 5;
const LOST_CONNECTION =
  /npm error code (ECONNRESET|EPIPE|ETIMEDOUT|ERR_SOCKET_TIMEOUT|EIDLETIMEOUT|EAI_AGAIN|E50[234])\b/;

const [command, ...args] = process.argv.slice(2);

for (let tried = 1; ; tried++) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (error) throw new Error(`cannot run ${command}: ${error.message}`);
  // pre-commit shows npm's errors on standard output.
  const lost = status === 0 ? null : LOST_CONNECTION.exec(stdout + stderr);
  if (lost === null || tried === TRIES) {
    process.stdout.write(stdout);
    process.stderr.write(stderr);
    process.exitCode = status ?? 1;
    break;
  }
  console.error(`${command}: a download failed with ${lost[1]}; try ${tried + 1} of ${TRIES}`);
}
