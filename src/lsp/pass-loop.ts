import { setTimeout as pause } from 'node:timers/promises';

/** Long enough for the messages that an editor sent together to arrive. */
const QUIET_MS = 2;

/** Runs one pass at a time, and one for any number of changes that came in the meantime. */
export class PassLoop {
  private running?: Promise<void>;
  private controller?: AbortController;
  private isWanted = false;

  /** `pass` must not throw. */
  constructor(private readonly pass: (signal: AbortSignal) => Promise<void>) {}

  /** Resolves once no pass is under way or wanted. */
  get settled(): Promise<void> {
    return this.running ?? Promise.resolve();
  }

  /** Asks for a pass after the present one. */
  request(): void {
    this.isWanted = true;
    this.running ??= this.run();
  }

  /** The same, but the present one is outdated. */
  restart(): void {
    this.controller?.abort();
    this.request();
  }

  private async run(): Promise<void> {
    while (this.isWanted) {
      this.isWanted = false;
      await pause(QUIET_MS);
      if (this.isWanted) continue;
      this.controller = new AbortController();
      await this.pass(this.controller.signal);
    }
    this.running = undefined;
  }
}
