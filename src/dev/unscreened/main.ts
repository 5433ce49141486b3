// `npm run unscreened`. docs/internals/performance.md describes it.
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { compareWithScreens, describeUse } from './compare';

const USAGE = 'Usage: npm run unscreened -- FOLDER... [--plant STEP] [--upgrade-to TFM]';

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { plant: { type: 'string', default: '0' }, 'upgrade-to': { type: 'string' } },
  });
  const plant = Number(values.plant);
  if (positionals.length === 0 || !Number.isInteger(plant) || plant < 0) throw new Error(USAGE);
  for (const folder of positionals) {
    // npm runs scripts in the package's folder, and says in INIT_CWD where the user was.
    const cwd = resolve(process.env.INIT_CWD ?? '.', folder);
    const uses = await compareWithScreens(cwd, { plant, upgradeTo: values['upgrade-to'] });
    const missed = uses.filter(({ passesScreen }) => !passesScreen);
    for (const use of missed) console.log(describeUse(use));
    console.log(`${folder}: binding every use finds ${uses.length}, and the screens pass over ${missed.length}.`);
    if (missed.length > 0) process.exitCode = 1;
  }
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 2;
});
