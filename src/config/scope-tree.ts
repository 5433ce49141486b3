import { existsSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { getOrAdd } from '../core/collections';
import type { Notice } from '../core/notice';
import { commonFolder } from '../core/paths';
import { configIn } from './find';
import { createScope, type Scope, type ScopeContext } from './scope';

/** Which config speaks for which file. */
export interface Scopes {
  /** For what cannot differ from file to file. */
  readonly ofRun: Scope;
  of(path: string): Scope;
  isIgnored(path: string): boolean;
  baselineOf(path: string): string | undefined;
}

export function onlyScope(scope: Scope): Scopes {
  return { ofRun: scope, of: () => scope, isIgnored: scope.ignores, baselineOf: () => scope.baseline };
}

/** Gives each file the nearest config above it, or else that of the working folder. A config is read when needed. */
export class ScopeTree implements Scopes {
  readonly ofRun: Scope;
  private readonly ownScopes = new Map<string, Scope | undefined>();
  private readonly nearestScopes = new Map<string, Scope | undefined>();
  private readonly governingFolders = new Map<string, readonly string[]>();
  private readonly byFile = new Map<string, Scope>();
  /** The search ends at these repositories' roots, and goes on past those of their submodules. */
  private readonly tops: readonly string[];
  private unconfigured?: Scope;

  constructor(
    paths: readonly string[],
    private readonly context: ScopeContext,
    private readonly notices: Notice[],
  ) {
    const start = commonFolder(paths.length > 0 ? paths.map((path) => resolve(context.cwd, path)) : [context.cwd]);
    this.tops = [context.cwd, start].map((folder) => repositoryOf(folder) ?? folder);
    this.ofRun = this.nearest(start) ?? this.fallback;
  }

  of(path: string): Scope {
    return getOrAdd(this.byFile, path, () => this.nearest(dirname(path)) ?? this.fallback);
  }

  /** Outer configs are asked first, so that one in an ignored folder is not even read. */
  isIgnored(path: string): boolean {
    const isIgnoredBy = (folder: string): boolean => this.ownScope(folder)?.ignores(path) === true;
    return this.governingFoldersOf(dirname(path)).some(isIgnoredBy) || this.of(path).ignores(path);
  }

  /** A nested config that names none leaves the outer one's in force, as that may list its files too. */
  baselineOf(path: string): string | undefined {
    const outer = this.governingFoldersOf(dirname(path)).flatMap((folder) => this.ownScope(folder)?.baseline ?? []);
    return this.of(path).baseline ?? outer.at(-1);
  }

  private get fallback(): Scope {
    return this.nearest(this.context.cwd) ?? (this.unconfigured ??= createScope({}, this.context));
  }

  /** The folders from the top down to this one. Those above the working folder's config have no say. */
  private governingFoldersOf(folder: string): readonly string[] {
    return getOrAdd(this.governingFolders, folder, () => {
      const isWorkingConfig = holds(folder, this.context.cwd) && this.ownScope(folder) === this.fallback;
      const parent = isWorkingConfig ? undefined : this.parentOf(folder);
      return [...(parent === undefined ? [] : this.governingFoldersOf(parent)), folder];
    });
  }

  private nearest(folder: string): Scope | undefined {
    return getOrAdd(this.nearestScopes, folder, () => {
      const parent = this.parentOf(folder);
      return this.ownScope(folder) ?? (parent === undefined ? undefined : this.nearest(parent));
    });
  }

  private parentOf(folder: string): string | undefined {
    const parent = dirname(folder);
    if (parent === folder) return undefined;
    return this.tops.some((top) => holds(top, parent)) || !isRepository(folder) ? parent : undefined;
  }

  private ownScope(folder: string): Scope | undefined {
    return getOrAdd(this.ownScopes, folder, () => {
      const found = configIn(folder, this.notices);
      return found && createScope(found, this.context);
    });
  }
}

function holds(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

function isRepository(folder: string): boolean {
  return existsSync(join(folder, '.git'));
}

function repositoryOf(folder: string): string | undefined {
  if (isRepository(folder)) return folder;
  return dirname(folder) === folder ? undefined : repositoryOf(dirname(folder));
}
