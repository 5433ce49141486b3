import { spawn, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { BIN } from '../testing/built-cli';

const POLL_MS = 500;

export interface Sample {
  readonly seconds: number;
  readonly megabytes: number;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[sorted.length >> 1]! + sorted[(sorted.length - 1) >> 1]!) / 2;
}

export function medianOf(samples: readonly Sample[]): Sample {
  return {
    seconds: median(samples.map(({ seconds }) => seconds)),
    megabytes: median(samples.map(({ megabytes }) => megabytes)),
  };
}

/** The whole process, from its start to its end. */
export function measureNode(cwd: string, args: readonly string[]): Sample & { readonly output: string } {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ['--require', join(__dirname, 'peak-memory.cjs'), ...args], {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    maxBuffer: 2 ** 30,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed:\n${output[2]}`);
  return { seconds, megabytes: Number(output[3]) / 1024, output: `${output[1]}${output[2]}` };
}

export function measureEcslint(cwd: string, args: readonly string[]): ReturnType<typeof measureNode> {
  return measureNode(cwd, [BIN, '--fail-on', 'never', ...args]);
}

/** Undefined when it fails. Memory is that of all its processes together, sampled, and NaN where there is no `ps`. */
export async function measureDotnet(cwd: string, args: readonly string[]): Promise<Sample | undefined> {
  const start = performance.now();
  const child = spawn('dotnet', [...args, '--disable-build-servers'], { cwd, stdio: 'ignore', detached: true });
  let kilobytes = 0;
  const poll = setInterval(() => (kilobytes = Math.max(kilobytes, memoryOfGroup(child.pid))), POLL_MS);
  const status = await new Promise((resolve) => child.on('exit', resolve).on('error', resolve));
  clearInterval(poll);
  return status === 0 ? { seconds: (performance.now() - start) / 1000, megabytes: kilobytes / 1024 || NaN } : undefined;
}

function memoryOfGroup(group: number | undefined): number {
  const { stdout } = spawnSync('ps', ['-A', '-o', 'pgid=,rss='], { encoding: 'utf8' });
  const rows = (stdout ?? '').split('\n').map((line) => line.trim().split(/\s+/).map(Number));
  return rows.reduce((sum, [id, size = 0]) => sum + (id === group ? size : 0), 0);
}
