// Since .NET 10 has LINQ for `IAsyncEnumerable<T>`, the framework's own extensions tie on any type that is an
// `IEnumerable<T>` too. The name graph finds such types in source, and this finds those that only packages name.
import { distinct, getOrAdd } from '../core/collections';
import type { Library } from '../metadata/library';
import type { FileModel } from '../symbols/file-model';
import { ancestorsOf } from '../symbols/hierarchy';
import { LibraryAssembly } from '../symbols/library-assembly';
import type { SourceAssembly } from '../symbols/source-assembly';
import type { TypeSymbol } from '../symbols/type-symbol';
import { nameAt, withUse } from './name-at';
import type { FoundUse } from './screened-uses';

const SEQUENCE = 'System.Collections.Generic.IEnumerable`1';
const ASYNC_SEQUENCE = 'System.Collections.Generic.IAsyncEnumerable`1';
const NAME = /(\.\s*)?([A-Za-z_]\w*)/g;

/** Only libraries go into these, so they rest on no fact. */
const namesByLibraries = new WeakMap<LibraryAssembly, ReadonlySet<string>>();

export function hasAsyncLinq(assembly: SourceAssembly): boolean {
  return assembly.extensionHosts('ToListAsync').some(isAsyncLinq);
}

function isAsyncLinq({ fullName, assembly }: TypeSymbol): boolean {
  return assembly.origin === 'framework' && fullName === 'System.Linq.AsyncEnumerable';
}

/** The names of the packages' types that are both kinds of sequence, and of the packages' members that give one. */
export function doubleSequenceNames(assembly: SourceAssembly): ReadonlySet<string> {
  const { visible, compilation } = assembly;
  const first = compilation.assemblyFiles.length > 0 && visible.find((each) => each instanceof LibraryAssembly);
  if (!first || !hasAsyncLinq(assembly)) return new Set();
  return getOrAdd(namesByLibraries, first, () => {
    const packages = first.visible.filter((each) => each instanceof LibraryAssembly);
    const types = packages.flatMap(doubleSequencesIn);
    const fullNames = new Set(types.map(({ fullName }) => fullName));
    const mentionsOne = (library: Library): boolean => types.some(({ name }) => library.mayMention?.(name));
    const members = packages.flatMap(
      ({ library }) => (mentionsOne(library) && library.membersReturning?.(fullNames)) || [],
    );
    return new Set([...types.map(({ name }) => name), ...members]);
  });
}

function doubleSequencesIn(assembly: LibraryAssembly): TypeSymbol[] {
  return distinct(assembly.library.typesImplementing?.(ASYNC_SEQUENCE) ?? []).flatMap((fullName) => {
    const dot = fullName.lastIndexOf('.');
    const type = assembly.ownType(fullName.slice(0, Math.max(dot, 0)), fullName.slice(dot + 1));
    // Some libraries have public types that are not for their users.
    if (type?.accessibility !== 'public' || type.namespace.endsWith('.Internal')) return [];
    return ancestorsOf(type.type).types.some(({ definition }) => definition.fullName === SEQUENCE) ? type : [];
  });
}

/** The uses of LINQ's names in the members that name such a type, or a package's member that gives one. */
export function usesOnDoubleSequences(file: FileModel): FoundUse[] {
  const { assembly, unit } = file;
  const names = doubleSequenceNames(assembly);
  const isLinq = (name: string): boolean => assembly.extensionHosts(name).some(isAsyncLinq);
  if (names.size === 0 || !file.accessedExtensionNames.some(isLinq)) return [];
  const words = [...unit.preprocessed.code.matchAll(NAME)];
  const holders = new Set(words.filter((word) => names.has(word[2]!)).map(({ index }) => file.memberAt(index)));
  return words.flatMap(({ 1: dot, 2: name = '', index }) => {
    if (holders.size === 0 || !dot || !isLinq(name) || !holders.has(file.memberAt(index))) return [];
    return nameAt(file, index + dot.length).map(withUse);
  });
}
