// The entry point of a thread that checks files. It runs the command line's bundle, whose code cache spares it compiling.
import { join } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import type { CheckInput } from '../run/check-thread';
import { loadBundle } from './compiled-bundle';
import type * as Cli from './start';

const cli = loadBundle<typeof Cli>(join(__dirname, 'cli.js'), require);
void cli.exports.check(workerData as CheckInput).then((share) => parentPort?.postMessage(share));
