import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { VerifyOptions } from './model';

export interface Command {
  /** As the user would type it. */
  readonly text: string;
  readonly cwd: string;
  /** The program and its arguments. Without them, the shell gets `text`. */
  readonly argv?: readonly [string, ...string[]];
}

export interface CommandResult {
  /** Both streams. */
  readonly output: string;
  /** A clause such as `exited with code 1`. */
  readonly failure?: string;
}

/** How long an interrupted command may clean up. */
const GRACE_MS = 2000;
const IS_WINDOWS = process.platform === 'win32';

/** Rejects when the command cannot be started, and, once it has been stopped, with the reason of `signal`. */
export async function runCommand(
  { text, cwd, argv }: Command,
  env: VerifyOptions['env'],
  signal: AbortSignal,
): Promise<CommandResult> {
  signal.throwIfAborted();
  // A pipe would stay open for as long as the build servers that inherit it.
  const folder = mkdtempSync(join(tmpdir(), 'ecslint-build-'));
  const log = join(folder, 'output');
  const descriptor = openSync(log, 'a');
  try {
    const [program, ...args] = argv ?? [text];
    const child = spawn(program, args, {
      cwd,
      env,
      shell: !argv,
      stdio: ['ignore', descriptor, descriptor],
      // In a process group of its own, all that it starts can be stopped with it.
      detached: !IS_WINDOWS,
    });
    const failure = await endOf(child, signal);
    signal.throwIfAborted();
    return { output: readFileSync(log, 'utf8'), failure };
  } finally {
    closeSync(descriptor);
    removeIfPossible(folder);
  }
}

async function endOf(child: ChildProcess, signal: AbortSignal): Promise<string | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const onAbort = (): void => {
    stop(child, 'SIGTERM');
    timer = setTimeout(() => stop(child, 'SIGKILL'), GRACE_MS);
  };
  signal.addEventListener('abort', onAbort);
  try {
    return await new Promise((resolve, reject) => {
      child.on('error', reject);
      child.on('exit', (code, ending) =>
        resolve(code === 0 ? undefined : ending ? `was ended by ${ending}` : `exited with code ${code}`),
      );
    });
  } finally {
    signal.removeEventListener('abort', onAbort);
    clearTimeout(timer);
    // A compiler that outlived the files' return would leave output that looks up to date.
    if (signal.aborted && !IS_WINDOWS) stop(child, 'SIGKILL');
  }
}

function stop({ pid }: ChildProcess, signal: NodeJS.Signals): void {
  if (pid === undefined) return;
  try {
    if (IS_WINDOWS) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
    else process.kill(-pid, signal);
  } catch {
    // It has ended already.
  }
}

/** Windows removes no file that a build server holds open. */
function removeIfPossible(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true });
  } catch {
    return;
  }
}
