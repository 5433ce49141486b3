import { extractDeclarations } from '../declarations/extract';
import type { FileDeclarations } from '../declarations/model';
import type { RazorContext } from '../razor/class-name';
import { type Translation, translateRazor } from '../razor/translate';
import { decodeSource } from '../source/source-text';
import { addUnwritten } from './razor-declarations';

/** A file as C#. Only a Razor file has more than the text. */
export type FileCode = Pick<Translation, 'text'> & Partial<Translation>;

export function codeIn(bytes: Uint8Array, razor: RazorContext | undefined): FileCode {
  const { text } = decodeSource(bytes);
  return razor ? translateRazor(text, razor) : { text };
}

export function declarationsIn(
  path: string,
  { text, map, errorAt, unwritten }: FileCode,
  defines: readonly string[],
): FileDeclarations {
  const declarations = extractDeclarations(path, text, defines);
  if (unwritten) addUnwritten(declarations, unwritten);
  const syntaxErrorAt = errorAt ?? declarations.syntaxErrorAt;
  // A Razor file can declare no extension, so what is lost of it casts no doubt on other files.
  return map && syntaxErrorAt !== undefined ? { ...declarations, syntaxErrorAt, unreadNames: [] } : declarations;
}
