import { type GeneratedCode, joinPieces } from '../source/source-map';
import { isComponent, type RazorContext } from './class-name';
import { type Unwritten, writeClass } from './class-writer';
import type { Directive } from './directives';
import { isComponentFile } from './file-names';
import { readDocument } from './markup-reader';

export interface Translation extends GeneratedCode {
  /** For a file that is not valid Razor, whose class is then empty: an offset that maps to the fault. */
  readonly errorAt?: number;
  readonly unwritten: Unwritten;
}

/** The C# in a Razor file, as a C# file in which each name means what it does to the compiler. */
export function translateRazor(text: string, context: RazorContext): Translation {
  const document = readDocument(text, isComponent(context));
  const { pieces, unwritten } = writeClass(document, context);
  const { errorAt } = document;
  const { text: code, map } = joinPieces(
    text,
    errorAt === undefined ? pieces : [...pieces, { start: errorAt, end: errorAt }],
  );
  return { text: code, map, errorAt: errorAt === undefined ? undefined : code.length, unwritten };
}

/** What an imports file passes on. Undefined when it is not valid Razor. */
export function importedDirectivesIn(path: string, text: string): Directive[] | undefined {
  const { directives, errorAt } = readDocument(text, isComponentFile(path));
  return errorAt === undefined ? directives.map(({ name, value }) => ({ name, value })) : undefined;
}
