// `npm run survey`. docs/internals/development.md describes it.
import { existsSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { BIN } from '../testing/built-cli';
import { checkoutsIn } from '../benchmark/checkouts';
import { type CheckoutResult, type Step, STEPS, surveyCheckout } from './checkout';
import { describeCheckout, readingList, summaryTable } from './print';

const USAGE = `Usage: npm run survey -- FOLDER [--only CHECKOUT]... [--steps ${STEPS.join(',')}] [--output FOLDER]
  [--build FOLDER] [--against FOLDER] [--upgrade-to TFM] [--timeout SECONDS]`;

/** npm runs scripts in the package's folder, and says in INIT_CWD where the user was. */
function fromUser(path: string): string {
  return resolve(process.env.INIT_CWD ?? '.', path);
}

function binOf(build: string): string {
  const bin = join(fromUser(build), 'bin/ecslint.js');
  if (!existsSync(bin)) throw new Error(`${build} is no build of ecslint: it has no bin/ecslint.js.`);
  return bin;
}

function stepNamed(name: string): Step {
  const step = STEPS.find((known) => known === name);
  if (!step) throw new Error(`There is no step "${name}". The steps are ${STEPS.join(', ')}.`);
  return step;
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      only: { type: 'string', multiple: true },
      steps: { type: 'string', default: STEPS.join(',') },
      output: { type: 'string' },
      build: { type: 'string' },
      against: { type: 'string' },
      'upgrade-to': { type: 'string', default: 'net10.0' },
      timeout: { type: 'string', default: '600' },
    },
  });
  const [folder, ...extra] = positionals;
  const timeoutSeconds = Number(values.timeout);
  if (folder === undefined || extra.length > 0 || !(timeoutSeconds > 0)) throw new Error(USAGE);
  const checkouts = checkoutsIn(fromUser(folder), values.only);
  const options = {
    bin: values.build === undefined ? BIN : binOf(values.build),
    otherBin: values.against === undefined ? undefined : binOf(values.against),
    steps: values.steps.split(',').map(stepNamed),
    upgradeTo: values['upgrade-to'],
    timeoutSeconds,
    outputFolder:
      values.output === undefined ? mkdtempSync(join(tmpdir(), 'ecslint-survey-')) : fromUser(values.output),
  };
  mkdirSync(options.outputFolder, { recursive: true });
  // Without a handler, a signal would end the process while a checkout is edited.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(2));

  const results: CheckoutResult[] = [];
  const save = (name: string, lines: readonly string[]): void =>
    writeFileSync(join(options.outputFolder, name), `${lines.join('\n')}\n`);
  const toRead: string[] = [];
  for (const checkout of checkouts) {
    const result = await surveyCheckout(checkout, options);
    results.push(result);
    console.log(`${describeCheckout(result).join('\n')}\n`);
    toRead.push(...readingList(result));
    save('to-read.txt', toRead);
    save('summary.md', [summaryTable(results), ...results.flatMap((each) => ['', ...describeCheckout(each)])]);
    await setImmediate();
  }
  console.log(`${summaryTable(results)}\n\nThe reports and to-read.txt are in ${options.outputFolder}`);
  if (results.some(({ crashes, isCacheRight }) => crashes.length > 0 || isCacheRight === false)) process.exitCode = 1;
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 2;
});
