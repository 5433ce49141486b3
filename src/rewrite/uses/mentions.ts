// Finds a name in the text of the files that can see a member. Declarations tell only of active code after a dot.
import { distinct, innerMap } from '../../core/collections';
import { Fact } from '../../core/facts';
import { type Memo, noteRead, remember } from '../../core/reads';
import type { SourceMember } from '../../symbols/member-symbol';
import type { Solution } from '../../symbols/solution';
import type { SourceAssembly } from '../../symbols/source-assembly';

/** A file that has a member's name as a word, in code of any branch, in a comment or in a string. */
export interface Mentions {
  readonly path: string;
  readonly text: string;
  readonly offsets: readonly number[];
  /** Whether it can name the member's class, as a static-form call or a `using static` needs. */
  readonly mayNameOwner: boolean;
}

/** A search reads every file, so the texts are held for the next one. */
const textsBySolution = new WeakMap<Solution, Map<string, Memo<string>>>();

/** Sorted by compilation and path. `undefined` when a file that might have the name cannot be read. */
export function mentionsOf(copies: readonly SourceMember[], solution: Solution): Mentions[] | undefined {
  const { name, owner } = copies[0]!;
  const word = new RegExp(`(?<![\\p{L}\\p{N}_])${name}(?![\\p{L}\\p{N}_])`, 'gu');
  const namespace = owner.namespace.split('.').at(-1) ?? '';
  const texts = innerMap(textsBySolution, solution);
  const found = new Map<string, Mentions>();
  // A new file may have a use.
  noteRead(Fact.AllDeclarations);
  for (const assembly of possibleUsersOf(copies, solution)) {
    const imports = assembly.index.globalUsings.map(({ target }) => target).join(' ');
    for (const unit of assembly.project.input.units) {
      const { path, digest } = unit;
      if (digest === undefined) return undefined;
      const text = remember(texts, path, () => unit.text);
      if (!text.includes(name) || found.get(path)?.mayNameOwner) continue;
      const mayName = (part: string): boolean => text.includes(part) || imports.includes(part);
      const offsets = [...text.matchAll(word)].map(({ index }) => index);
      if (offsets.length > 0 && mayName(namespace))
        found.set(path, { path, text, offsets, mayNameOwner: mayName(owner.name) });
    }
  }
  return [...found.values()];
}

/** With those whose references are not known: files outside any project, and projects that get the assembly as a package. */
function possibleUsersOf(copies: readonly SourceMember[], solution: Solution): SourceAssembly[] {
  const homes = copies.map(({ file }) => file.assembly);
  const mayReference = ({ compilation: { kind, unresolvedReferences } }: SourceAssembly): boolean =>
    kind === 'loose' || homes.some(({ name }) => unresolvedReferences.includes(name));
  return distinct([...homes.flatMap((home) => solution.usersOf(home)), ...solution.assemblies.filter(mayReference)]);
}
