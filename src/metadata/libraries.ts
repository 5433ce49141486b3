import { basename, extname } from 'node:path';
import { distinct, getOrAdd, groupBy } from '../core/collections';
import type { Notice } from '../core/notice';
import type { Compilation, TargetFramework } from '../project/model/compilation';
import { openAssembly, type AssemblyLibrary } from './assembly-library';
import { frameworkLibrary, sharedFrameworkLibrary } from './catalog';
import { CATALOG_PATH, packName } from './catalog-format';
import { resolveConflicts, type FrameworkReference } from './conflicts';
import { MetadataError } from './ecma335/byte-reader';
import type { FrameworkLibrary } from './framework-library';
import type { Library } from './library';

const BASE_FRAMEWORK = 'microsoft.netcore.app';
const DESKTOP_PROFILE = /^(Microsoft\.WindowsDesktop\.App)\.(WPF|WindowsForms)$/i;
const STAND_IN: TargetFramework = { name: 'netstandard2.0', family: 'netstandard', version: [2, 0] };

/** Finds the libraries of compilations. Each file is opened once, and each notice is given once. */
export class LibraryLoader {
  /** Grows as libraries are opened and as their types are decoded. */
  readonly notices: Notice[] = [];
  private readonly noticeKeys = new Set<string>();
  private readonly assemblies = new Map<string, AssemblyLibrary | undefined>();
  private readonly damagedPaths = new Set<string>();
  private readonly byCompilation = new WeakMap<Compilation, readonly Library[]>();

  /** Frameworks come first. */
  librariesFor(compilation: Compilation): readonly Library[] {
    return getOrAdd(this.byCompilation, compilation, () => this.findLibraries(compilation));
  }

  private findLibraries(compilation: Compilation): Library[] {
    const assemblies = compilation.assemblyFiles.flatMap((path) => this.open(path) ?? []);
    const frameworks = [this.baseFramework(compilation), ...this.sharedFrameworks(compilation)];
    // Older families have facades and optional assemblies, which the build adds in ways that are not modelled.
    const isExact =
      compilation.framework.family === 'netcoreapp' && !frameworks.some(({ library }) => library.isApproximate);
    return resolveConflicts(frameworks, assemblies, isExact);
  }

  /** The compilation, with the assemblies and shared frameworks that cannot be read among its unresolved references. */
  withUnreadableReferences(compilation: Compilation): Compilation {
    const unreadable = [
      ...compilation.assemblyFiles
        .filter((path) => !this.open(path) || this.damagedPaths.has(path))
        .map((path) => basename(path, extname(path))),
      ...sharedFrameworkNames(compilation).filter(
        (name) => !sharedFrameworkLibrary(productOf(name), compilation.framework),
      ),
    ];
    if (unreadable.length === 0) return compilation;
    return { ...compilation, unresolvedReferences: distinct([...compilation.unresolvedReferences, ...unreadable]) };
  }

  private baseFramework({ framework, frameworkAssemblies }: Compilation): FrameworkReference {
    const library = frameworkLibrary(framework);
    if (!library) {
      const standIn = frameworkLibrary(STAND_IN);
      if (!standIn) throw new Error(`${CATALOG_PATH} lacks ${STAND_IN.name}. Install ecslint again.`);
      this.notify('summary', `The API of ${framework.name} is not known, so that of ${STAND_IN.name} was used.`);
      return { library: standIn.standingFor(framework.name) };
    }
    this.noteApproximation(library);
    if (!frameworkAssemblies || framework.family !== 'netframework') return { library };
    const names = new Set(['mscorlib', ...frameworkAssemblies.map((name) => name.toLowerCase())]);
    return { library, includes: ({ name }) => names.has(name.toLowerCase()) };
  }

  private sharedFrameworks(compilation: Compilation): FrameworkReference[] {
    const byProduct = groupBy(sharedFrameworkNames(compilation), (name) => productOf(name).toLowerCase());
    return [...byProduct].flatMap(([product, names]): FrameworkReference[] => {
      const library = sharedFrameworkLibrary(product, compilation.framework);
      if (!library) {
        this.notify('detail', `The API of ${names[0]} is not known, so its types are unknown.`);
        return [];
      }
      this.noteApproximation(library);
      const wanted = new Set(names.map((name) => DESKTOP_PROFILE.exec(name)?.[2]?.toLowerCase()));
      // Asking for both profiles gives the whole, which also holds the assembly that joins them.
      if (wanted.has(undefined) || wanted.size > 1) return [{ library }];
      return [{ library, includes: ({ profiles }) => profiles.some((profile) => wanted.has(profile.toLowerCase())) }];
    });
  }

  private noteApproximation({ isApproximate, name, choice: { pack } }: FrameworkLibrary): void {
    if (!isApproximate) return;
    this.notify(
      'summary',
      `The API of ${name} is not known, so that of ${packName(pack.product, pack.version)} was used.`,
    );
  }

  private open(path: string): AssemblyLibrary | undefined {
    return getOrAdd(this.assemblies, path, () => {
      try {
        return openAssembly(path, { onDamage: () => this.noteDamage(path) });
      } catch (error) {
        this.notify('warning', `The assembly cannot be read, so its types are unknown: ${causeOf(error)}.`, path);
        return undefined;
      }
    });
  }

  /** The message leaves out the cause, which would depend on the type that happened to be decoded first. */
  private noteDamage(path: string): void {
    this.damagedPaths.add(path);
    this.notify('warning', 'The assembly is corrupt, so some of its types are unknown.', path);
  }

  private notify(kind: Notice['kind'], message: string, path?: string): void {
    const key = `${message}\n${path}`;
    if (this.noticeKeys.has(key)) return;
    this.noticeKeys.add(key);
    this.notices.push({ kind, message, ...(path !== undefined && { path }) });
  }
}

function sharedFrameworkNames({ frameworkReferences }: Compilation): string[] {
  return frameworkReferences.filter((name) => name.toLowerCase() !== BASE_FRAMEWORK);
}

function productOf(frameworkReference: string): string {
  return DESKTOP_PROFILE.exec(frameworkReference)?.[1] ?? frameworkReference;
}

function causeOf(error: unknown): string {
  if (error instanceof MetadataError) return error.message;
  const { code } = error as NodeJS.ErrnoException;
  if (code === undefined) throw error;
  return code === 'ENOENT' ? 'the file does not exist' : code === 'EACCES' ? 'permission is denied' : `error ${code}`;
}
