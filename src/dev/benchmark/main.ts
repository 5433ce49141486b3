// `npm run benchmark`. docs/internals/performance.md describes it.
import { availableParallelism, cpus, loadavg } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { currentBackEnd, loadParser } from '../../syntax/parser';
import { type CheckoutOptions, checkoutsIn, checkoutTable, type CheckoutTimes, measureCheckout } from './checkouts';
import { BARE_NODE, type FolderOptions, measureFolder, PLAIN_PARSE, SMALL_FILE } from './folder-benchmark';
import type { Sample } from './measure';
import { GROWTH, MAX_TIME_RATIO, measureScaling } from './scaling';
import { markdownTable } from './table';

const USAGE = `Usage: npm run benchmark -- [FOLDER] [--scaling] [--runs COUNT] [--edits COUNT] [--no-build | --build PROJECT]
  or: npm run benchmark -- FOLDER --checkouts [--cold-only] [--runs COUNT] [--edits COUNT] [--upgrade-to TFM]`;
const PERCENTILES = [50, 75, 80, 85, 90, 95, 100];

function printTable(header: readonly string[], rows: readonly (readonly string[])[]): void {
  console.log(`\n${markdownTable(header, rows)}`);
}

async function printFolder(folder: string, options: FolderOptions): Promise<void> {
  const { medians, edits, notes } = await measureFolder(folder, options);
  const rowOf = (name: string, { seconds, megabytes }: Sample): string[] => {
    const base = name === SMALL_FILE || name === BARE_NODE ? BARE_NODE : PLAIN_PARSE;
    const reference = name === base ? undefined : medians.get(base);
    const ratio = !reference ? '' : `${(seconds / reference.seconds).toFixed(3)} × ${base}`;
    return [name, `${seconds.toFixed(3)} s`, Number.isNaN(megabytes) ? '' : `${megabytes.toFixed(0)} MB`, ratio];
  };
  const columns = ['Wall time', 'Peak memory', 'Time ratio'];
  printTable(
    ['Measure', ...columns],
    [...medians].map(([name, sample]) => rowOf(name, sample)),
  );
  console.log(`\n${notes.map((note) => `${note}.`).join('\n')}`);
  if (edits.length === 0) return;
  printTable(
    [`Percentile of ${edits.length} past edits`, ...columns],
    PERCENTILES.map((percent) => {
      const edit = edits[Math.ceil((edits.length * percent) / 100) - 1]!;
      return rowOf(`${percent}: ${edit.path}`, edit);
    }),
  );
}

async function printCheckouts(folder: string, options: CheckoutOptions): Promise<void> {
  const all: CheckoutTimes[] = [];
  for (const path of checkoutsIn(folder)) {
    try {
      const times = await measureCheckout(path, options);
      all.push(times);
      console.error(`${times.name}: ${times.cold.seconds.toFixed(2)} s`);
    } catch (error) {
      console.error(`${path}: ${String(error)}`);
      process.exitCode = 1;
    }
  }
  console.log(`\n${checkoutTable(all)}`);
}

async function printScaling(runs: number): Promise<void> {
  const rows = await measureScaling(runs);
  printTable(
    ['Input', 'Sizes', 'Wall times', 'Ratio'],
    rows.map(({ name, size, seconds: [small, large] }) => [
      name,
      `${size}, ${size * GROWTH}`,
      `${small.toFixed(2)} s, ${large.toFixed(2)} s`,
      (large / small).toFixed(1),
    ]),
  );
  if (rows.every(({ seconds: [small, large] }) => large / small <= MAX_TIME_RATIO)) return;
  console.log(`\n${GROWTH} times the input may take at most ${MAX_TIME_RATIO} times as long.`);
  process.exitCode = 1;
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      runs: { type: 'string' },
      edits: { type: 'string' },
      checkouts: { type: 'boolean' },
      'cold-only': { type: 'boolean', default: false },
      'upgrade-to': { type: 'string', default: 'net10.0' },
      scaling: { type: 'boolean' },
      build: { type: 'string' },
      'no-build': { type: 'boolean' },
    },
  });
  const runs = Number(values.runs ?? (values.checkouts ? 1 : 5));
  const editCount = Number(values.edits ?? 20);
  const [folder] = positionals;
  if (!(runs >= 1 && editCount >= 0) || positionals.length > 1 || (folder === undefined && !values.scaling))
    throw new Error(USAGE);
  await loadParser();
  const machine = `${availableParallelism()} cores (${cpus()[0]?.model}) at a load of ${loadavg()[0]!.toFixed(2)}`;
  console.log(`Medians of ${runs} runs on ${machine}, Node ${process.version}, ${currentBackEnd().name} parser.`);
  const build = !values['no-build'] && (values.build === undefined ? [] : [values.build]);
  // npm runs scripts in the package's folder, and says in INIT_CWD where the user was.
  const path = folder === undefined ? undefined : resolve(process.env.INIT_CWD ?? '.', folder);
  const common = { runs, editCount, backEnd: currentBackEnd().name };
  if (path !== undefined && values.checkouts)
    await printCheckouts(path, { ...common, upgradeTo: values['upgrade-to'], isColdOnly: values['cold-only'] });
  else if (path !== undefined) await printFolder(path, { ...common, build });
  if (values.scaling) await printScaling(runs);
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 2;
});
