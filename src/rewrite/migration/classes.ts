import { realpathSync } from 'node:fs';
import type { Settings } from '../../config/settings';
import { distinct, getOrAdd, groupBy } from '../../core/collections';
import type { SourceRange } from '../../declarations/model';
import type { SourceUnit } from '../../declarations/source-unit';
import type { Compilation } from '../../project/model/compilation';
import { isTemplateOutput } from '../../source/generated';
import { extensionsIn } from '../../symbols/declared-extensions';
import type { FileModel } from '../../symbols/file-model';
import { isExtensionMember, type SourceExtension, type SourceMember } from '../../symbols/member-symbol';
import type { Solution } from '../../symbols/solution';

/** One declaration of a static class that holds classic extension methods. */
export interface ExtensionClass {
  readonly file: FileModel;
  readonly name: string;
  readonly range: SourceRange;
  /** In source order; each method as every compilation and configuration sees it. */
  readonly methods: readonly (readonly SourceExtension[])[];
  /** All that compile the file, under any name, whether or not the class is active in them. */
  readonly compilations: readonly Compilation[];
}

const namesByContent = new WeakMap<readonly SourceUnit[], ReadonlyMap<string, readonly string[]>>();

export function allowsBlocks({ languageVersion }: Compilation): boolean {
  return languageVersion.number >= 14;
}

/** The classes of one file, unless a template writes it. If symbolic links give it several names, each class is in one. */
export function findClasses(views: readonly FileModel[], solution: Solution, settings: Settings): ExtensionClass[] {
  const methodsIn = (file: FileModel): SourceExtension[] => extensionsIn(file).filter(({ block }) => !block);
  if (views.every((file) => methodsIn(file).length === 0)) return [];
  const { path, unit } = views[0]!;
  const isByHand = settings.editorConfigValue(path, 'generated_code')?.toLowerCase() === 'false';
  if (!isByHand && isTemplateOutput(path, (template) => settings.configText(template))) return [];
  const all = namesOf(unit, solution).flatMap((name) => solution.viewsOf(name));
  const compilations = all.map(({ assembly }) => assembly.compilation);
  return declarationsOf(all.flatMap(methodsIn), compilations).filter(({ file }) => file.path === path);
}

/** Adds what other views of the same class know, such as those of a Release build. */
export function withViews(found: ExtensionClass, members: readonly SourceMember[]): ExtensionClass {
  const known = found.methods.flat();
  const paths = new Set(known.map(({ file }) => file.path));
  const added = members
    .filter(isExtensionMember)
    .filter(({ file, part }) => paths.has(file.path) && part.declaration.range.nameStart === found.range.nameStart);
  return { ...found, methods: byOffset([...known, ...added]) };
}

function byOffset(members: readonly SourceExtension[]): SourceExtension[][] {
  const views = groupBy(members, ({ range }) => range.nameStart);
  return [...views].sort(([a], [b]) => a - b).map(([, each]) => each);
}

function declarationsOf(members: readonly SourceExtension[], compilations: readonly Compilation[]): ExtensionClass[] {
  const classes = new Map<number, ExtensionClass & { methods: SourceExtension[][] }>();
  for (const views of byOffset(members)) {
    const {
      file,
      owner: { name },
      part,
    } = views[0]!;
    const range = part.declaration.range;
    getOrAdd(classes, range.nameStart, () => ({ file, name, range, methods: [], compilations })).methods.push(views);
  }
  return [...classes.values()];
}

/** The paths that lead to a file. */
function namesOf(unit: SourceUnit, solution: Solution): readonly string[] {
  const copies = solution.unitsWithSameContent(unit);
  if (copies.length === 1) return [unit.path];
  const byRealPath = getOrAdd(namesByContent, copies, () =>
    groupBy(distinct(copies.map(({ path }) => path)), resolveLinks),
  );
  return byRealPath.get(resolveLinks(unit.path)) ?? [unit.path];
}

/** An editor's unsaved file is not on disk. */
function resolveLinks(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}
