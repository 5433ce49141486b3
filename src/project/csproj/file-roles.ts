import { dirname } from 'node:path';
import { resolveWritten } from '../../core/paths';
import type { Evaluation } from '../msbuild/evaluation';
import type { Item } from '../msbuild/item-list';
import type { Items } from '../msbuild/items';

const DATA_ITEMS = ['none', 'content', 'embeddedresource', 'additionalfiles'];

/** The C# files that the project takes as data, such as a generator's templates or a test's inputs. */
export function dataFilesOf({ folder }: Evaluation, items: Items): string[] {
  return DATA_ITEMS.flatMap((type) => items.includedAs(type, /\.cs\s*(;|$)/i)).map(({ include }) =>
    resolveWritten(folder, include),
  );
}

/** The source files that the project marks as the output of a custom tool, such as a T4 template's. */
export function generatedFilesOf({ outlines, folder, context }: Evaluation, sources: readonly Item[]): string[] {
  const outputs = new Set<string>();
  for (const type of DATA_ITEMS) {
    for (const { element } of outlines.flatMap(({ items }) => items.get(type) ?? [])) {
      const { Include, Update, LastGenOutput } = element.attributes;
      const template = Include ?? Update;
      const output = LastGenOutput ?? element.children.find(({ name }) => name === 'LastGenOutput')?.text;
      if (template && output)
        outputs.add(resolveWritten(dirname(resolveWritten(folder, template)), output.trim()).toLowerCase());
    }
  }
  const isMarked = ({ include, metadata }: Item): boolean =>
    metadata.autogen?.trim().toLowerCase() === 'true' || (outputs.size > 0 && outputs.has(include.toLowerCase()));
  return sources.filter(isMarked).map(({ include }) => context.tree.originalOf(include));
}
