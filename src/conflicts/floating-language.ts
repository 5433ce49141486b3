// With `LangVersion` at `latest`, the installed SDK decides on the C# version. A run takes the newest that it may be,
// and this gives the same code at the one that `global.json` or the framework implies.
import { releaseBodies, useAt } from '../binding/bodies';
import { getOrAdd } from '../core/collections';
import { impliedVersion } from '../project/model/language-version';
import { nameAt, withUse } from '../screening/name-at';
import type { FoundUse } from '../screening/screened-uses';
import type { FileModel } from '../symbols/file-model';
import { Solution } from '../symbols/solution';

const impliedSolutions = new WeakMap<Solution, Solution>();

export function mayHaveOlderLanguage({ assembly }: FileModel): boolean {
  return impliedVersion(assembly.compilation) < assembly.languageVersion;
}

/** Whether a use that fails with the newest C# compiles with the one that is implied. */
export function bindsAtImpliedLanguage(file: FileModel, offset: number): boolean {
  return mayHaveOlderLanguage(file) && atImpliedLanguage(file, (older) => useAt(older, offset).verdict === 'bound');
}

/** Whether a test that a use passes with the newest C# also passes with the one that is implied. */
export function holdsAtImpliedLanguage(file: FileModel, offset: number, test: (found: FoundUse) => unknown): boolean {
  if (!mayHaveOlderLanguage(file)) return true;
  return atImpliedLanguage(file, (older) => nameAt(older, offset).map(withUse).some(test));
}

/** Runs `work` on the file at the implied C# version. Nothing that it binds there outlives it. */
export function atImpliedLanguage<T>(file: FileModel, work: (file: FileModel) => T): T {
  if (!mayHaveOlderLanguage(file)) return work(file);
  const { solution } = file.assembly;
  const implied = getOrAdd(impliedSolutions, solution, () => {
    const inputs = solution.inputs.map((input) => ({
      ...input,
      compilation: { ...input.compilation, languageVersion: { number: impliedVersion(input.compilation) } },
    }));
    return new Solution(inputs, { memos: new Map(), prefix: '' });
  });
  const { id } = file.assembly.compilation;
  try {
    return work(implied.viewsOf(file.path).find(({ assembly }) => assembly.compilation.id === id) ?? file);
  } finally {
    releaseBodies(implied);
  }
}
