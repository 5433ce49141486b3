import { basename, dirname } from 'node:path';
import { distinct, groupBy } from '../../core/collections';
import { ancestorsOf, isInside } from '../../core/paths';
import { DEFAULT_FRAMEWORK } from '../csproj/frameworks-of-project';
import type { Disk } from '../files/disk';
import { readOptionalText } from '../files/text';
import { parseFramework, upgradedFrameworks } from '../model/framework';
import type { Guess } from '../model/guess';
import { defaultLanguageVersion } from '../model/language-version';
import type { WorkspaceOptions } from '../model/options';
import { plainTarget } from '../model/plain-target';
import { frameworkSymbols } from '../model/preprocessor-symbols';
import type { Target } from '../model/target';
import { BASE_USINGS } from '../msbuild/sdk-items';

const SITE_FRAMEWORK = /<compilation\b[^>]*\btargetFramework\s*=\s*["']([\d.]+)/;
const SEPARATE_FOLDERS: Guess = {
  about: 'grouping',
  unit: 'folder',
  reason: 'no project says that files in different folders belong together',
};
/** Where the real code has projects, what is left over is mostly snippets, templates and files that fell out of use. */
const LEFT_OVER_FILES: Guess = { about: 'grouping', unit: 'file', reason: 'no project compiles these files together' };

interface Surroundings {
  readonly programs: readonly string[];
  readonly hasProjects: boolean;
}

/**
 * The files outside any project. Those below a web site's `web.config` form a compilation, and so do those below each
 * of several `programs`, which are the files with top-level statements. The rest form one more.
 */
export function looseTargets(
  root: string,
  files: readonly string[],
  { programs, hasProjects }: Surroundings,
  disk: Disk,
  options: WorkspaceOptions,
): Target[] {
  const folders = distinct(distinct(files.map((file) => dirname(file))).flatMap(ancestorsOf));
  const sites = new Map(folders.map((folder) => [folder, isInside(folder, root) && siteFramework(folder, disk)]));
  const programFolders = new Set(programs.length > 1 ? programs.map((file) => dirname(file)) : []);
  const homeOf = (file: string): string =>
    ancestorsOf(file).find((folder) => programFolders.has(folder) || sites.get(folder)) ?? root;
  return [...groupBy(files, homeOf)].map(([home, own]) =>
    looseTarget(home, own, sites.get(home) || undefined, hasProjects, options),
  );
}

/** What is not known of code that no project describes. */
export function assumedSettings({ framework }: WorkspaceOptions): Guess[] {
  if (framework) return [];
  return [
    { about: 'framework', reason: 'no project gives the target framework' },
    { about: 'language', reason: 'no project gives the C# version' },
  ];
}

/** Without a web site's framework, the files are read as a new SDK-style project would compile them. */
function looseTarget(
  folder: string,
  files: readonly string[],
  site: string | undefined,
  hasProjects: boolean,
  options: WorkspaceOptions,
): Target {
  const current = parseFramework(options.framework ?? site ?? DEFAULT_FRAMEWORK);
  const [framework = current] = options.upgradeTo
    ? upgradedFrameworks([current], parseFramework(options.upgradeTo))
    : [];
  const guesses = assumedSettings(options).filter(({ about }) => !site || about === 'language');
  const unitCount = distinct(files.map((file) => (hasProjects ? file : dirname(file)))).length;
  if (!site && unitCount > 1) guesses.push(hasProjects ? LEFT_OVER_FILES : SEPARATE_FOLDERS);
  return plainTarget({
    projectPath: folder,
    kind: 'loose',
    assemblyName: basename(folder),
    framework,
    languageVersion: { number: defaultLanguageVersion(framework) },
    defines: ['TRACE', 'DEBUG', ...(site ? [] : frameworkSymbols(framework))],
    guesses,
    files: files.toSorted(),
    globalUsings: site ? [] : BASE_USINGS.map((target) => ({ target, isGlobal: true })),
  });
}

/** The framework of the ASP.NET web site whose root this folder is. */
function siteFramework(folder: string, disk: Disk): string | undefined {
  const config = disk.findAbove(folder, 'web.config');
  const version = config && dirname(config) === folder && SITE_FRAMEWORK.exec(readOptionalText(config) ?? '')?.[1];
  return version ? `net${version.replaceAll('.', '')}` : undefined;
}
