import { getOrAdd } from '../core/collections';
import type { UsingDirective } from '../core/using-directive';
import { extractDeclarations } from '../declarations/extract';
import type { FileDeclarations } from '../declarations/model';
import type { RazorContext } from '../razor/class-name';
import type { Directive } from '../razor/directives';
import { type Translation, translateRazor } from '../razor/translate';
import { decodeSource } from '../source/source-text';

/** A file as C#. Only a Razor file has more than the text. */
export type FileCode = Pick<Translation, 'text'> & Partial<Translation>;

const parsedUsings = new WeakMap<Directive, UsingDirective | undefined>();

export function codeIn(bytes: Uint8Array, razor: RazorContext | undefined): FileCode {
  const { text } = decodeSource(bytes);
  return razor ? translateRazor(text, razor) : { text };
}

export function declarationsIn(
  path: string,
  { text, map, errorAt, inheritedUsings }: FileCode,
  defines: readonly string[],
): FileDeclarations {
  const written = extractDeclarations(path, text, defines);
  const declarations = inheritedUsings ? withUsings(written, inheritedUsings) : written;
  const syntaxErrorAt = errorAt ?? declarations.syntaxErrorAt;
  // A Razor file can declare no extension, so what is lost of it casts no doubt on other files.
  return map && syntaxErrorAt !== undefined ? { ...declarations, syntaxErrorAt, unreadNames: [] } : declarations;
}

/** Adds them to the one namespace of a Razor file. */
function withUsings(declarations: FileDeclarations, directives: readonly Directive[]): FileDeclarations {
  const usings: UsingDirective[] = [];
  for (const directive of directives) {
    const using = getOrAdd(parsedUsings, directive, () => parseUsing(directive.value));
    if (!using) return { ...declarations, syntaxErrorAt: 0 };
    usings.push(using);
  }
  const { root } = declarations;
  const namespaces = root.namespaces.map((each) => ({ ...each, usings: usings.concat(each.usings) }));
  return { ...declarations, root: { ...root, namespaces } };
}

function parseUsing(value: string): UsingDirective | undefined {
  const { root, syntaxErrorAt } = extractDeclarations('', `using ${value};`, []);
  return syntaxErrorAt === undefined ? root.usings[0] : undefined;
}
