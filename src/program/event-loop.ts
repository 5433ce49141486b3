export type ProgressListener = (step: string, done: number, total: number) => void;

const TURN_EVERY_MS = 15;

/** Lets the event loop turn during a long loop: only then does the native parser free its trees. */
export class EventLoopYielder {
  private lastTurn = Date.now();

  constructor(private readonly onTurn?: () => void) {}

  async yieldIfDue(): Promise<void> {
    if (Math.abs(Date.now() - this.lastTurn) < TURN_EVERY_MS) return;
    this.onTurn?.();
    await new Promise((resolve) => setImmediate(resolve));
    this.lastTurn = Date.now();
  }
}
