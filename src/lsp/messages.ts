import { InputError } from '../core/notice';
import type { Checked } from './session';

export interface MessageSink {
  /** Where the user must look for it. */
  log(message: string): void;
  showError(message: string): void;
}

/** Tells the user what the command line would say besides the findings, once and not after each edit. */
export class Messages {
  private told = new Set<string>();

  constructor(
    private readonly sink: MessageSink,
    private readonly version: string,
  ) {}

  tellOf({ options, analysis }: Checked): void {
    const notices = [...options.settings.notices, ...analysis.input.workspaces.current.notices, ...analysis.notices];
    const lines = notices
      .filter(({ kind }) => kind !== 'detail')
      .map(({ path, message }) => (path === undefined ? message : `${path}: ${message}`));
    for (const line of new Set(lines)) if (!this.told.has(line)) this.sink.log(line);
    this.told = new Set(lines);
  }

  tellOfFailure(error: unknown): void {
    const isBug = !(error instanceof InputError);
    const message = isBug ? `this is a bug in ecslint ${this.version}, not in your code: ${error}` : error.message;
    if (this.told.has(message)) return;
    this.told.add(message);
    this.sink.showError(`ecslint: ${message}`);
    this.sink.log((isBug && error instanceof Error && error.stack) || message);
  }
}
