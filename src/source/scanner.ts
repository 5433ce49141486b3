import type { Span } from '../core/span';
import { Char, isDigit, isSpace, isWordPart, lineEndFrom, startsLine } from './characters';
import { type ActiveBranch, DirectiveReader, isConflictMarker } from './directives';
import { MAX_NESTING } from './limits';
import { contentEnd, numberEnd, type Quoting, quotingAt, runLength } from './literals';
import { Token, Tokens } from './tokens';

/** Each list is in source order. */
export interface Scan {
  readonly tokens: Tokens;
  /** Those in active code. */
  readonly comments: readonly Span[];
  /** From the `#` to the end of the line; also those in inactive regions. */
  readonly directives: readonly Span[];
  /** The branches that are turned off, and what a merge conflict hides. */
  readonly inactiveRegions: readonly Span[];
  readonly conditionalRegions: readonly ActiveBranch[];
  /** The first bracket, literal, comment or `#if` that is not closed or not opened, or the first conflict marker. */
  readonly errorAt?: number;
  /** Whether something is nested beyond `MAX_NESTING`. */
  readonly isTooDeep: boolean;
}

const CHARACTERS_PER_TOKEN = 8;

/** Splits any text into tokens in one pass, pairs its brackets and follows its directives. */
export function scan(text: string, defines: readonly string[] = [], span: Span = { start: 0, end: text.length }): Scan {
  return new Scanner(text, defines, span).run();
}

/**
 * The same, but through every `#if` branch, one after the other. Its brackets need not pair, and a branch that is never
 * compiled need not be C#, so `errorAt` says little.
 */
export function scanEveryBranch(text: string): Scan {
  return new Scanner(text, undefined, { start: 0, end: text.length }).run();
}

class Scanner {
  private readonly tokens: Tokens;
  private readonly reader: DirectiveReader;
  private readonly comments: Span[] = [];
  /** The brackets, interpolated strings and holes that are not closed yet. */
  private readonly open: number[] = [];
  private readonly openStrings: Quoting[] = [];
  private errorAt?: number;
  private isTooDeep = false;

  constructor(
    private readonly text: string,
    defines: readonly string[] | undefined,
    private readonly span: Span,
  ) {
    this.tokens = new Tokens(text, Math.ceil((span.end - span.start) / CHARACTERS_PER_TOKEN));
    this.reader = new DirectiveReader(text, defines, (offset) => this.fail(offset));
  }

  run(): Scan {
    const {
      text,
      tokens,
      reader,
      comments,
      span: { end },
    } = this;
    for (let at = this.span.start; at < end;) {
      const code = text.charCodeAt(at);
      if (code === Char.Space || isSpace(code)) at++;
      else if (isDigit(code)) at = this.add(Token.Number, at, numberEnd(text, at));
      else if (isWordPart(code)) at = this.word(at);
      else at = this.punctuation(code, at);
    }
    while (this.open.length > 0) this.abandon();
    reader.finish();
    const { directives, inactiveRegions, activeBranches: conditionalRegions } = reader;
    const isTooDeep = this.isTooDeep || reader.isTooDeep;
    return { tokens, comments, directives, inactiveRegions, conditionalRegions, errorAt: this.errorAt, isTooDeep };
  }

  // The methods that read something take its start and give the offset after it.

  private word(start: number): number {
    const { text } = this;
    let end = start + 1;
    while (end < text.length && isWordPart(text.charCodeAt(end))) end++;
    return this.add(Token.Word, start, end);
  }

  private punctuation(code: number, at: number): number {
    const { text } = this;
    switch (code) {
      case Token.OpenParen:
      case Token.OpenBracket:
      case Token.OpenBrace:
        return this.push(code, at, at + 1);
      case Token.CloseParen:
        return this.closeBracket(Token.OpenParen, code, at);
      case Token.CloseBracket:
        return this.closeBracket(Token.OpenBracket, code, at);
      case Token.CloseBrace:
        // Braces outrank the other brackets, so that a missing `)` does not cost the rest of the file.
        while (this.innermost === Token.OpenParen || this.innermost === Token.OpenBracket) this.abandon();
        return this.innermost === Token.HoleStart ? this.closeHole(at) : this.closeBracket(Token.OpenBrace, code, at);
      case Token.Colon:
        if (this.innermost === Token.HoleStart) return this.format(at);
        break;
      case Token.Dot:
        if (isDigit(text.charCodeAt(at + 1)) && text.charCodeAt(at - 1) !== Char.Dot) {
          return this.add(Token.Number, at, numberEnd(text, at));
        }
        break;
      case Token.Slash:
        if (text[at + 1] === '/' || text[at + 1] === '*') return this.comment(at);
        break;
      case Char.Hash:
        if (startsLine(text, at)) return this.reader.read(at);
        break;
      case Token.Less:
      case Token.Equals:
      case Token.Greater:
      case Token.Bar:
        if (text.charCodeAt(at + 1) === code && isConflictMarker(text, at)) return this.reader.readConflictMarker(at);
        break;
      case Char.At:
      case Char.Dollar:
      case Char.Quote:
      case Char.Apostrophe:
        return this.literal(code, at);
    }
    return this.add(code < Char.Space ? Token.Invalid : code, at, at + 1);
  }

