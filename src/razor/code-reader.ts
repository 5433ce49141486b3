import { isWordPart, lineEndFrom, startsLine } from '../source/characters';
import { literalEnd } from './csharp-literals';
import { type Cursor, RazorSyntaxError } from './cursor';
import { BRACKETS_WITHOUT_MARKUP, CONTROL_WORDS } from './plain-runs';

/** Nothing declares this method, so an expression that it is given has an unknown target type. */
export const OPEN_USE = '__Use(';
export const CLOSE_USE = '\n);';

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
const CONTROL_KEYWORDS = new Set(CONTROL_WORDS.split('|'));
const CONTINUATIONS: Readonly<Record<string, readonly string[]>> = {
  if: ['else'],
  try: ['catch', 'finally'],
  catch: ['catch', 'finally'],
  do: ['while'],
};
/** A brace after one of these tokens holds expressions, so that `<` and `@` there are C#'s own. */
const BEFORE_EXPRESSION_BRACE = new Set(['new', 'switch', 'with', 'is', '[', '=']);
const SPACE = /\s+/y;
const TRIVIA = /(?:\s+|\/\/.*|\/\*[^]*?\*\/|@\*[^]*?\*@)*/y;
const MARKUP_START = /<[!/@?]|@:/y;
const ASSIGNED_NAME = /@\w+\s*(?:=(?!=)|,)/y;
const MEMBER_DOT = /!?\??\./y;
const BEFORE_BRACKET = /!?\??(?=\[)|!(?=\()/y;
/** What most expressions are. */
const DOTTED_NAME_ALONE = /(?!await\b)[A-Za-z_]\w*(?:\.[A-Za-z_]\w*){0,9}(?![\w.([?!\x80-\uffff])/y;
const AWAIT = /await\s+/y;

/** Reads what stands in code without being C#. */
interface EmbeddedReader {
  /** One element, or one `@:` line. */
  markup(): void;
  /** False if none starts at the cursor. */
  directive(): boolean;
}

/** Reads the C# of a Razor file, and hands over where markup stands in it. */
export class CodeReader {
  constructor(
    private readonly cursor: Cursor,
    private readonly other: EmbeddedReader,
  ) {}

  /** Reads what follows an `@` in markup: a block, a statement or an expression. */
  afterTransition(): void {
    const { cursor } = this;
    if (cursor.sees('{')) this.blockContent();
    else if (CONTROL_KEYWORDS.has(cursor.wordAt(cursor.at))) this.statement();
    else this.use();
  }

  /** A block without its braces, as the variables of `@{ … }` outlive it. */
  blockContent(): void {
    const { cursor } = this;
    cursor.write('\n');
    const start = cursor.at++;
    const end = cursor.endOf(BRACKETS_WITHOUT_MARKUP, start);
    if (end > start) cursor.copyTo(end - 1);
    else this.tokensUntil('}', start, true);
    cursor.at++;
  }

  /** `(…)`, or a name with its member accesses, calls and indexes. */
  expression(): void {
    const { cursor } = this;
    if (cursor.sees('(')) return this.bracketed();
    if (this.copy(DOTTED_NAME_ALONE)) return;
    this.copy(AWAIT);
    if (!cursor.sees('(') && !this.identifierAt(cursor.at)) throw new RazorSyntaxError(cursor.at - 1);
    do {
      while (this.copy(BEFORE_BRACKET) || cursor.sees('(') || cursor.sees('[')) this.bracketed();
    } while (this.memberAccess());
  }

  /** False if no dot and name follow. */
  private memberAccess(): boolean {
    const name = this.cursor.endOf(MEMBER_DOT);
    return name > this.cursor.at && this.identifierAt(name);
  }

  /** Copies up to the end of the identifier at an offset. False if none starts there. */
  private identifierAt(offset: number): boolean {
    const end = this.cursor.identifierEnd(offset);
    if (end > offset) this.cursor.copyTo(end);
    return end > offset;
  }

  /** Copies from an opening bracket to its partner. */
  bracketed(holdsStatements = false): void {
    const { cursor } = this;
    const start = cursor.at;
    if (this.copy(BRACKETS_WITHOUT_MARKUP)) return;
    cursor.copyTo(start + 1);
    this.tokensUntil(CLOSERS[cursor.text[start]!] ?? '', start, holdsStatements);
    cursor.copyTo(cursor.at + 1);
  }

  private use(): void {
    const { cursor } = this;
    const [start, mark] = [cursor.at, cursor.output.length];
    cursor.write(OPEN_USE);
    this.expression();
    // A name alone uses no member that a rule asks about.
    if (cursor.at === start + cursor.wordAt(start).length) cursor.output.length = mark;
    else cursor.write(CLOSE_USE);
  }

  /** One statement with the clauses that continue it, after which markup goes on. */
  private statement(): void {
    const { cursor } = this;
    this.trivia();
    let keyword = cursor.wordAt(cursor.at);
    if (cursor.sees('{')) return this.bracketed(true);
    if (cursor.sees('@') && this.embeddedAsBlock()) return;
    if (!CONTROL_KEYWORDS.has(keyword)) return this.throughSemicolon();
    cursor.nest(() => {
      for (;;) {
        this.clause(keyword);
        const next = this.nextWord();
        if (!CONTINUATIONS[keyword]?.includes(next)) return;
        this.trivia();
        if (keyword === 'do') return this.clause(next);
        keyword = next;
        // A long chain of `else if` must not count as nesting.
        if (keyword === 'else' && this.nextWord(cursor.at + keyword.length) === 'if') {
          cursor.copyTo(cursor.at + keyword.length);
          this.trivia();
          keyword = 'if';
        }
      }
    });
  }

  private clause(keyword: string): void {
    const { cursor } = this;
    cursor.copyTo(cursor.at + keyword.length);
    this.trivia();
    if (cursor.sees('(')) this.bracketed();
    if (keyword === 'catch' && this.nextWord() === 'when') {
      this.trivia();
      this.clause('when');
    } else this.statement();
  }

  private throughSemicolon(): void {
    const { cursor } = this;
    this.tokensUntil(';', cursor.at, false);
    cursor.copyTo(cursor.at + 1);
  }

  private nextWord(from = this.cursor.at): string {
    return this.cursor.wordAt(from + this.cursor.match(TRIVIA, from).length);
  }

  /** Stops before the closer. `openedAt` is blamed if there is none. */
  private tokensUntil(closer: string, openedAt: number, holdsStatements: boolean): void {
    const { cursor } = this;
    cursor.nest(() => {
      let startsStatement = holdsStatements;
      let startsBranch = false;
      let isInLabel = false;
      let previous = '';
      for (this.trivia(); cursor.text[cursor.at] !== closer; this.trivia()) {
        const character = cursor.text[cursor.at];
        if (character === undefined || ')]}'.includes(character)) throw new RazorSyntaxError(openedAt);
        if (startsStatement && (character === '<' || character === '@') && this.embedded()) continue;
        if (startsBranch && character === '@' && this.embeddedAsBlock()) {
          [startsStatement, startsBranch, previous] = [true, false, '{'];
          continue;
        }
        const token = this.token(holdsStatements ? !BEFORE_EXPRESSION_BRACE.has(previous) : previous === '=>');
        if (startsStatement) isInLabel = token === 'case' || token === 'default';
        startsStatement = holdsStatements && (token === ';' || token === '{' || (isInLabel && token === ':'));
        startsBranch = holdsStatements && (token === 'else' || (token === '(' && CONTROL_KEYWORDS.has(previous)));
        previous = token === '>' && previous === '=' ? '=>' : token;
      }
    });
  }

  /** Markup, a directive or an `@` expression in a statement's place. False if C# stands there. */
  private embedded(): boolean {
    const { cursor } = this;
    const word = cursor.text.slice(cursor.at + 1, cursor.identifierEnd(cursor.at + 1));
    if (cursor.match(MARKUP_START) || (word && cursor.sees('<'))) this.other.markup();
    else if (cursor.sees('@(') || cursor.sees('@{') || (cursor.sees('@') && word && !cursor.match(ASSIGNED_NAME))) {
      if (word !== 'using' && this.other.directive()) return true;
      cursor.at++;
      this.afterTransition();
    } else return false;
    return true;
  }

  /** The same as the one statement of an `if` or a loop, although it may give no C# or several statements. */
  private embeddedAsBlock(): boolean {
    const { cursor } = this;
    cursor.write('{');
    const isEmbedded = this.embedded();
    if (isEmbedded) cursor.write('}');
    else cursor.output.pop();
    return isEmbedded;
  }

  /** Copies a token, or a pair of brackets with their content. Gives a word, or else the first character. */
  private token(mayOpenBlock: boolean): string {
    const { cursor } = this;
    const { text, at } = cursor;
    const character = text[at]!;
    if (isWordPart(text.charCodeAt(at))) {
      const word = cursor.wordAt(at);
      cursor.copyTo(at + word.length);
      return word;
    }
    if (character in CLOSERS) this.bracketed(character === '{' && mayOpenBlock);
    else if (cursor.sees('@<') || cursor.sees('@:')) this.template();
    else if (cursor.sees('@@')) cursor.copyTo(++cursor.at + 1);
    else cursor.copyTo(('"\'$@'.includes(character) ? literalEnd(text, at) : undefined) ?? at + 1);
    return character;
  }

  /** Markup as a value. */
  private template(): void {
    const { cursor } = this;
    const { isComponent } = cursor;
    if (cursor.sees('@<')) cursor.at++;
    cursor.write(
      isComponent
        ? ' __builder => {'
        : ' item => new global::Microsoft.AspNetCore.Mvc.Razor.HelperResult(async __writer => {',
    );
    this.other.markup();
    cursor.write(isComponent ? '}' : '})');
  }

  /** White space, comments and preprocessor directives. */
  private trivia(): void {
    const { cursor } = this;
    const { text } = cursor;
    for (;;) {
      if (text.charCodeAt(cursor.at) <= 0x20 || text.charCodeAt(cursor.at) >= 0x80) this.copy(SPACE);
      const { at } = cursor;
      const character = text[at];
      if (character === '@' && text[at + 1] === '*') cursor.readComment();
      else if (character === '/' && text[at + 1] === '*') {
        const close = text.indexOf('*/', at + 2);
        if (close < 0) throw new RazorSyntaxError(at);
        cursor.copyTo(close + 2);
      } else if (character === '/' ? text[at + 1] === '/' : character === '#' && startsLine(text, at))
        cursor.copyTo(lineEndFrom(text, at));
      else return;
    }
  }

  private copy(pattern: RegExp): boolean {
    const { cursor } = this;
    const start = cursor.at;
    cursor.copyTo(cursor.endOf(pattern));
    return cursor.at > start;
  }
}
