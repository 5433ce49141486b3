import { isWordPart } from '../source/characters';
import { MAX_NESTING } from '../source/limits';
import type { Piece } from '../source/source-map';
import { PLAIN_IN_COMPONENTS, PLAIN_IN_VIEWS, type PlainMarkup } from './plain-runs';

const IDENTIFIER = /[\p{L}_][\p{L}\p{N}\p{M}\p{Pc}\p{Cf}]*/uy;
/** Unicode's classes are slow to compile. */
const ASCII_IDENTIFIER = /[A-Za-z_]\w*/y;

export class RazorSyntaxError extends Error {
  constructor(readonly offset: number) {
    super('the Razor file does not parse');
  }
}

/** The place in a Razor file that the readers of markup and of code share, and the C# that they have written. */
export class Cursor {
  at = 0;
  output: Piece[] = [];
  private depth = 0;

  constructor(
    readonly text: string,
    readonly isComponent: boolean,
  ) {}

  get plain(): PlainMarkup {
    return this.isComponent ? PLAIN_IN_COMPONENTS : PLAIN_IN_VIEWS;
  }

  sees(expected: string): boolean {
    return this.text.startsWith(expected, this.at);
  }

  /** Where the match of a sticky pattern at an offset ends; the offset itself if there is none. */
  endOf(pattern: RegExp, offset = this.at): number {
    pattern.lastIndex = offset;
    return pattern.test(this.text) ? pattern.lastIndex : offset;
  }

  /** What it matches there; empty if nothing. */
  match(pattern: RegExp, offset = this.at): string {
    return this.text.slice(offset, this.endOf(pattern, offset));
  }

  skip(pattern: RegExp): string {
    const matched = this.match(pattern);
    this.at += matched.length;
    return matched;
  }

  /** The offset itself if none starts there. */
  identifierEnd(offset: number): number {
    const end = this.endOf(ASCII_IDENTIFIER, offset);
    return this.text.charCodeAt(end) >= 0x80 ? this.endOf(IDENTIFIER, offset) : end;
  }

  /** Empty if no word starts there. */
  wordAt(offset: number): string {
    const { text } = this;
    let end = offset;
    while (isWordPart(text.charCodeAt(end))) end++;
    return text.slice(offset, end);
  }

  write(code: string): void {
    this.output.push(code);
  }

  /** Moves on to an offset, and takes what it passes as C#. */
  copyTo(end: number): void {
    const { output, at } = this;
    if (end === at) return;
    const last = output.at(-1);
    if (typeof last === 'object' && last.end === at && !last.standIn)
      output[output.length - 1] = { start: last.start, end };
    else output.push({ start: at, end });
    this.at = end;
  }

  /** The C# that reading gives, which is kept out of the output. */
  capture(read: () => void): Piece[] {
    const outer = this.output;
    const captured: Piece[] = (this.output = []);
    read();
    this.output = outer;
    return captured;
  }

  /** Keeps nesting from becoming stack depth without end. */
  nest(read: () => void): void {
    if (++this.depth > MAX_NESTING) throw new RazorSyntaxError(this.at);
    read();
    this.depth--;
  }

  /** Passes a `@* … *@`. One that speaks to ecslint becomes a C# comment. */
  readComment(): void {
    const { text, at: start } = this;
    const close = text.indexOf('*@', start + 2);
    if (close < 0) throw new RazorSyntaxError(start);
    const content = text.slice(start + 2, close);
    this.at = close + 2;
    this.output.push(
      content.includes('ecslint') ? { start, end: this.at, standIn: `/*${content.replaceAll('*/', '* ')}*/` } : ' ',
    );
  }
}
