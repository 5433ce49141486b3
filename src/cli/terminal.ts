import { fstatSync, readFileSync, writeSync } from 'node:fs';
import { InputError } from '../core/notice';

/** One of the two output streams. */
export interface Output {
  /** Set on a terminal. */
  readonly columns?: number;
  write(data: string | Uint8Array): void;
}

/** All that the command line knows of its surroundings. */
export interface Terminal {
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly stdout: Output;
  readonly stderr: Output;
  readStdin(): Uint8Array;
  endBy(signal: NodeJS.Signals): void;
}

const DEFAULT_COLUMNS = 80;
const FULL_PIPE_PAUSE_MS = 2;

export function processTerminal(): Terminal {
  return {
    cwd: process.cwd(),
    env: process.env,
    stdout: openOutput(1, () => process.stdout),
    stderr: openOutput(2, () => process.stderr),
    readStdin: () => readFileSync(0),
    // Windows has no such ending.
    endBy: (signal) => void (process.platform === 'win32' || process.kill(process.pid, signal)),
  };
}

/** How to style text for one of the streams. */
export function lookOf(
  output: Output,
  env: Terminal['env'],
  colorFlag?: boolean,
): { color: boolean; columns?: number } {
  return { color: usesColor(output, env, colorFlag), columns: Number(env.COLUMNS) || output.columns };
}

function usesColor(output: Output, env: Terminal['env'], flag: boolean | undefined): boolean {
  if (flag !== undefined) return flag;
  if (env.NO_COLOR) return false;
  if (env.FORCE_COLOR) return env.FORCE_COLOR !== '0' && env.FORCE_COLOR !== 'false';
  return output.columns !== undefined && env.TERM !== 'dumb';
}

/** Files and pipes are written directly, because Node's streams take milliseconds to load. */
function openOutput(descriptor: number, openStream: () => NodeJS.WriteStream): Output {
  const stream = fstatSync(descriptor).isCharacterDevice() ? openStream() : undefined;
  if (stream?.isTTY) return { columns: stream.columns || DEFAULT_COLUMNS, write: (data) => void stream.write(data) };
  return { write: (data) => writeAll(descriptor, typeof data === 'string' ? Buffer.from(data) : data) };
}

function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      // A reader such as `head` has seen enough, and the exit code still tells of the findings.
      if (code === 'EPIPE' || code === 'EOF' || code === 'ECONNRESET') return;
      if (code === 'EAGAIN') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, FULL_PIPE_PAUSE_MS);
      else if (descriptor === 1) throw new InputError(`cannot write to standard output: ${message}`);
      else return;
    }
  }
}
