import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../core/package-root';
import { scratchFolders } from '../scratch/scratch';
import { CLASH } from '../testing/clash';
import { runAction } from './action';

const scratch = scratchFolders();

test('findings fail the step, and the SARIF is still there to upload', () => {
  const folder = scratch(CLASH);
  expect(runAction(packageRoot(), folder, {})).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('shadowed-extension'),
    outputs: 'exit-code=1\nsarif-file=ecslint.sarif\n',
  });
  expect(JSON.parse(readFileSync(join(folder, 'ecslint.sarif'), 'utf8')).runs[0].results).toHaveLength(2);
});

test('a run that fails names no SARIF', () => {
  expect(runAction(packageRoot(), scratch(CLASH), { paths: 'missing' })).toMatchObject({
    status: 2,
    outputs: 'exit-code=2\n',
  });
});

test('inputs are data', () => {
  const odd = '-a b $(touch ran) `touch ran` "\'; touch ran';
  const folder = scratch({ [`${odd}/A.cs`]: CLASH['Dog.cs'] + CLASH['Tricks.cs'], [`${odd}.json`]: '{}' });
  const inputs = { paths: `${odd}\r\n\r\n`, output: `${odd}.sarif`, config: `${odd}.json`, 'fail-on': 'error' };
  const run = runAction(packageRoot(), folder, { ...inputs, args: `--rule=ECSL002=error\n  --ignore=${odd}/B.cs\n` });
  expect(run).toMatchObject({ status: 1, stderr: '' });
  expect([existsSync(join(folder, `${odd}.sarif`)), existsSync(join(folder, 'ran'))]).toEqual([true, false]);
});