  private comment(start: number): number {
    const { text } = this;
    let end = text[start + 1] === '/' ? lineEndFrom(text, start) : text.indexOf('*/', start + 2) + 2;
    if (end < start + 2) {
      this.fail(start);
      end = text.length;
    }
    this.comments.push({ start, end });
    return end;
  }

  private literal(first: number, start: number): number {
    const { text } = this;
    const quoting = quotingAt(text, start);
    if (!quoting) {
      if (first === Char.At && isWordPart(text.charCodeAt(start + 1))) return this.word(start);
      return this.add(Token.Invalid, start, start + runLength(text, start, first));
    }
    if (quoting.braceCount > 0) {
      this.openStrings.push(quoting);
      return this.interpolatedText(this.push(Token.StringStart, start, quoting.contentStart));
    }
    let end = contentEnd(text, quoting.contentStart, quoting);
    if (text.charCodeAt(end) === quoting.quote) end += quoting.quoteCount;
    else this.fail(start);
    if (first === Char.Apostrophe) return this.add(Token.Character, start, end);
    const isUtf8 = text[end + 1] === '8' && (text[end] === 'u' || text[end] === 'U');
    return this.add(Token.String, start, isUtf8 ? end + 2 : end);
  }

  /** Reads up to the code of the next hole, or past the string. */
  private interpolatedText(start: number): number {
    const quoting = this.openStrings.at(-1)!;
    const end = contentEnd(this.text, start, quoting);
    if (end > start) this.add(Token.StringText, start, end);
    const next = this.text.charCodeAt(end);
    if (next === Char.OpenBrace) return this.push(Token.HoleStart, end, end + holeBraces(quoting));
    this.openStrings.pop();
    if (next === Char.Quote) return this.pop(Token.StringEnd, end, end + quoting.quoteCount);
    this.abandon();
    return end;
  }

  private format(start: number): number {
    const { text } = this;
    let end = start + 1;
    while (end < text.length && text[end] !== '}') end += text[end] === '\\' && text[end + 1] !== '}' ? 2 : 1;
    return this.add(Token.HoleFormat, start, Math.min(end, text.length));
  }

  private closeHole(start: number): number {
    let end = start + 1;
    const limit = start + holeBraces(this.openStrings.at(-1)!);
    while (end < limit && this.text.charCodeAt(end) === Char.CloseBrace) end++;
    return this.interpolatedText(this.pop(Token.HoleEnd, start, end));
  }

  private closeBracket(opener: Token, kind: Token, at: number): number {
    if (this.innermost === opener) return this.pop(kind, at, at + 1);
    this.fail(at);
    return this.add(kind, at, at + 1);
  }

  private get innermost(): Token {
    return this.open.length === 0 ? Token.None : this.tokens.kind(this.open[this.open.length - 1]!);
  }

  private add(kind: Token, start: number, end: number): number {
    this.tokens.add(kind, start, end);
    return end;
  }

  private push(kind: Token, start: number, end: number): number {
    if (this.open.push(this.tokens.add(kind, start, end)) > MAX_NESTING) this.isTooDeep = true;
    return end;
  }

  private pop(kind: Token, start: number, end: number): number {
    const opener = this.open.at(-1)!;
    this.open.pop();
    const closer = this.tokens.add(kind, start, end);
    this.tokens.setPartner(opener, closer);
    this.tokens.setPartner(closer, opener);
    return end;
  }

  /** Gives up on closing the innermost bracket. */
  private abandon(): void {
    const opener = this.open.at(-1)!;
    this.open.pop();
    this.tokens.setPartner(opener, this.tokens.count - 1);
    this.fail(this.tokens.start(opener));
  }

  private fail(offset: number): void {
    this.errorAt = Math.min(this.errorAt ?? offset, offset);
  }
}

function holeBraces({ quoteCount, braceCount }: Quoting): number {
  return quoteCount > 1 ? braceCount : 1;
}
