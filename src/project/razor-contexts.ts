import { dirname } from 'node:path';
import { getOrAdd, groupBy } from '../core/collections';
import { hashOf } from '../core/hash';
import { isInside, slashedBelow } from '../core/paths';
import type { ImportedDirectives, RazorContext } from '../razor/class-name';
import { isComponentFile, isImportsFile, isRazorFile } from '../razor/file-names';
import { importedDirectivesIn } from '../razor/translate';
import { causeOf } from './files/text';
import type { Compilation } from './model/compilation';
import type { Context } from './msbuild/context';
import type { Workspace } from './workspace-model';

/**
 * Gives each Razor file the context that it is compiled in. A file is read in one way only, so a project that would
 * name its class or import otherwise than the nearest project goes without it. So does one whose imports are broken.
 */
export function withRazorContexts(
  compilations: readonly Compilation[],
  context: Context,
): Pick<Workspace, 'compilations' | 'razorContexts'> {
  const razorContexts = new Map<string, RazorContext>();
  const changed = new Map<Compilation, Compilation>();
  const nearestFirst = compilations.toSorted((a, b) => dirname(b.projectPath).length - dirname(a.projectPath).length);
  for (const compilation of nearestFirst) {
    const own = contextsIn(compilation, context);
    for (const [path, razor] of own) if (razor && !razorContexts.has(path)) razorContexts.set(path, razor);
    const isKept = (path: string): boolean => {
      const digest = own.get(path)?.digest;
      return !own.has(path) || (digest !== undefined && digest === razorContexts.get(path)?.digest);
    };
    if (![...own.keys()].every(isKept))
      changed.set(compilation, { ...compilation, files: compilation.files.filter(isKept) });
  }
  return { razorContexts, compilations: compilations.map((each) => changed.get(each) ?? each) };
}

function contextsIn(
  { files, projectPath, properties }: Compilation,
  context: Context,
): Map<string, RazorContext | undefined> {
  const razorFiles = files.filter(isRazorFile);
  const folder = dirname(projectPath);
  const rootNamespace = properties.rootnamespace ?? '';
  const namesBelow = (path: string): string[] => slashedBelow(folder, path).split('/');
  const importsFiles = razorFiles.filter(isImportsFile).sort((a, b) => a.length - b.length);
  const read = new Map<string, ImportedDirectives | undefined>();
  const importsOf = (file: string): ImportedDirectives | undefined =>
    getOrAdd(read, file, () => readImports(file, namesBelow(file).length - 1, context));

  const known = new Map<string, { imports: ImportedDirectives[]; digest: string } | undefined>();
  const contexts = new Map<string, RazorContext | undefined>();
  // The files of one kind in one folder have the same imports, but for the imports file itself.
  const kindOf = (path: string): string => `${isComponentFile(path)} ${isImportsFile(path)} ${dirname(path)}`;
  for (const alike of groupBy(razorFiles, kindOf).values()) {
    const first = alike[0]!;
    const applying = importsFiles.filter(
      (file) => file !== first && isComponentFile(file) === isComponentFile(first) && isInside(first, dirname(file)),
    );
    const shared = getOrAdd(known, applying.join('\n'), () => {
      const imports = applying.flatMap((file) => importsOf(file) ?? []);
      return imports.length === applying.length ? { imports, digest: hashOf(JSON.stringify(imports)) } : undefined;
    });
    const digest = hashOf(JSON.stringify([rootNamespace, namesBelow(first).slice(0, -1), shared?.digest]));
    for (const path of alike)
      contexts.set(path, shared && { rootNamespace, relativePath: namesBelow(path), imports: shared.imports, digest });
  }
  return contexts;
}

/** Undefined when it cannot be read or parsed, which the run says when it comes to the file itself. */
function readImports(path: string, depth: number, { disk, notices }: Context): ImportedDirectives | undefined {
  try {
    const directives = importedDirectivesIn(path, disk.readText(path));
    return directives && { depth, directives };
  } catch (error) {
    notices.add('detail', `The files that import it are not checked: ${causeOf(error)}.`, path);
    return undefined;
  }
}
