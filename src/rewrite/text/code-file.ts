import { LineMap } from '../../core/line-map';
import type { Span } from '../../core/span';
import { directiveName, lex, type LexedText, LINE_END, type Token } from './tokens';

/** An `#if` with its `#elif`s, `#else` and `#endif`, as token indexes. */
export interface Conditional {
  readonly directives: readonly number[];
  readonly hasElse: boolean;
}

/** A file's tokens in all its `#if` branches, and the questions about lines that a rewrite asks. */
export class CodeFile {
  readonly tokens: readonly Token[];
  readonly directives: readonly Token[];
  private lines?: LineMap;
  private readonly conditionals = new Map<number, Conditional>();

  /** A file's members ask in turn, once for each compilation. */
  private static lastRead?: { readonly text: string; readonly file: CodeFile | undefined };

  static read(text: string): CodeFile | undefined {
    if (CodeFile.lastRead?.text === text) return CodeFile.lastRead.file;
    const lexed = lex(text);
    return (CodeFile.lastRead = { text, file: lexed && new CodeFile(text, lexed) }).file;
  }

  private constructor(
    readonly text: string,
    readonly lexed: LexedText,
  ) {
    this.tokens = lexed.tokens;
    this.directives = this.tokens.filter(({ kind }) => kind === 'directive');
    const open: { directives: number[]; hasElse: boolean }[] = [];
    this.tokens.forEach((token, index) => {
      const name = directiveName(token);
      if (name === 'if') open.push({ directives: [], hasElse: false });
      else if (name !== 'elif' && name !== 'else' && name !== 'endif') return;
      const conditional = name === 'endif' ? open.pop() : open.at(-1);
      if (!conditional) return;
      conditional.directives.push(index);
      conditional.hasElse ||= name === 'else';
      this.conditionals.set(index, conditional);
    });
  }

  /** The conditional that the directive at this index belongs to. */
  conditionalAt(index: number): Conditional | undefined {
    return this.conditionals.get(index);
  }

  /** The index of the first token that ends after an offset. */
  indexAt(offset: number): number {
    let [low, high] = [0, this.tokens.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.tokens[middle]!.end <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  tokensIn({ start, end }: Span): Token[] {
    return this.tokens.slice(this.indexAt(start), this.indexAt(end));
  }

  lineStart(offset: number): number {
    this.lines ??= new LineMap(this.text);
    return this.lines.lineStart(this.lines.position(offset).line);
  }

  lineEnd(offset: number): number {
    while (offset < this.text.length && !LINE_END.test(this.text[offset]!)) offset++;
    return offset;
  }

  /** The white space that starts the line of an offset. */
  indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.text.slice(this.lineStart(offset), offset))?.[0] ?? '';
  }

  startsLine(offset: number): boolean {
    while (offset > 0 && /[^\S\r\n\u2028\u2029]/.test(this.text[offset - 1]!)) offset--;
    return offset === 0 || LINE_END.test(this.text[offset - 1]!);
  }

  lineEndsBetween(start: number, end: number): number {
    return this.text.slice(start, end).split(LINE_END).length - 1;
  }
}
