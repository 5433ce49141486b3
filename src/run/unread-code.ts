import { type Dirent, readdirSync } from 'node:fs';
import { getOrAdd } from '../core/collections';
import type { Program } from '../program/program';
import { childOf, isCSharpFile } from '../core/paths';
import { readOptionalText } from '../project/files/text';
import { isSearchable } from '../project/files/tree';

/** Files that can use a C# member, and in which no fix can follow it. */
const OTHER_CODE = /\.(razor|cshtml|as[pch]x|master|tt|ttinclude|t4|csx|cake|vb|fsx?)$/i;

const textsByProgram = new WeakMap<Program, readonly string[]>();

/** Whether one of the names follows a dot in a Razor file, a template, another language, or C# that no project compiles. */
export function isUsedInUnreadCode(names: readonly string[], program: Program): boolean {
  const texts = getOrAdd(textsByProgram, program, () =>
    filesBelow(program.workspaces.current.root)
      .filter((path) => (isCSharpFile(path) ? program.compilationsOf(path).length === 0 : OTHER_CODE.test(path)))
      .flatMap((path) => readOptionalText(path) ?? []),
  );
  const access = new RegExp(`\\.\\s*(${names.join('|')})(?![\\p{L}\\p{N}_])`, 'u');
  return texts.some((text) => access.test(text));
}

function filesBelow(folder: string): string[] {
  return entriesOf(folder).flatMap((entry) => {
    const { name } = entry;
    if (!entry.isDirectory()) return entry.isFile() ? childOf(folder, name) : [];
    return isSearchable(name) && !name.startsWith('.') ? filesBelow(childOf(folder, name)) : [];
  });
}

/** The run has already named each folder that cannot be read. */
function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
