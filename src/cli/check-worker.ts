// The entry point of a thread that checks files.
import { parentPort, workerData } from 'node:worker_threads';
import { RULES } from '../../rules';
import { type CheckInput, checkShare } from '../run/check-thread';

void checkShare(RULES, workerData as CheckInput).then((share) => parentPort?.postMessage(share));
