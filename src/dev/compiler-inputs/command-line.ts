import { dirname, parse } from 'node:path';
import { groupBy } from '../../core/collections';
import { isInside, resolveWritten } from '../../core/paths';
import { parseSymbols } from '../../project/model/preprocessor-symbols';

/** The targets of test packages add these: an empty `Main`, and some assembly attributes. */
const TEST_BOILERPLATE = /[\\/](Microsoft\.NET\.Test\.Sdk\.Program|_content[\\/]DefaultRunnerReporters)\.cs$/;

export interface CompilerReference {
  readonly path: string;
  readonly name: string;
  /** False when only an `extern alias` reaches it. */
  readonly isGlobal: boolean;
  /** The project that builds it. The framework is empty for an old-style project. */
  readonly project?: { readonly path: string; readonly framework: string };
  readonly packageName: string;
  /** Such as `Microsoft.AspNetCore.App`. */
  readonly sharedFramework: string;
}

/** What the compiler is given for one project at one framework. */
export interface CommandLine {
  readonly projectPath: string;
  /** Empty for an old-style project. */
  readonly framework: string;
  readonly assemblyName: string;
  readonly files: readonly string[];
  /** The files that the build wrote into its own folder. */
  readonly writtenFiles: readonly string[];
  readonly symbols: readonly string[];
  readonly languageVersion: string;
  readonly references: readonly CompilerReference[];
}

/** Reads what `record.targets` wrote. Undefined for a project that does not call the compiler. */
export function parseCommandLine(text: string): CommandLine | undefined {
  const lines = groupBy(
    text.split(/\r?\n/).map((line) => line.split('|')),
    ([kind]) => kind,
  );
  const [, projectPath = '', framework = '', intermediate = ''] = lines.get('project')?.[0] ?? [];
  const args = lines.get('argument')?.map((fields) => fields.slice(1).join('|').replaceAll('"', ''));
  if (!args) return undefined;
  const absolute = (path: string): string => resolveWritten(dirname(projectPath), path);
  const option = (name: string): string[] =>
    args.filter((arg) => arg.startsWith(`/${name}:`)).map((arg) => arg.slice(name.length + 2));
  const origins = new Map(lines.get('origin')?.map(([, path = '', ...origin]) => [absolute(path), origin]));
  const sources = args.filter((arg) => !/^(@|\/[\w-]+([:+-]|$))/.test(arg)).map(absolute);
  const isWritten = (path: string): boolean => isInside(path, absolute(intermediate)) || TEST_BOILERPLATE.test(path);
  return {
    projectPath,
    framework,
    assemblyName: parse(option('out')[0] ?? '').name,
    files: sources.filter((path) => !isWritten(path)),
    writtenFiles: sources.filter(isWritten),
    symbols: option('define').flatMap(parseSymbols),
    languageVersion: option('langversion')[0] ?? 'default',
    references: [...option('reference'), ...option('link')].map((value): CompilerReference => {
      const [, alias = 'global', written = ''] = /^(?:(\w+)=)?(.*)$/.exec(value) ?? [];
      const path = absolute(written);
      const [project, nearest = '', packageName = '', sharedFramework = '', set = ''] = origins.get(path) ?? [];
      const chosen = /TargetFramework=([^;]+)/i.exec(set)?.[1] ?? nearest;
      return {
        path,
        name: parse(path).name,
        isGlobal: alias === 'global',
        ...(project && { project: { path: absolute(project), framework: chosen } }),
        packageName,
        sharedFramework,
      };
    }),
  };
}
