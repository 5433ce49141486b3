import { getOrAdd } from '../core/collections';
import type { Tokens } from '../source/tokens';

/** A name that is no keyword. */
export const NAME = 'x_';

/** What the grammar sees in place of one token. */
interface Mask {
  before?: string;
  /** Replaces the tokens from this one to `last`. */
  text?: string;
  last: number;
  after?: string;
}

/** The changes that make the grammar read some tokens as the compiler does. */
export class Masks {
  /** The type that a replaced token's node gets back, by its offset. */
  readonly types = new Map<number, string>();
  /** The offset of each hidden `?`, by that of the `.` or `[` after it. */
  readonly nullConditionals = new Map<number, number>();
  private readonly byToken = new Map<number, Mask>();

  constructor(private readonly tokens: Tokens) {}

  at(index: number): Mask | undefined {
    return this.byToken.get(index);
  }

  replace(index: number, text: string, last = index): void {
    Object.assign(this.open(index), { text, last });
  }

  /** Shows the grammar another keyword or operator. The node keeps the true one as its type. */
  disguise(index: number, text: string): void {
    const { tokens } = this;
    this.replace(index, text);
    this.types.set(tokens.start(index), tokens.textOf(index, index + 1));
  }

  hideNullConditional(index: number): void {
    this.replace(index, '');
    this.nullConditionals.set(this.tokens.start(index + 1), this.tokens.start(index));
  }

  /** With a keyword among them, type arguments cannot be read as comparisons. */
  forceTypeArguments(less: number): void {
    this.append(less, 'int,');
  }

  /** Of two additions at one token, the later is the nearer to it. */
  prepend(index: number, text: string): void {
    const mask = this.open(index);
    mask.before = (mask.before ?? '') + text;
  }

  append(index: number, text: string): void {
    const mask = this.open(index);
    mask.after = text + (mask.after ?? '');
  }

  private open(index: number): Mask {
    return getOrAdd(this.byToken, index, () => ({ before: undefined, text: undefined, last: index, after: undefined }));
  }
}
