import { lineEndFrom, startsLine } from '../source/characters';
import type { Piece } from '../source/source-map';
import type { Cursor } from './cursor';

/** One line such as `@inject IClock Clock`. */
export interface Directive {
  readonly name: string;
  readonly value: string;
  /** Where the value starts. Absent for a directive that comes from another file. */
  readonly start?: number;
}

const OF_BOTH = 'attribute functions implements inherits inject namespace page using';
const OF_COMPONENTS = new Set(`${OF_BOTH} code layout preservewhitespace rendermode typeparam`.split(' '));
const OF_VIEWS = new Set(`${OF_BOTH} addTagHelper model removeTagHelper section tagHelperPrefix`.split(' '));
const USING_STATEMENT = /using\s*\(/y;
const AFTER_NAME = /[\s{]|$/y;
const SPACE_IN_LINE = /[^\S\r\n]*/y;
const END_OF_VALUE = /;|@\*|\/[/*]/;
const IMPORTED_NAMESPACE = /^(?!static\s)[^\s=<]+(?=\s*(?:<|$)|\s+[^\s=])/;

/** The name of the directive after the `@` that the cursor is on, if it is one. */
export function directiveNameAt(cursor: Cursor): string | undefined {
  const { text, at, isComponent } = cursor;
  const name = cursor.wordAt(at + 1);
  if (!(isComponent ? OF_COMPONENTS : OF_VIEWS).has(name)) return undefined;
  if (name === 'using') return cursor.match(USING_STATEMENT, at + 1) ? undefined : name;
  AFTER_NAME.lastIndex = at + 1 + name.length;
  const hasBlock = name === 'code' || name === 'functions' || name === 'section';
  return AFTER_NAME.test(text) && (hasBlock || startsLine(text, at)) ? name : undefined;
}

/** Reads the value that follows a directive's name. A comment or markup may follow it on its line. */
export function readDirective(cursor: Cursor, name: string): Directive {
  cursor.skip(SPACE_IN_LINE);
  const { text, at: start } = cursor;
  const line = text.slice(start, lineEndFrom(text, start));
  const written = (name === 'page' ? line : line.split(END_OF_VALUE, 1)[0]!).trimEnd();
  const value = (name === 'using' ? IMPORTED_NAMESPACE.exec(written)?.[0] : undefined) ?? written;
  cursor.at += value.length;
  return { name, value, start };
}

/** A part of the value as generated code. */
export function pieceOf({ value, start }: Directive, from = 0, to = value.length): Piece {
  return start === undefined ? value.slice(from, to) : { start: start + from, end: start + to };
}
