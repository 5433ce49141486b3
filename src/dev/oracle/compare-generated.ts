import { join } from 'node:path';
import { groupBy } from '../../core/collections';
import type { Rule } from '../../lint/rule';
import { generatePrograms } from '../generator/programs';
import { writeFiles } from '../scratch/scratch';
import { analyzeFolder, assembliesIn } from './analyze-folder';
import { compareUses, type Comparison } from './compare-uses';
import { askRoslyn, formatDiagnostic, fromCompilation } from './oracle';

/** Compares every use in a folder whose projects need no package. Its code need not compile. */
export async function compareFolder(
  folder: string,
  rules: readonly Rule[],
): Promise<{ comparisons: Comparison[]; errors: string[] }> {
  const { program, findings } = await analyzeFolder(folder, rules);
  const assemblies = assembliesIn(program);
  const answers = askRoslyn(
    assemblies.map(({ compilation }) => fromCompilation(compilation)),
    { uses: true },
  );
  return {
    comparisons: assemblies.flatMap((assembly, index) => compareUses(answers[index]!.uses ?? [], assembly, findings)),
    errors: answers
      .flatMap(({ diagnostics }) => diagnostics)
      .filter(({ severity }) => severity === 'error')
      .map(formatDiagnostic),
  };
}

/** Writes programs with `count` uses into an empty folder, and compares those uses. */
export async function compareGenerated(
  folder: string,
  seed: number,
  count: number,
  rules: readonly Rule[],
): Promise<Comparison[]> {
  const { files, uses } = generatePrograms(seed, count);
  writeFiles(folder, files);
  const { comparisons, errors } = await compareFolder(folder, rules);
  const broken = errors.filter((error) => !error.startsWith('Uses'));
  if (broken.length > 0) throw new Error(`Seed ${seed} gives declarations that do not compile:\n${broken.join('\n')}`);
  const byPlace = groupBy(comparisons, ({ expected }) => `${expected.path}:${expected.offset}`);
  return uses.flatMap(({ path, offset }) => byPlace.get(`${join(folder, path)}:${offset}`) ?? []);
}
