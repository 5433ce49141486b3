import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { RULES } from '../../rules';
import { EMPTY_SNAPSHOT } from '../cache/snapshot';
import { WatchedSettings } from '../cache/watched-settings';
import { loadSettings } from '../config/load';
import { ReadLog } from '../core/reads';
import { generatePrograms } from '../dev/generator/programs';
import { Random } from '../dev/generator/random';
import { scratchFolders } from '../dev/scratch/scratch';
import { filesOf, lintFolder } from '../dev/testing';
import { applyChanges } from '../dev/testing/changing-solution';
import { optionsOf } from '../dev/testing/check-fixture';
import { mutate, namesIn, splitByType } from '../dev/testing/mutations';
import { bindings } from '../dev/testing/probe-rules';
import { fixturesOf } from '../dev/testing/rule-inputs';
import { Program, scanJobsOf } from '../program/program';
import { scanFiles } from '../program/scan';
import { toLintReport } from '../report/json';
import { loadParser } from '../syntax/parser';
import { Checker } from './check';
import { loadWorkspaces } from './workspaces';

const scratch = scratchFolders();
const seed = Number(process.env.SEED ?? 1);
const scale = Number(process.env.SCALE ?? 1);
const BINDING = join(__dirname, '../../fixtures/binding');

const SOLUTIONS = [
  ...RULES.flatMap(({ name }) => fixturesOf(name)).map((fixture) => ({
    name: fixture.name,
    files: filesOf(fixture),
    options: optionsOf(fixture),
  })),
  {
    name: 'fixtures/binding',
    files: Object.fromEntries(readdirSync(BINDING).map((name) => [name, readFileSync(join(BINDING, name), 'utf8')])),
    options: {},
  },
  { name: 'a generated program', files: generatePrograms(seed, 60).files, options: {} },
];

beforeAll(loadParser);

/** Gives a function that checks some targets in a new pass, and tells which plain facts each of them read. */
async function passesOver(cwd, rules, { upgradeTo, settings: input }) {
  const settings = await loadSettings({ cwd, rules, preset: 'strict', ...input });
  const workspaces = loadWorkspaces({ cwd, paths: ['.'], settings, upgradeTo });
  const scan = await scanFiles({ jobs: scanJobsOf(workspaces), overlay: new Map(), known: new Map(), threads: 1 });
  const readsOf = (targets) => {
    const program = new Program(workspaces, scan, new Map(), settings);
    const checker = new Checker(program, rules, new WatchedSettings(settings, rules), EMPTY_SNAPSHOT, new ReadLog());
    for (const target of targets) checker.outputOf(target);
    const groups = new Map();
    for (const chunk of checker.snapshot.groups) {
      for (let at = 0; at < chunk.length; at += 2 + chunk[at + 1])
        groups.set(chunk[at], chunk.subarray(at + 2, at + 2 + chunk[at + 1]));
    }
    return targets.map((target) => {
      const facts = new Set(program.results.get(target.name ? `rule ${target.name}` : target).reads);
      for (const fact of facts) for (const inner of groups.get(fact) ?? []) facts.add(inner);
      return new Set([...facts].filter((fact) => !groups.has(fact)));
    });
  };
  return { readsOf, targets: [...rules.filter(({ checkSolution }) => checkSolution), ...scan.records.keys()] };
}

describe.each(SOLUTIONS.map((solution, index) => ({ ...solution, index })))('$name', ({ files, options, index }) => {
  test('a check notes all that it reads, also when it comes after others', async () => {
    const { readsOf, targets } = await passesOver(scratch(splitByType(files)), [...RULES, bindings], options);
    const [forwards, backwards] = [readsOf(targets), readsOf(targets.toReversed()).reverse()];
    const differing = targets.filter(
      (_, at) => forwards[at].size !== backwards[at].size || [...forwards[at]].some((fact) => !backwards[at].has(fact)),
    );
    expect(differing).toEqual([]);
    expect(forwards.at(-1).size).toBeGreaterThan(1);
  });

  test('cached and cold runs agree after random edits', async () => {
    const random = new Random(seed * 1000 + index);
    // The probe reads so much that it would hide a read that a real rule fails to note.
    const rules = (seed + index) % 3 === 0 ? [bindings] : RULES;
    const original = splitByType(files);
    const [folder, cacheDir] = [scratch(original), scratch()];
    const paths = Object.keys(original).filter((path) => path.endsWith('.cs'));
    const names = namesIn(paths.map((path) => original[path]));
    const lint = async (cache) => toLintReport(await lintFolder(rules, folder, { ...options, cache, cacheDir }));
    const before = await lint(true);
    for (let step = 0; step < 3 * scale; step++) {
      const path = random.pick(paths);
      const text = mutate(original[path], names, random) ?? (paths.length > 1 ? undefined : '');
      applyChanges(folder, [{ path, text }]);
      expect({ path, text, report: await lint(true) }).toEqual({ path, text, report: await lint(false) });
      applyChanges(folder, [{ path, text: original[path] }]);
      expect({ path, undone: text, report: await lint(true) }).toEqual({ path, undone: text, report: before });
    }
  });
});
