import { plain } from '../report/plain-text';
import type { Output } from './terminal';

const QUIET_START_MS = 700;
const REDRAW_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** One line on a terminal that a long run keeps rewriting. A short run shows nothing. */
export class Progress {
  private nextDraw: number;
  private isShown = false;

  constructor(
    private readonly output: Output,
    private readonly now: () => number = Date.now,
  ) {
    this.nextDraw = now() + QUIET_START_MS;
  }

  update(step: string, done: number, total: number): void {
    const { columns } = this.output;
    if (columns === undefined || this.now() < this.nextDraw) return;
    this.nextDraw = this.now() + REDRAW_MS;
    this.isShown = true;
    this.output.write(CLEAR_LINE + plain(total > 0 ? `${step} ${done}/${total}` : step).slice(0, columns - 1));
  }

  clear(): void {
    if (this.isShown) this.output.write(CLEAR_LINE);
    this.isShown = false;
  }
}
