// The commands of docs/internals/oracle.md.
import { mkdirSync, realpathSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ambiguousExtension } from '../../../rules/ambiguous-extension';
import { shadowedExtension } from '../../../rules/shadowed-extension';
import { upgradeRebinding } from '../../../rules/upgrade-rebinding';
import { groupBy } from '../../core/collections';
import { isRazorFile } from '../../razor/file-names';
import { withFolder } from '../scratch/folder';
import { compareFolder, compareGenerated } from './compare-generated';
import { compareProject } from './compare-project';
import { compareShadows } from './compare-shadows';
import { compareUpgrade } from './compare-upgrade';
import { type Comparison, isWrong, summarize } from './compare-uses';
import { formatDiagnostic } from './oracle';

const USAGE = `Usage: npm run oracle -- COMMAND [--unknown]
  generated [--seed 1] [--uses 6000] [--keep NEW_FOLDER]
  project BUILT.csproj...
  folder FOLDER...
  shadows FOLDER...
  upgrade BUILT.csproj UPGRADED.csproj [--upgrade-to net10.0]`;
const MAX_UNKNOWN_GENERATED = 0.02;
const MAX_UNKNOWN_REAL = 0.1;

const {
  values: flags,
  positionals: [command = '', ...operands],
} = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    uses: { type: 'string', default: '6000' },
    keep: { type: 'string' },
    'upgrade-to': { type: 'string', default: 'net10.0' },
    unknown: { type: 'boolean' },
  },
});

/** Prints the differences and the counts. False when there is a wrong answer, or too many unknown ones. */
function report(label: string, comparisons: readonly Comparison[], maxUnknown: number): boolean {
  for (const each of comparisons)
    if (each.details && (each.outcome !== 'unknown' || flags.unknown)) console.log(each.details);
  console.log(summarize(label, comparisons));
  const unknown = comparisons.filter(({ outcome }) => outcome === 'unknown');
  return !comparisons.some(isWrong) && unknown.length <= maxUnknown * comparisons.length;
}

async function generated(): Promise<boolean> {
  const [seed, count] = [Number(flags.seed), Number(flags.uses)];
  if (!Number.isInteger(seed) || !(count > 0)) throw new Error('--seed takes an integer, and --uses a positive number');
  const compare = (folder: string): Promise<Comparison[]> =>
    compareGenerated(folder, seed, count, [ambiguousExtension]);
  if (flags.keep) mkdirSync(flags.keep);
  const comparisons = await (flags.keep ? compare(realpathSync(flags.keep)) : withFolder({}, compare));
  const hasPassed = report(`Seed ${seed}, uses`, comparisons, MAX_UNKNOWN_GENERATED);
  const kinds = groupBy(comparisons, ({ expected: { verdict, target } }) =>
    verdict !== 'bound' ? verdict : target?.isExtension ? 'bound to an extension' : 'bound to an own member',
  );
  console.log(`By Roslyn's verdict: ${[...kinds].map(([kind, uses]) => `${uses.length} ${kind}`).join(', ')}`);
  return hasPassed;
}

function reportByKind(label: string, comparisons: readonly Comparison[]): boolean {
  const others = comparisons.filter((each) => !each.isAboutExtension);
  const ofExtensions = comparisons.filter((each) => each.isAboutExtension);
  const areOthersRight = report(`${label}, other uses`, others, 1);
  return report(`${label}, extension uses`, ofExtensions, MAX_UNKNOWN_REAL) && areOthersRight;
}

async function project(path: string): Promise<boolean> {
  const results = await compareProject(path, [ambiguousExtension]);
  return results
    .map(({ compilation, comparisons, errorFindingCount }) => {
      const label = `${basename(path)} ${compilation.framework.name}`;
      const inRazor = comparisons.filter(({ expected }) => isRazorFile(expected.path));
      const inCSharp = comparisons.filter(({ expected }) => !isRazorFile(expected.path));
      const verdicts = [
        reportByKind(label, inCSharp),
        inRazor.length === 0 || reportByKind(`${label}, Razor files`, inRazor),
      ];
      console.log(`${label}, error findings: ${errorFindingCount}`);
      return verdicts.every(Boolean) && errorFindingCount === 0;
    })
    .every(Boolean);
}

async function folder(path: string): Promise<boolean> {
  return report(`${basename(path)}, uses`, (await compareFolder(path, [ambiguousExtension])).comparisons, 1);
}

async function shadows(path: string): Promise<boolean> {
  const members = await compareShadows(path, shadowedExtension);
  const kinds = groupBy(members, ({ isShadowed, isReported, probes }) => {
    if (isShadowed) return isReported ? 'confirmed' : 'missed';
    return isReported ? 'false' : probes.some(({ verdict }) => verdict === 'unprobed') ? 'unprobed' : 'reachable';
  });
  const names = ['confirmed', 'false', 'missed', 'unprobed'] as const;
  for (const name of names) {
    for (const { member, winner } of kinds.get(name)?.map(({ probes }) => probes[0]!) ?? []) {
      console.log(`${name}: ${member.signature} in ${member.path}${winner ? `\n  loses to ${winner.signature}` : ''}`);
    }
  }
  const counts = names.map((name) => `${kinds.get(name)?.length ?? 0} ${name}`);
  console.log(`${basename(path)}, extension members: ${members.length}; ${counts.join(', ')}`);
  return !kinds.has('false') && !kinds.has('missed');
}

async function upgrade(): Promise<boolean> {
  const [path, upgradedPath, ...more] = operands.map((operand) => realpathSync(operand));
  if (!path || !upgradedPath || more.length > 0) throw new Error(USAGE);
  const { useCount, differences, errors } = await compareUpgrade(
    path,
    upgradedPath,
    flags['upgrade-to'],
    upgradeRebinding,
  );
  for (const [kind, uses] of groupBy(differences, ({ outcome, change }) => `${outcome}: ${change}`)) {
    console.log(`${uses.length} ${kind}`);
    for (const use of uses.filter(({ outcome }) => outcome !== 'exempt')) console.log(`  ${use.path}:${use.line}`);
  }
  for (const error of errors) console.log(formatDiagnostic(error));
  const kinds = groupBy(differences, ({ outcome }) => outcome);
  const names = ['found', 'missed', 'false', 'exempt', 'not compared'] as const;
  const counts = names.map((name) => `${kinds.get(name)?.length ?? 0} ${name}`);
  console.log(`${basename(path)}, uses: ${useCount}; ${counts.join(', ')}; errors after the upgrade: ${errors.length}`);
  return !kinds.has('false') && !kinds.has('missed');
}

async function main(): Promise<boolean> {
  if (command === 'generated') return generated();
  if (command === 'upgrade') return upgrade();
  const check = new Map(Object.entries({ project, folder, shadows })).get(command);
  if (!check || operands.length === 0) throw new Error(USAGE);
  let hasPassed = true;
  for (const operand of operands) hasPassed = (await check(realpathSync(resolve(operand)))) && hasPassed;
  return hasPassed;
}

main().then(
  (hasPassed) => (process.exitCode = hasPassed ? 0 : 1),
  (error: Error) => {
    console.error(error.message);
    process.exitCode = 2;
  },
);
