import { spawnSync } from 'node:child_process';
import { cleanEnvironment } from '../testing/built-cli';

const BUG = /ecslint has a bug|bug in ecslint|internal error/i;
const LINES_SHOWN = 4;

export interface Run {
  readonly seconds: number;
  readonly stdout: string;
  readonly stderr: string;
  /** How it ended, unless that was with exit code 0 and no word of a bug. */
  readonly crash?: string;
}

export function runNode(cwd: string, args: readonly string[], timeoutSeconds: number): Run {
  const start = performance.now();
  const { status, signal, error, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    env: cleanEnvironment(),
    encoding: 'utf8',
    maxBuffer: 2 ** 29,
    timeout: timeoutSeconds * 1000,
    killSignal: 'SIGKILL',
  });
  const run = { seconds: (performance.now() - start) / 1000, stdout: stdout ?? '', stderr: stderr ?? '' };
  if (error) {
    const isTimeout = 'code' in error && error.code === 'ETIMEDOUT';
    return { ...run, crash: isTimeout ? `no end after ${timeoutSeconds} s` : error.message };
  }
  const lines = run.stderr.trim().split('\n');
  if (status === 0) return { ...run, crash: lines.find(tellsOfBug) };
  return { ...run, crash: `${signal ?? `exit code ${status}`}: ${lines.slice(0, LINES_SHOWN).join(' ')}` };
}

export function tellsOfBug(message: string): boolean {
  return BUG.test(message);
}
