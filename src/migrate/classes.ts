import { realpathSync } from 'node:fs';
import { distinct, getOrAdd, groupBy } from '../core/collections';
import type { SourceRange } from '../declarations/model';
import type { Compilation } from '../project/model';
import type { FileModel } from '../semantic/file-model';
import type { MemberSymbol } from '../semantic/member-symbol';
import type { Solution } from '../semantic/solution';

/** One declaration of a static class that holds classic extension methods. */
export interface ExtensionClass {
  readonly file: FileModel;
  readonly name: string;
  readonly range: SourceRange;
  /** In source order; each method as every compilation and configuration sees it. */
  readonly methods: readonly (readonly MemberSymbol[])[];
  /** All that compile the file, under any name, whether or not the class is active in them. */
  readonly compilations: readonly Compilation[];
}

export function allowsBlocks({ languageVersion }: Compilation): boolean {
  return languageVersion.number >= 14;
}

/** The classes outside generated files. A file that symbolic links give several names counts once. */
export function findClasses(solution: Solution): ExtensionClass[] {
  const realPaths = new Map<string, string>();
  const realPathOf = (path: string): string => getOrAdd(realPaths, path, () => resolveLinks(path));
  const methods = new Map<string, MemberSymbol[]>();
  const hosts = solution.assemblies.flatMap(({ extensions }) => distinct(extensions.map(({ owner }) => owner)));
  for (const member of hosts.flatMap(({ members }) => members)) {
    const { path, unit } = member.file!;
    if (member.isExtension && !unit.declarations.isGenerated)
      getOrAdd(methods, realPathOf(path), () => []).push(member);
  }

  const all = solution.assemblies.map(({ compilation }) => compilation);
  const needsEveryOldName = methods.size > 0 && all.some(allowsBlocks);
  const compilations = new Map<string, Compilation[]>();
  for (const compilation of all) {
    const followsLinks = needsEveryOldName && !allowsBlocks(compilation);
    for (const path of compilation.files) {
      if (followsLinks || realPaths.has(path)) getOrAdd(compilations, realPathOf(path), () => []).push(compilation);
    }
  }
  return [...methods].flatMap(([path, members]) => declarationsOf(members, compilations.get(path) ?? []));
}

/** Adds what other views of the same class know, such as those of a Release build. */
export function withViews(found: ExtensionClass, members: readonly MemberSymbol[]): ExtensionClass {
  const known = found.methods.flat();
  const paths = new Set(known.map(({ file }) => file!.path));
  const added = members.filter(
    ({ isExtension, file, part }) =>
      isExtension && paths.has(file!.path) && part.declaration.range!.nameStart === found.range.nameStart,
  );
  return { ...found, methods: byOffset([...known, ...added]) };
}

function byOffset(members: readonly MemberSymbol[]): MemberSymbol[][] {
  const views = groupBy(members, ({ declaration }) => declaration.range!.nameStart);
  return [...views].sort(([a], [b]) => a - b).map(([, each]) => each);
}

function declarationsOf(members: readonly MemberSymbol[], compilations: readonly Compilation[]): ExtensionClass[] {
  const classes = new Map<number, ExtensionClass & { methods: MemberSymbol[][] }>();
  for (const views of byOffset(members)) {
    const {
      file,
      owner: { name },
      part,
    } = views[0]!;
    const range = part.declaration.range!;
    getOrAdd(classes, range.nameStart, () => ({ file: file!, name, range, methods: [], compilations })).methods.push(
      views,
    );
  }
  return [...classes.values()];
}

/** An editor's unsaved file is not on disk. */
function resolveLinks(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}
