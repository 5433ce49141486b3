import { scratchFolders, writeFiles } from '../dev/scratch/scratch';
import { lintFolder, listFindings } from '../dev/testing';
import { CLASH } from '../dev/testing/clash';
import { badWord, probeRule } from '../dev/testing/probe-rules';
import { projectsFor } from '../project/csproj/stored-projects';
import { changedFacts } from './changed-facts';
import { layerOf, withUpdate } from './layers';

function mockSpies(path) {
  const exported = Object.entries(jest.requireActual(path));
  return Object.fromEntries(
    exported.map(([name, value]) => [name, typeof value === 'function' ? jest.fn(value) : value]),
  );
}
jest.mock('../project/csproj/stored-projects', () => mockSpies('../project/csproj/stored-projects'));
jest.mock('./changed-facts', () => mockSpies('./changed-facts'));
jest.mock('./layers', () => mockSpies('./layers'));

const scratch = scratchFolders();
const inRule = jest.fn();

test.each([
  ['loading it', withUpdate],
  ['using its projects', projectsFor],
  ['finding what changed', changedFacts],
  ['a rule that reads from it', inRule],
  ['saving it', layerOf],
])('a failure in %s gives the result of a cold run', async (_, step) => {
  const [folder, cacheDir] = [scratch(CLASH), scratch()];
  const lint = () => lintFolder([badWord, probeRule({ checkFile: inRule })], folder, { cache: true, cacheDir });
  await lint();
  writeFiles(folder, { 'Dog.cs': 'class Dog { int Bad; }' });
  const crash = jest.fn(() => {
    throw new TypeError('oops');
  });
  step.mockImplementationOnce(crash);
  for (const result of [await lint(), await lint()]) {
    expect([listFindings(result), result.failures]).toEqual([['Dog.cs:1 bad-word'], []]);
    expect(result.notices.filter(({ kind }) => kind !== 'detail')).toEqual([]);
  }
  expect(crash).toHaveBeenCalledTimes(1);
});
