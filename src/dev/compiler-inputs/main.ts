// Compares ecslint's compilations with the compiler's command lines. Exits with 1 if ecslint is wrong about one.
import { existsSync, realpathSync } from 'node:fs';
import { sep } from 'node:path';
import { parseArgs } from 'node:util';
import { groupBy } from '../../core/collections';
import { writeFiles } from '../scratch/scratch';
import { checkFolder, type FolderCheck } from './check-folder';
import { describeDifference } from './compare';
import { generateGraph } from './graphs';

const USAGE = 'Usage: npm run inputs -- FOLDER [--graphs COUNT [--seed FIRST]] [--show COUNT]';

function main(): number {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      graphs: { type: 'string', default: '0' },
      seed: { type: 'string', default: '1' },
      show: { type: 'string', default: '20' },
    },
  });
  const [written] = positionals;
  const [graphs = NaN, seed = NaN, show = NaN] = [values.graphs, values.seed, values.show].map(Number);
  if (written === undefined || ![graphs, seed, show].every(Number.isInteger)) return refuse(USAGE);
  if (graphs > 0 && existsSync(written)) return refuse(`${written} exists already. Graphs go into a new folder.`);
  for (let index = 0; index < graphs; index++) writeFiles(written, generateGraph(seed + index));
  if (!existsSync(written)) return refuse(`${written} does not exist.`);
  const folder = realpathSync(written);
  const check = checkFolder(folder);
  console.log(report(check, show).replaceAll(folder + sep, ''));
  if (check.comparisons.length === 0) return refuse('No project reached the compiler, so nothing was compared.');
  return check.comparisons.some(({ wrong }) => wrong.length > 0) ? 1 : 0;
}

function refuse(message: string): number {
  console.error(message);
  return 2;
}

function report({ comparisons, unbuilt, errors }: FolderCheck, show: number): string {
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length === 0 ? [] : [`${title} (${lines.length}):`, ...lines.slice(0, show).map((line) => `  ${line}`)];
  const once = (pairs: readonly (readonly [text: string, name: string])[]): string[] =>
    [...groupBy(pairs, ([text]) => text)].map(
      ([text, same]) => `${text}: ${same[0]?.[1]}${same.length > 1 ? ` and ${same.length - 1} more` : ''}`,
    );
  const wrong = comparisons.filter((each) => each.wrong.length > 0);
  const guessed = comparisons.filter((each) => each.wrong.length === 0 && each.guessed.length > 0);
  return [
    ...section('Errors of the build', errors),
    ...section(
      'Not built',
      unbuilt.map(({ projectPath, framework }) => `${projectPath} ${framework.name}`),
    ),
    ...section(
      'Guessed',
      once(
        comparisons.flatMap(({ name, guessed }) =>
          guessed.map((each) => [`${describeDifference(each)}, as ${each.reason}`, name] as const),
        ),
      ),
    ),
    ...section(
      'Wrong',
      once(wrong.flatMap(({ name, wrong }) => wrong.map((each) => [describeDifference(each), name] as const))),
    ),
    `${comparisons.length} compared: ${comparisons.length - wrong.length - guessed.length} same, ` +
      `${guessed.length} differ in guesses only, ${wrong.length} wrong. ${unbuilt.length} not built.`,
  ].join('\n');
}

process.exitCode = main();
