import { groupBy } from '../../core/collections';
import { LineMap } from '../../core/line-map';
import type { SourceAssembly } from '../../symbols/source-assembly';
import type { CompilerUse } from './model';

/** The uses in the C# that the SDK's Razor compiler generated, at their places in the Razor files. */
export function usesInRazorFiles(uses: readonly CompilerUse[], { files }: SourceAssembly): CompilerUse[] {
  const byOrigin = groupBy(uses, ({ origin }) => origin?.path);
  return files.flatMap(({ path, unit }) => {
    const text = byOrigin.has(path) ? unit.sourceMap?.original : undefined;
    if (text === undefined) return [];
    const lines = new LineMap(text);
    const byOffset = new Map<number, CompilerUse>();
    for (const { origin, ...use } of byOrigin.get(path) ?? []) {
      const offset = origin ? lines.lineStart(origin.line) + origin.column - 1 : -1;
      // `@bind` repeats its expression.
      if (origin && isWrittenUse(origin.text, text, offset) && !byOffset.has(offset))
        byOffset.set(offset, { ...use, path, offset });
    }
    return [...byOffset.values()];
  });
}

/** A `#line` directive also covers some code that the compiler adds, and the names of a component's attributes. */
function isWrittenUse(token: string, text: string, offset: number): boolean {
  const isName = /^[@\p{L}_]/u.test(token);
  return text.startsWith(token, offset) && (!isName || text.slice(0, offset).trimEnd().endsWith('.'));
}
