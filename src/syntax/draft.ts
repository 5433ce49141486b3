import type { Span } from '../core/span';
import { Token, type TokenRange, type Tokens } from '../source/tokens';
import type { Masks } from './masks';
import { standInFor } from './shapes';

const ADDED = -1;
const SPACE = 32;

// Drafts are made and parsed one at a time, so they share their storage.
let codes = new Uint16Array(1024);
/** Two offsets for each character, or `ADDED`. */
let origins = new Int32Array(codes.length * 2);

/**
 * The text that tree-sitter is given: chosen tokens, masked, with added text around them. Each character remembers
 * which part of the file it stands for, so that every node gets the file's own offsets. Making a draft spoils
 * the one before it.
 */
export class Draft {
  private length = 0;

  /** With `hidesNames`, names read alike, and so do most literals, so that code of the same shape gives the same text. */
  constructor(
    readonly tokens: Tokens,
    readonly masks: Masks,
    private readonly options?: { readonly hidesNames: boolean },
  ) {}

  get text(): string {
    return Buffer.from(codes.buffer, 0, this.length * 2).toString('utf16le');
  }

  /** Adds text that the file does not have. Nodes that consist of such text are left out of the tree. */
  add(text: string): this {
    this.reserve(text.length);
    for (let index = 0; index < text.length; index++) this.put(text.charCodeAt(index), ADDED, ADDED);
    return this;
  }

  copy({ from, to }: TokenRange): this {
    const { tokens } = this;
    const { text } = tokens;
    for (let index = from; index < to; index++) {
      const start = tokens.start(index);
      const mask = this.masks.at(index);
      if (mask?.before) this.add(mask.before);
      const standIn = this.options?.hidesNames && mask?.text === undefined ? standInFor(tokens, index) : undefined;
      if (mask?.text !== undefined) {
        index = mask.last;
        this.replace(start, tokens.end(index), mask.text);
      } else if (standIn) {
        this.replace(start, tokens.end(index), standIn);
      } else {
        const end = tokens.end(index);
        this.reserve(end - start);
        for (let at = start; at < end; at++) this.put(text.charCodeAt(at), at, at + 1);
      }
      const after = mask && this.masks.at(index)?.after;
      if (after) this.add(after);
      // Drafts that differ only in where their lines break read alike.
      const kind = tokens.kind(index);
      const needsSpace =
        kind !== Token.OpenParen && tokens.kind(index + 1) !== Token.CloseParen && !tokens.touchesNext(index);
      if (needsSpace || (kind === Token.CloseParen && index + 1 === to)) this.put(SPACE, ADDED, ADDED);
    }
    return this;
  }

  /** The part of the file that a part of the draft stands for; undefined if all of it was added. */
  originOf(start: number, end: number): Span | undefined {
    let first = start;
    let last = end - 1;
    while (first <= last && origins[first * 2] === ADDED) first++;
    if (first > last) return undefined;
    while (origins[last * 2] === ADDED) last--;
    return { start: origins[first * 2]!, end: origins[last * 2 + 1]! };
  }

  /** The empty span in the file that a position in the draft stands for. */
  pointAt(position: number): Span {
    let last = position - 1;
    while (last >= 0 && origins[last * 2] === ADDED) last--;
    const end = last < 0 ? 0 : origins[last * 2 + 1]!;
    return { start: end, end };
  }

  /** The last character of a replacement stands for all that the others leave. */
  private replace(start: number, end: number, text: string): void {
    this.reserve(text.length);
    for (let index = 0; index < text.length; index++) {
      const at = Math.min(start + index, end - 1);
      this.put(text.charCodeAt(index), at, index === text.length - 1 ? end : at + 1);
    }
  }

  private put(code: number, start: number, end: number): void {
    const at = this.length++;
    codes[at] = code;
    origins[at * 2] = start;
    origins[at * 2 + 1] = end;
  }

  /** Makes room for some characters and a space. */
  private reserve(count: number): void {
    const needed = this.length + count + 1;
    if (needed <= codes.length) return;
    const [oldCodes, oldOrigins] = [codes, origins];
    (codes = new Uint16Array(needed * 2)).set(oldCodes);
    (origins = new Int32Array(needed * 4)).set(oldOrigins);
  }
}
