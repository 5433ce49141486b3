import { isWordPart } from '../source/characters';
import type { Piece } from '../source/source-map';
import { CodeReader } from './code-reader';
import { Cursor, RazorSyntaxError } from './cursor';
import { type Directive, directiveNameAt, readDirective } from './directives';
import { type Tag, TagReader } from './tag-reader';

/** The C# of a Razor file, sorted by where it goes in the class. */
export interface RazorDocument {
  readonly directives: readonly Directive[];
  /** Of the method that renders the markup. */
  readonly statements: readonly Piece[];
  readonly members: readonly Piece[];
  /** Where the file stops making sense. Then it has only the directives before that. */
  readonly errorAt?: number;
}

interface OpenElement {
  readonly tag: Tag;
  /** How long the output was before the element's scope. */
  readonly mark: number;
}

const VOID_ELEMENT = /^(?:area|base|br|col|command|embed|hr|img|input|keygen|link|meta|param|source|track|wbr)$/i;
const NOT_AN_ELEMENT = /<(?:!doctype|!\[CDATA\[|\?)/iy;
const EMAIL_SIGN = /(?<=[\p{L}\p{Nd}])@(?=[\p{L}\p{Nd}])/uy;
const SPACE = /\s*/y;
const SECTION_NAME = /\s*[^\s{]*\s*/y;
// Each of these passes text up to the next transition, or to the end of that kind of text.
const IN_SECTION = /[^@<{}]*/y;
const IN_LINE = /[^@<\r\n]*/y;
const IN_COMMENT = /[^@]*?(?=@|-->|$)/y;
const IN_SCRIPT = /[^@]*?(?=@|<\/script\b|$)/iy;
const IN_DECLARATION = /[^@>]*/y;

export function readDocument(text: string, isComponent: boolean): RazorDocument {
  return new MarkupReader(new Cursor(text, isComponent)).read();
}

class MarkupReader {
  private readonly directives: Directive[] = [];
  private members: Piece[] = [];
  private readonly code: CodeReader;
  private readonly tags: TagReader;

  constructor(private readonly cursor: Cursor) {
    this.code = new CodeReader(cursor, {
      markup: () => cursor.nest(() => this.markupInCode()),
      directive: () => this.directive(),
    });
    this.tags = new TagReader(cursor, this.code, () => this.transition());
  }

  read(): RazorDocument {
    const { cursor, directives } = this;
    try {
      this.content(cursor.plain.content, () => false);
      return { directives, statements: cursor.output, members: this.members };
    } catch (error) {
      if (!(error instanceof RazorSyntaxError)) throw error;
      return { directives, statements: [], members: [], errorAt: error.offset };
    }
  }

  /** Reads text and tags. `endsAt` is asked about each other character at which `text` stops. */
  private content(text: RegExp, endsAt: (character: string) => boolean): void {
    const { cursor } = this;
    const open: OpenElement[] = [];
    while (this.passText(text)) {
      if (cursor.sees('<')) this.angleBracket(open);
      else if (endsAt(cursor.text[cursor.at]!)) break;
      else cursor.at++;
    }
    this.closeFrom(0, open);
  }

  /** One element, or the line after `@:`. */
  private markupInCode(): void {
    const { cursor } = this;
    const start = cursor.at;
    if (cursor.sees('@:')) {
      cursor.at += 2;
      return this.content(IN_LINE, () => true);
    }
    const open: OpenElement[] = [];
    for (this.angleBracket(open); open.length > 0; this.angleBracket(open))
      if (!this.passText(cursor.plain.content)) throw new RazorSyntaxError(start);
  }

  private section(): void {
    const { cursor } = this;
    cursor.skip(SECTION_NAME);
    const start = cursor.at;
    if (!cursor.sees('{')) throw new RazorSyntaxError(start);
    let depth = 0;
    cursor.write('{');
    cursor.nest(() => this.content(IN_SECTION, (brace) => (depth += brace === '{' ? 1 : -1) === 0));
    if (depth > 0) throw new RazorSyntaxError(start);
    cursor.copyTo(cursor.at + 1);
  }

  /** Passes text, and reads the transitions in it. False at the end of the file. */
  private passText(text: RegExp): boolean {
    const { cursor } = this;
    for (;;) {
      cursor.at = cursor.endOf(text);
      if (!cursor.sees('@')) return cursor.at < cursor.text.length;
      if (!this.directive()) this.transition();
    }
  }

  private transition(): void {
    const { cursor } = this;
    if (cursor.sees('@*')) cursor.readComment();
    else if (cursor.sees('@@')) cursor.at += 2;
    else if (this.isInAddress()) cursor.at++;
    else {
      cursor.at++;
      this.code.afterTransition();
    }
  }

  private isInAddress(): boolean {
    const { cursor } = this;
    return isWordPart(cursor.text.charCodeAt(cursor.at - 1)) && cursor.match(EMAIL_SIGN) !== '';
  }

  /** False if the `@` starts none. */
  private directive(): boolean {
    const { cursor } = this;
    const name = directiveNameAt(cursor);
    if (!name || this.isInAddress()) return false;
    cursor.at += 1 + name.length;
    if (name === 'section') this.section();
    else if (name === 'code' || name === 'functions' || name === 'attribute') this.bracketedDirective(name);
    else this.directives.push(readDirective(cursor, name));
    return true;
  }

  private bracketedDirective(name: string): void {
    const { cursor, code } = this;
    cursor.skip(SPACE);
    const start = cursor.at;
    if (!cursor.sees(name === 'attribute' ? '[' : '{')) throw new RazorSyntaxError(start);
    const pieces = cursor.capture(() => (name === 'attribute' ? code.bracketed() : code.blockContent()));
    if (name === 'attribute') this.directives.push({ name, value: cursor.text.slice(start, cursor.at), start });
    else this.members = this.members.concat(pieces);
  }

  private angleBracket(open: OpenElement[]): void {
    const { cursor } = this;
    if (cursor.sees('<!--')) this.comment();
    else if (cursor.match(NOT_AN_ELEMENT)) {
      if (this.passText(IN_DECLARATION)) cursor.at++;
    } else if (!this.tags.isAtTag()) cursor.at++;
    else if (cursor.sees('</')) this.endElement(this.tags.readEnd(), open);
    else this.startElement(this.tags.read(), open);
  }

  private endElement(name: string, open: OpenElement[]): void {
    const isInnermost = open[open.length - 1]?.tag.name === name;
    const index = isInnermost
      ? open.length - 1
      : open.findLastIndex(({ tag }) => tag.name.toLowerCase() === name.toLowerCase());
    if (index >= 0) this.closeFrom(index, open);
  }

  /** A view runs the code in an HTML comment, and a component drops it. */
  private comment(): void {
    const { cursor } = this;
    cursor.at += '<!'.length;
    const read = (): void => {
      if (this.passText(IN_COMMENT)) cursor.at += '-->'.length;
    };
    if (cursor.isComponent) cursor.capture(read);
    else read();
  }

  private startElement(tag: Tag, open: OpenElement[]): void {
    const { cursor } = this;
    const { name, isComponent, isSelfClosing, contextName = 'context' } = tag;
    if (isSelfClosing) return;
    if (VOID_ELEMENT.test(name) && !(isComponent && cursor.text.includes(`</${name}>`, cursor.at))) return;
    open.push({ tag, mark: cursor.output.length });
    // A component's content is a lambda, whose parameter has a type that only the component knows.
    if (isComponent) cursor.write(`{__Unknown @${contextName};`);
    else if (name.toLowerCase() === 'script') this.passText(IN_SCRIPT);
  }

  private closeFrom(index: number, open: OpenElement[]): void {
    const { output } = this.cursor;
    while (open.length > index) {
      const element = open.pop();
      if (!element?.tag.isComponent) continue;
      if (output.length === element.mark + 1) output.pop();
      else output.push('}');
    }
  }
}
