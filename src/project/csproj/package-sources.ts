// A package of source files, such as Polyfill, has a folder of them for each framework.
import { basename, dirname } from 'node:path';
import { groupBy } from '../../core/collections';
import { childOf } from '../../core/paths';
import { parseGlob } from '../files/glob';
import type { TargetFramework } from '../model/compilation';
import { nearestFramework, parseFramework } from '../model/framework';
import type { Evaluation } from '../msbuild/evaluation';
import { RESTORED_FRAMEWORK } from '../msbuild/properties';

const FRAMEWORK_FOLDER = /^.*[\\/]contentFiles[\\/](?:cs|any)[\\/][^\\/]+(?=[\\/])/i;

/** Where the restore was for another framework, exchanges its packages' files for those that a new one would give. */
export function withPackageSourcesFor(
  framework: TargetFramework,
  files: readonly string[],
  { properties, context: { disk, globs, tree } }: Evaluation,
): readonly string[] {
  if ([framework.name, ''].includes(properties.raw(RESTORED_FRAMEWORK))) return files;
  const folderOf = (file: string): string | undefined =>
    tree.sources.has(file) ? undefined : FRAMEWORK_FOLDER.exec(file)?.[0];
  return [...groupBy(files, folderOf)].flatMap(([folder, restored]) => {
    if (folder === undefined) return restored;
    const names = [...disk.list(dirname(folder)).entries.keys()];
    const nearest = nearestFramework(
      framework,
      names.map((name) => ({ framework: parseFramework(name) })),
    )?.framework.name;
    if (nearest === undefined || nearest === basename(folder)) return restored;
    const glob = parseGlob(childOf(dirname(folder), nearest), '**/*.cs', (text) => text);
    return (glob && globs.filesOf(glob)) ?? restored;
  });
}
