/** A punctuation token is one character, and its kind is that character's code: `=>` is two tokens. */
export const enum Token {
  None = 0,
  /** A name or a keyword. */
  Word = 1,
  Number = 2,
  Character = 3,
  /** A whole string that is not interpolated. */
  String = 4,
  /** The parts of an interpolated string. The code in its holes is ordinary tokens. */
  StringStart = 5,
  StringText = 6,
  StringEnd = 7,
  HoleStart = 8,
  HoleFormat = 9,
  HoleEnd = 10,
  /** A control character. */
  Invalid = 11,
  Bang = 33,
  Percent = 37,
  Ampersand = 38,
  OpenParen = 40,
  CloseParen = 41,
  Star = 42,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Dot = 46,
  Slash = 47,
  Colon = 58,
  Semicolon = 59,
  Less = 60,
  Equals = 61,
  Greater = 62,
  Question = 63,
  OpenBracket = 91,
  CloseBracket = 93,
  Caret = 94,
  OpenBrace = 123,
  Bar = 124,
  CloseBrace = 125,
  Tilde = 126,
}

/** The tokens from `from` up to, but without, `to`. */
export interface TokenRange {
  readonly from: number;
  readonly to: number;
}

const enum Slot {
  Kind,
  Start,
  End,
  Partner,
  Count,
}

/** The tokens of a text's active code, by index. They share one array, as a large repository has many millions. */
export class Tokens {
  count = 0;
  private slots: Int32Array;

  constructor(
    readonly text: string,
    expectedCount: number,
  ) {
    this.slots = new Int32Array((expectedCount + 1) * Slot.Count);
  }

  add(kind: Token, start: number, end: number): number {
    const at = this.count * Slot.Count;
    if (at === this.slots.length) {
      const larger = new Int32Array(at * 2);
      larger.set(this.slots);
      this.slots = larger;
    }
    const { slots } = this;
    slots[at + Slot.Kind] = kind;
    slots[at + Slot.Start] = start;
    slots[at + Slot.End] = end;
    slots[at + Slot.Partner] = this.count;
    return this.count++;
  }

  setPartner(index: number, partner: number): void {
    this.slots[index * Slot.Count + Slot.Partner] = partner;
  }

  /** `None` before the first token and after the last. */
  kind(index: number): Token {
    return index >= 0 && index < this.count ? this.slots[index * Slot.Count + Slot.Kind]! : Token.None;
  }

  start(index: number): number {
    return index < this.count ? this.slots[index * Slot.Count + Slot.Start]! : this.text.length;
  }

  end(index: number): number {
    return index < this.count ? this.slots[index * Slot.Count + Slot.End]! : this.text.length;
  }

  /** The other bracket of a pair, or the last token inside one that is never closed. Any other token is its own. */
  partner(index: number): number {
    return index >= 0 && index < this.count ? this.slots[index * Slot.Count + Slot.Partner]! : index;
  }

  /** The token after this one, or after all that it opens. */
  after(index: number): number {
    return Math.max(index, this.partner(index)) + 1;
  }

  /** Where the inside of a bracket ends, whether or not it is closed. */
  insideEnd(open: number): number {
    const partner = this.partner(open);
    return partner > open && this.partner(partner) === open ? partner : partner + 1;
  }

  /** Empty for a token that is no word. */
  word(index: number): string {
    return this.kind(index) === Token.Word ? this.text.slice(this.start(index), this.end(index)) : '';
  }

  isWord(index: number, word: string): boolean {
    if (this.kind(index) !== Token.Word) return false;
    const start = this.start(index);
    return this.end(index) - start === word.length && this.text.startsWith(word, start);
  }

  /** Whether this token and the next are the two characters of one operator. */
  isPair(index: number, first: Token, second: Token): boolean {
    return this.kind(index) === first && this.kind(index + 1) === second && this.touchesNext(index);
  }

  isArrow(index: number): boolean {
    return this.isPair(index, Token.Equals, Token.Greater);
  }

  /** Whether a token is `=`, and not the start of `==` or `=>`. */
  isAssignment(index: number): boolean {
    return this.kind(index) === Token.Equals && !this.isArrow(index) && !this.isPair(index, Token.Equals, Token.Equals);
  }

  touchesNext(index: number): boolean {
    return this.end(index) === this.start(index + 1);
  }

  /** The first token that starts at an offset or after it. */
  indexAt(offset: number): number {
    let low = 0;
    for (let high = this.count; low < high;) {
      const middle = (low + high) >> 1;
      if (this.start(middle) < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The first token of a kind that is outside all brackets which open in the range, or else `to`. */
  find(kind: Token, from: number, to: number): number {
    let index = from;
    while (index < to && this.kind(index) !== kind) index = this.after(index);
    return Math.min(index, to);
  }

  /** The code of a range on one line, with one space for whatever stands between two tokens. */
  textOf(from: number, to: number): string {
    let result = '';
    let copied = from;
    for (let index = from; index < to; index++) {
      const end = this.end(index);
      const gap = index + 1 < to ? this.start(index + 1) - end : -1;
      if (gap === 0 || (gap === 1 && this.text.charCodeAt(end) === 32)) continue;
      result += this.text.slice(this.start(copied), end) + (gap < 0 ? '' : ' ');
      copied = index + 1;
    }
    return result;
  }
}
