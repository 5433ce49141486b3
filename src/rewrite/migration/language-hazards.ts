import { getOrAdd } from '../../core/collections';
import type { Compilation } from '../../project/model/compilation';
import { guessesAbout } from '../../project/model/guess';
import type { Solution } from '../../symbols/solution';
import type { Hazard } from '../hazards/hazards';
import { allowsBlocks, type ExtensionClass } from './classes';

const reasonsBySolution = new WeakMap<Solution, ReadonlyMap<string, readonly string[]>>();

/** Why a build may compile the class's file below C# 14, where a block is a syntax error. */
export function languageHazards({ file, compilations }: ExtensionClass, solution: Solution): Hazard[] {
  const byPath = getOrAdd(reasonsBySolution, solution, () =>
    reasonsByPath(solution.inputs.map((each) => each.compilation)),
  );
  const reasons = [
    ...compilations.flatMap((each) =>
      guessesAbout(each, 'language').flatMap(({ paths, reason }) => (paths ? [] : reason)),
    ),
    ...(byPath.get(file.path) ?? []),
  ];
  const isLoose = compilations.every(({ kind }) => kind === 'loose');
  return reasons
    .slice(0, 1)
    .map((reason) => ({
      problem: `C# 14 is not certain (${reason})`,
      remedy: isLoose ? 'pass --language-version 14 if that is what compiles the file' : 'set LangVersion to 14',
    }));
}

/** A project can reach a file that is not among its own in the build that was evaluated. */
function reasonsByPath(compilations: readonly Compilation[]): Map<string, string[]> {
  const reasons = new Map<string, string[]>();
  for (const compilation of compilations) {
    const language = guessesAbout(compilation, 'language');
    const mayBeOlder = !allowsBlocks(compilation) || language.some(({ paths }) => !paths);
    const files = (mayBeOlder ? guessesAbout(compilation, 'files') : []).map(({ paths, reason }) => ({
      paths,
      reason: `${compilation.assemblyName} may compile the file with an older C#: ${reason}`,
    }));
    for (const { paths = [], reason } of [...language, ...files])
      for (const path of paths) getOrAdd(reasons, path, () => []).push(reason);
  }
  return reasons;
}
