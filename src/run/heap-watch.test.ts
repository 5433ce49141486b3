import { RULES } from '../../rules';
import { withFolder } from '../dev/scratch/folder';
import { filesOf, lintFolder } from '../dev/testing';
import { optionsOf } from '../dev/testing/check-fixture';
import { fixturesOf } from '../dev/testing/rule-inputs';
import { toLintReport } from '../report/json';
import { HeapWatch } from './heap-watch';

/** The sizes, in megabytes, at which the watch says yes. */
function outgrownAmong(sizes, limit = 4096) {
  let size = 0;
  const watch = new HeapWatch(() => ({ used_heap_size: size * 2 ** 20, heap_size_limit: limit * 2 ** 20 }));
  return sizes.filter((each) => ((size = each), watch.hasOutgrown()));
}

afterEach(() => jest.restoreAllMocks());

test('a heap is outgrown once it is large, and again only after it has shrunk and grown', () => {
  expect(outgrownAmong([50, 300, 360, 380, 400, 120, 340, 355])).toEqual([360, 355]);
});

test('a heap that is large with declarations alone must grow by more than its garbage', () => {
  expect(outgrownAmong([600, 890, 610, 1100])).toEqual([1100]);
});

test('under a low limit, half of that is large', () => {
  expect(outgrownAmong([50, 190, 210], 400)).toEqual([210]);
});

test.each(['ambiguous-extension', 'upgrade-rebinding', 'migratable-extension-class', 'extendible-enum'])(
  'dropping the symbols after each check changes no report on the fixtures of %s',
  async (rule) => {
    for (const fixture of fixturesOf(rule)) {
      await withFolder(filesOf(fixture), async (folder) => {
        const report = async () => toLintReport(await lintFolder(RULES, folder, optionsOf(fixture)));
        const usual = await report();
        const spy = jest.spyOn(HeapWatch.prototype, 'hasOutgrown').mockReturnValue(true);
        expect(await report()).toEqual(usual);
        expect(spy).toHaveBeenCalled();
        spy.mockRestore();
      });
    }
  },
);
