import { basename, dirname, extname, join, relative, resolve, sep } from 'node:path';
import picomatch from 'picomatch';
import type { Settings } from '../../config/settings';
import { distinct, getOrAdd } from '../../core/collections';
import { type Memo, remember } from '../../core/reads';
import { BadFile } from '../../core/regular-file';
import { asObject, parseJson } from '../../project/files/text';
import type { Compilation } from '../../project/model/compilation';
import type { Hazard } from './hazards';

/** Where a `docfx.json` is kept, from a folder above the project. */
const FOLDERS = [
  '.',
  'docs',
  'doc',
  'Docs',
  'docfx',
  '.docfx',
  'docfx_project',
  'documentation',
  'Documentation',
  'site',
  'website',
  'docs/docfx',
  'docs/api',
];

/** One entry of `metadata[].src`: globs below a folder. */
interface FileMapping {
  readonly base: string;
  readonly matches: (path: string) => boolean;
  readonly excludes: (path: string) => boolean;
  readonly globs: readonly string[];
}

/** docfx leaves the members of blocks out of the API pages that it makes. */
export class DocfxSites {
  private readonly configs = new Map<string, Memo<readonly string[]>>();
  private readonly mappings = new Map<string, readonly FileMapping[]>();

  constructor(private readonly settings: Settings) {}

  /** For a visible member in a file of a compilation. */
  hazardsFor(compilation: Compilation, path: string): Hazard[] {
    const { projectPath } = compilation;
    const config = remember(this.configs, projectPath, () => this.configsNear(projectPath)).find((each) =>
      getOrAdd(this.mappings, each, () => mappingsOf(each, this.settings.configText(each))).some((mapping) =>
        this.covers(mapping, compilation, path),
      ),
    );
    if (config === undefined) return [];
    const name = slashed(relative(dirname(projectPath), config));
    return [
      {
        problem: `docfx would leave the members of a block out of the API pages (${name} covers the project)`,
        remedy: 'take the project out of the "metadata" of docfx.json',
      },
    ];
  }

  private configsNear(projectPath: string): string[] {
    const configs = foldersAbove(projectPath).flatMap((folder) =>
      FOLDERS.map((each) => join(folder, each, 'docfx.json')),
    );
    return distinct(configs).filter((path) => this.settings.configText(path) !== '');
  }

  private covers({ base, matches, excludes, globs }: FileMapping, compilation: Compilation, path: string): boolean {
    const { projectPath, assemblyName, framework } = compilation;
    const isListed = (each: string): boolean => matches(each) && !excludes(each);
    if (isListed(projectPath) || isListed(path)) return true;
    const assembly = `${assemblyName}.dll`;
    const output = join(dirname(projectPath), 'bin', 'Release', framework.name, assembly);
    return globs.some((glob) => {
      const extension = extname(glob).toLowerCase();
      if (extension === '.sln' || extension === '.slnx') {
        const solution = resolve(base, glob);
        if (glob.includes('*')) return projectPath.startsWith(resolve(base, picomatch.scan(glob).base) + sep);
        return this.settings.configText(solution).includes(basename(projectPath));
      }
      if (extension !== '.dll' || excludes(join(base, dirname(glob), assembly))) return false;
      // Where the build puts an assembly is not known, so its name decides, unless the glob takes any name.
      const isAnyName = basename(glob).startsWith('*');
      const fixedFolder = resolve(base, picomatch.scan(glob).base);
      return isAnyName
        ? isListed(output) || fixedFolder.startsWith(dirname(projectPath) + sep)
        : picomatch.isMatch(assembly, basename(glob), { nocase: true });
    });
  }
}

function foldersAbove(path: string): string[] {
  const folder = dirname(path);
  return folder === dirname(folder) ? [] : [folder, ...foldersAbove(folder)];
}

/** A file that is not JSON makes no pages. */
function mappingsOf(path: string, text: string): FileMapping[] {
  try {
    return listOf(parseJson(text).metadata).flatMap((metadata) =>
      listOf(asObject(metadata).src).map((entry) => mappingOf(dirname(path), entry)),
    );
  } catch (error) {
    if (error instanceof BadFile) return [];
    throw error;
  }
}

function mappingOf(folder: string, entry: unknown): FileMapping {
  const { files, exclude, src, cwd } = asObject(typeof entry === 'string' ? { files: entry } : entry);
  const base = resolve(folder, textsOf(src ?? cwd)[0] ?? '.');
  const testOf = (globs: readonly string[]): ((path: string) => boolean) => {
    // docfx reads `**.csproj` as `**/*.csproj`.
    const patterns = globs.map((glob) => glob.replace(/^\.\//, '').replace(/\*\*(?=[^/*])/g, '**/*'));
    const isMatch = picomatch(patterns, { dot: true, nocase: true, windows: false });
    return (path) => isMatch(slashed(relative(base, path)));
  };
  const globs = textsOf(files);
  return { base, globs, matches: testOf(globs), excludes: testOf(textsOf(exclude)) };
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : value === undefined ? [] : [value];
}

function textsOf(value: unknown): string[] {
  return listOf(value).flatMap((each) => (typeof each === 'string' && each !== '' ? each.replaceAll('\\', '/') : []));
}

function slashed(path: string): string {
  return path.replaceAll(sep, '/');
}
