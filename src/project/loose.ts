import { basename } from 'node:path';
import { parseFramework, upgradedFrameworks } from './framework';
import { DEFAULT_FRAMEWORK } from './frameworks-of-project';
import { defaultLanguageVersion } from './language-version';
import type { WorkspaceOptions } from './model';
import { BASE_USINGS } from './msbuild/sdk-items';
import { plainTarget } from './plain-target';
import { frameworkSymbols } from './symbols';
import type { Target } from './target';

/** The files outside any project, as a new SDK-style project would compile them. */
export function looseTarget(root: string, files: readonly string[], options: WorkspaceOptions): Target {
  const current = parseFramework(options.framework ?? DEFAULT_FRAMEWORK);
  const framework = options.upgradeTo ? upgradedFrameworks([current], parseFramework(options.upgradeTo))[0]! : current;
  return plainTarget({
    projectPath: root,
    kind: 'loose',
    assemblyName: basename(root),
    framework,
    languageVersion: { number: defaultLanguageVersion(framework) },
    defines: ['TRACE', 'DEBUG', ...frameworkSymbols(framework)],
    files: files.toSorted(),
    globalUsings: BASE_USINGS.map((target) => ({ target, isGlobal: true })),
  });
}
