import { dirname } from 'node:path';
import { distinct } from '../../core/collections';
import { isInside, resolveWritten } from '../../core/paths';
import { isComponentFile, isImportsFile, isRazorFile } from '../../razor/file-names';
import type { TargetFramework } from '../model/compilation';
import { isAtLeast } from '../model/framework';
import type { Evaluation } from '../msbuild/evaluation';
import type { Item } from '../msbuild/item-list';
import type { Items } from '../msbuild/items';
import { hasRazorSdk } from '../msbuild/sdk-items';

/** The Razor files that the project is known to compile, and whose names follow from their paths. */
export function razorFilesOf(evaluation: Evaluation, items: Items, framework: TargetFramework): string[] {
  const { properties, folder, context } = evaluation;
  if (!hasRazorSdk(evaluation) || !properties.text('RootNamespace')) return [];
  const { markupFiles } = context.tree;
  const hasViews = isAtLeast(framework, 'netcoreapp', 3);
  // A library for .NET Standard has components only if it asks for a Razor version that knows them.
  const hasComponents = hasViews || /^(latest|[3-9]|\d\d)/i.test(properties.text('RazorLangVersion') ?? '');
  const isOn = (name: string): boolean => !properties.is(name, 'false');
  const takesComponents = hasComponents && isOn('EnableDefaultRazorComponentItems');
  const takesViews = hasViews && isOn('RazorCompileOnBuild') && isOn('EnableDefaultRazorGenerateItems');
  const takes = (path: string): boolean => (isComponentFile(path) ? takesComponents : takesViews);
  const listed = items
    .of('content')
    .items.filter(({ include }) => isRazorFile(include) && takes(include))
    .map((item) => ({
      item,
      path: markupFiles.has(item.include) ? item.include : resolveWritten(folder, item.include),
    }));
  const isPlain = ({ item, path }: { item: Item; path: string }): boolean =>
    item.truth === true && !item.mayBeRemoved && !item.metadata.link && isInside(path, folder);
  const doubtfulImports = listed.filter((each) => isImportsFile(each.path) && !isPlain(each)).map(({ path }) => path);
  const mayImportUnknown = (path: string): boolean =>
    doubtfulImports.some(
      (other) =>
        isComponentFile(other) === isComponentFile(path) &&
        (isInside(path, dirname(other)) || !isInside(other, folder)),
    );
  return distinct(
    listed
      .filter(isPlain)
      .map(({ path }) => (markupFiles.has(path) ? path : (context.disk.find(path) ?? path)))
      .filter((path) => markupFiles.has(path) && !mayImportUnknown(path)),
  );
}
