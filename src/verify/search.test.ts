import fc from 'fast-check';
import { Search } from './search';

const fixes = (count) => Array.from({ length: count }, (_, index) => `f${index}`);

/** `objectionsTo` gets the fixes of a build and its number. */
async function search(all, objectionsTo) {
  const memory = new Map();
  const tolerated = new Set();
  let builds = 0;
  const build = (set) => memory.set(set.toSorted().join(), objectionsTo(set, ++builds));
  const answer = (set) => memory.get(set.toSorted().join()).filter(({ kind }) => !tolerated.has(kind));
  const result = new Search({
    async judge(set, buildsAgain) {
      if (builds > 500) throw new Error('the search does not end');
      const isRemembered = !buildsAgain && memory.has(set.toSorted().join());
      if (!isRemembered) build(set);
      return { applied: new Set(set), objections: answer(set), isRemembered };
    },
    async recheck(set) {
      build(set);
      const kinds = new Set(answer(set).map(({ kind }) => kind));
      kinds.forEach((kind) => tolerated.add(kind));
      return kinds;
    },
  });
  await result.decide(all);
  return { accepted: result.accepted, refused: [...result.refused.keys()].sort(), builds };
}

const objecting = (bad, suspectsOf) => (set) =>
  bad.filter((fix) => set.includes(fix)).map((fix) => ({ kind: fix, suspects: suspectsOf(fix) }));

test('any number of fixes that their diagnostics point at take two builds', async () => {
  const bad = fixes(100).slice(10, 60);
  expect(
    await search(
      fixes(100),
      objecting(bad, (fix) => [fix]),
    ),
  ).toMatchObject({ refused: bad.sort(), builds: 2 });
});

test.each(['f0', 'f37', 'f63'])('%s is found among 64 by halving', async (bad) => {
  const { refused, builds } = await search(
    fixes(64),
    objecting([bad], () => []),
  );
  expect(refused).toEqual([bad]);
  expect(builds).toBeLessThanOrEqual(10);
});

test('the suspects of many diagnostics are halved in the same builds', async () => {
  const bad = fixes(60).filter((_, index) => index % 3 === 1);
  const withNeighbours = (fix) => [-1, 0, 1].map((step) => `f${Number(fix.slice(1)) + step}`);
  const { refused, builds } = await search(fixes(60), objecting(bad, withNeighbours));
  expect(refused).toEqual(bad.sort());
  expect(builds).toBeLessThanOrEqual(6);
});

test('of two fixes that fail only together, one is kept', async () => {
  const together = (set) => (set.includes('f1') && set.includes('f6') ? [{ kind: 'both', suspects: [] }] : []);
  expect((await search(fixes(8), together)).refused).toEqual(['f6']);
});

test.each([1, 5])('a build that fails once refuses none of %i fixes', async (count) => {
  const once = (_, number) => (number === 1 ? [{ kind: 'failed', suspects: [] }] : []);
  expect((await search(fixes(count), once)).accepted).toHaveLength(count);
});

test('a warning that has nothing to do with the fixes refuses none, wherever it points', async () => {
  for (const suspects of [[], ['f2']])
    expect((await search(fixes(6), () => [{ kind: 'old', suspects }])).accepted).toHaveLength(6);
});

test('whatever is suspected and whatever errors hide, the accepted fixes are good, and each fix is decided', async () => {
  const all = fixes(12);
  const blame = fc.dictionary(fc.constantFrom(...all), fc.subarray(all, { maxLength: 3 }));
  await fc.assert(
    fc.asyncProperty(blame, fc.boolean(), async (suspectsByCulprit, showsOnlyFirst) => {
      const bad = Object.keys(suspectsByCulprit);
      const objections = objecting(bad, (fix) => suspectsByCulprit[fix]);
      const { accepted, refused } = await search(all, (set) => objections(set).slice(0, showsOnlyFirst ? 1 : 99));
      expect(accepted.filter((fix) => bad.includes(fix))).toEqual([]);
      expect([...accepted, ...refused].sort()).toEqual(all.toSorted());
      if (bad.length === 1) expect(refused).toEqual(bad);
    }),
    { seed: 14, numRuns: 500 },
  );
});
