import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolders } from '../dev/scratch/scratch';
import { JOURNAL_FOLDER, readJournal } from './journal';
import { TrialFiles } from './trial-files';

const scratch = scratchFolders();
const NAMES = ['A.cs', 'B.cs', 'C.cs', 'D.cs'];

/** One fix edits A and B, another B and C, and a third D. */
function written() {
  const folder = scratch(Object.fromEntries(NAMES.map((name) => [name, 'old'])));
  const [a, b, c, d] = NAMES.map((name) => join(folder, name));
  const plan = {
    fixes: [[a, b], [b, c], [d]].map((editedPaths) => ({ editedPaths })),
    changes: [a, b, c, d].map((path) => ({ path, before: Buffer.from('old'), after: Buffer.from('new') })),
  };
  const files = new TrialFiles(folder, folder);
  files.write(plan);
  const journal = join(folder, JOURNAL_FOLDER);
  return { a, files, journal, contents: () => [a, b, c, d].map((path) => readFileSync(path, 'utf8')) };
}

test('the files that share a fix with an edited one keep it whole, and stay in the journal', () => {
  const { a, files, journal, contents } = written();
  writeFileSync(a, 'mine');
  expect(() => files.putBack()).toThrow('A.cs changed during a build');
  expect(files.abandon()).toContain('may remain in A.cs, B.cs, C.cs.');
  expect(contents()).toEqual(['mine', 'new', 'new', 'old']);
  expect(readJournal(journal).entries.map(({ original }) => readFileSync(original, 'utf8'))).toEqual([
    'old',
    'old',
    'old',
  ]);
});

test('a file that someone else put back voids the build, and leaves nothing behind', () => {
  const { a, files, journal, contents } = written();
  writeFileSync(a, 'old');
  expect(() => files.putBack()).toThrow('A.cs changed during a build');
  expect(files.abandon()).toBe('No fix was applied.');
  expect([contents(), existsSync(journal)]).toEqual([['old', 'old', 'old', 'old'], false]);
});

test('files are put back although the build deleted the journal', () => {
  const { files, journal, contents } = written();
  rmSync(journal, { recursive: true });
  files.putBack();
  expect(contents()).toEqual(['old', 'old', 'old', 'old']);
});

test('an original that the build deleted is saved again for a file that cannot be put back', () => {
  const { a, files, journal } = written();
  rmSync(journal, { recursive: true });
  for (const name of NAMES) writeFileSync(join(a, '..', name), 'mine');
  files.abandon();
  expect(readJournal(journal).entries).toHaveLength(4);
});
