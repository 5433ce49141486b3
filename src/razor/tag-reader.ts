import { CLOSE_USE, type CodeReader, OPEN_USE } from './code-reader';
import type { Cursor } from './cursor';
import { DOTTED_NAME_VALUE } from './plain-runs';

export interface Tag {
  /** Empty when an expression gives it. */
  readonly name: string;
  readonly isComponent: boolean;
  readonly isSelfClosing: boolean;
  /** What a component's `Context` attribute calls the parameter of its content. */
  readonly contextName?: string;
}

const TAG_OPENING = /<\/?!?/y;
const PLAIN_END_TAG = /<\/[\w.-]+>/y;
const TAG_NAME = /[^\s/<>@"'=]*/y;
const ATTRIBUTE_NAME = /[^\s/<>@"'=]+|[^]/y;
const DIRECTIVE_ATTRIBUTE = /@[\w:.-]+/y;
const EQUALS = /\s*=\s*/y;
const TEXT_OF_VALUE: Readonly<Record<string, RegExp>> = { '"': /[^"@]*/y, "'": /[^'@]*/y };
const TEXT_OF_UNQUOTED_VALUE = /(?:[^\s<>@/]|\/(?!>))*/y;
/** The others, such as `@bind:format`, take text. */
const TAKES_CODE =
  /^@(?:bind(?:-[\w-]+)?(?::(?:get|set|after|culture))?|on\w+(?::(?:preventDefault|stopPropagation))?|key|ref|attributes|rendermode)$/;
const TYPE_PARAMETER = /^T(?:[A-Z\d]\w*)?$/;
/** A component's name cannot start with a small letter, but its namespace can. */
const COMPONENT_NAME = /^[^a-z]|\./;

/** Reads one start or end tag, with the code in its attributes. */
export class TagReader {
  /** `readTransition` reads an `@` in text, and what follows it. */
  constructor(
    private readonly cursor: Cursor,
    private readonly code: CodeReader,
    private readonly readTransition: () => void,
  ) {}

  isAtTag(): boolean {
    const { cursor } = this;
    const name = cursor.endOf(TAG_OPENING);
    return cursor.identifierEnd(name) > name || cursor.text[name] === '@';
  }

  /** Gives the name. */
  readEnd(): string {
    const tag = this.cursor.skip(PLAIN_END_TAG);
    return tag ? tag.slice('</'.length, -1) : this.read().name;
  }

  read(): Tag {
    const { cursor } = this;
    cursor.at = cursor.endOf(TAG_OPENING);
    const name = cursor.skip(TAG_NAME);
    const isComponent = cursor.isComponent && COMPONENT_NAME.test(name);
    let contextName: string | undefined;
    while (this.passPlainAttributes()) {
      const directive = cursor.isComponent ? cursor.skip(DIRECTIVE_ATTRIBUTE) : '';
      if (!directive && cursor.sees('@')) this.readTransition();
      else if (!directive && (cursor.sees('"') || cursor.sees("'"))) this.textValue(false);
      else {
        const attribute = directive || cursor.skip(ATTRIBUTE_NAME);
        if (attribute !== '=' && !cursor.skip(EQUALS)) continue;
        const start = cursor.at;
        this.value(attribute, isComponent);
        if (isComponent && attribute.toLowerCase() === 'context')
          contextName = /^["']?@?([\p{L}_][\p{L}\p{N}_]*)["']?$/u.exec(cursor.text.slice(start, cursor.at))?.[1];
      }
    }
    const isSelfClosing = cursor.sees('/>');
    if (isSelfClosing || cursor.sees('>')) cursor.at += isSelfClosing ? 2 : 1;
    return { name, isComponent, isSelfClosing, contextName };
  }

  /** False at the end of the tag. */
  private passPlainAttributes(): boolean {
    const { cursor } = this;
    const next = cursor.text[(cursor.at = cursor.endOf(cursor.plain.attributes))];
    return next !== undefined && next !== '>' && next !== '<' && !(next === '/' && cursor.sees('/>'));
  }

  private value(attribute: string, isOfComponent: boolean): void {
    if (TAKES_CODE.test(attribute)) this.codeValue();
    else if (isOfComponent && TYPE_PARAMETER.test(attribute)) this.cursor.capture(() => this.textValue(true));
    else if (!this.dottedNameValue()) this.textValue(isOfComponent);
  }

  /** The commonest value with code. False if another stands here. */
  private dottedNameValue(): boolean {
    const { cursor } = this;
    const end = cursor.endOf(DOTTED_NAME_VALUE);
    if (end === cursor.at) return false;
    cursor.output.push(OPEN_USE, { start: cursor.at + '"@'.length, end: end - 1 }, CLOSE_USE);
    cursor.at = end;
    return true;
  }

  /** Text with `@` expressions. Only the type of a component's parameter could say whether the text is C# too. */
  private textValue(mayBeCode: boolean): void {
    const { cursor } = this;
    let mayBeInLambda = false;
    this.parts(
      (end) => {
        mayBeInLambda ||= mayBeCode && cursor.text.slice(cursor.at, end).includes('=>');
        cursor.at = end;
      },
      () => (mayBeInLambda ? cursor.capture(this.readTransition) : this.readTransition()),
    );
  }

  /** All of it is one expression, in which an `@` changes nothing. */
  private codeValue(): void {
    const { cursor } = this;
    cursor.write(OPEN_USE);
    this.parts(
      (end) => cursor.copyTo(end),
      () => {
        if (cursor.sees('@*')) return cursor.readComment();
        cursor.at++;
        if (cursor.sees('@')) cursor.copyTo(cursor.at + 1);
        else this.code.expression();
      },
    );
    cursor.write(CLOSE_USE);
  }

  /** Goes through a value. Each callback moves the cursor past its part. */
  private parts(onText: (end: number) => void, onTransition: () => void): void {
    const { cursor } = this;
    const quoted = TEXT_OF_VALUE[cursor.text[cursor.at] ?? ''];
    if (quoted) cursor.at++;
    for (;;) {
      onText(cursor.at + cursor.match(quoted ?? TEXT_OF_UNQUOTED_VALUE).length);
      if (!cursor.sees('@')) break;
      onTransition();
    }
    if (quoted && cursor.at < cursor.text.length) cursor.at++;
  }
}
