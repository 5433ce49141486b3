import { basename, dirname } from 'node:path';
import { getOrAdd, groupBy } from '../../core/collections';
import { isCSharpFile, resolveWritten } from '../../core/paths';
import { GlobalJson } from '../csproj/global-json';
import { type Projects, readProjects } from '../csproj/projects';
import { hasWildcard, parseGlob } from '../files/glob';
import type { Element } from '../files/xml';
import type { Guess } from '../model/guess';
import type { WorkspaceOptions } from '../model/options';
import type { Target } from '../model/target';
import { Context } from '../msbuild/context';
import { unescape } from '../msbuild/value';
import { appProject, type PlacedDirective } from './app-project';
import { type FileHeader, readHeader } from './file-header';
import { assumedSettings } from './loose';

const STATIC_CLASS = /\bstatic\s+(\w+\s+)*class\b/;

/** The C# files that are programs of their own, as `dotnet run FILE` builds them. */
export class FileBasedApps extends Context {
  private readonly headers = new Map<string, FileHeader>();

  constructor({ disk, tree, notices }: Context) {
    super(disk, tree, notices);
  }

  /** A file that a project leaves out, and so is not `loose`, is an app only if its directives say so. */
  read(unclaimed: readonly string[], loose: readonly string[], known: Projects, options: WorkspaceOptions): Projects {
    const marked = unclaimed.filter((file) => this.isMarked(file));
    const included = new Set(marked.flatMap((file) => this.filesOf(file).slice(1)));
    const declared = marked.filter((file) => !included.has(file) || this.headerOf(file).hasStatements);
    const scripts = this.scriptsAmong(loose.filter((file) => !included.has(file) && !this.isMarked(file)));
    const { targets, unreadable } = readProjects([...declared, ...scripts], options, this, new GlobalJson(this));
    const knownPaths = new Set(known.targets.map(({ compilation }) => compilation.projectPath));
    return {
      targets: targets
        .filter(({ compilation }) => !knownPaths.has(compilation.projectPath))
        .map((target) => this.asApp(target, options)),
      unreadable: unreadable.filter(([path]) => !known.unreadable.some(([other]) => other === path)),
    };
  }

  hasStatements(file: string): boolean {
    return this.headerOf(file).hasStatements;
  }

  override document(path: string): Element | string {
    if (!isCSharpFile(path)) return super.document(path);
    const directives = this.filesOf(path).flatMap((file): PlacedDirective[] =>
      this.headerOf(file).directives.map((directive) => ({ ...directive, file })),
    );
    return appProject(path, directives, this.disk);
  }

  private isMarked(file: string): boolean {
    const { hasShebang, directives } = this.headerOf(file);
    return hasShebang || directives.length > 0;
  }

  /** A folder's only program may need the files around it, unless it brings its own helpers. */
  private scriptsAmong(files: readonly string[]): string[] {
    const programs = files.filter((file) => this.hasStatements(file));
    const isSelfContained = (file: string): boolean =>
      basename(file).toLowerCase() !== 'program.cs' && STATIC_CLASS.test(this.textOf(file));
    return [...groupBy(programs, dirname).values()].flatMap((group) =>
      group.length > 1 ? group : group.filter(isSelfContained),
    );
  }

  private asApp(target: Target, options: WorkspaceOptions): Target {
    const { compilation } = target;
    if (!isCSharpFile(compilation.projectPath)) return target;
    const assumed: Guess[] = this.isMarked(compilation.projectPath) ? [] : assumedSettings(options);
    return { ...target, compilation: { ...compilation, kind: 'app', guesses: [...compilation.guesses, ...assumed] } };
  }

  /** The app, then the files that its `#:include` directives reach. Their directives count too. */
  private filesOf(app: string): string[] {
    const files = new Set([app]);
    for (const file of files) {
      for (const { kind, argument } of this.headerOf(file).directives) {
        if (kind !== 'include' || !isCSharpFile(argument)) continue;
        const glob = hasWildcard(argument) && parseGlob(dirname(file), argument, unescape);
        const found = glob ? this.globs.filesOf(glob) : [resolveWritten(dirname(file), argument)];
        for (const included of found ?? []) files.add(included);
      }
    }
    return [...files];
  }

  private headerOf(file: string): FileHeader {
    return getOrAdd(this.headers, file, () => readHeader(this.textOf(file)));
  }

  private textOf(file: string): string {
    try {
      return this.disk.readText(file);
    } catch {
      // The file is named, with the cause, when its code is read.
      return '';
    }
  }
}
