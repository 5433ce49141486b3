import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { scratchFolders } from '../scratch/scratch';

const scratch = scratchFolders();

test('puts the folder back, with the files that went through the link and those that were lost', () => {
  const aside = 'prefix/lib/node_modules/.tool-abcd1234/node_modules';
  const folder = scratch({
    [`${aside}/same/package.json`]: '{ "version": "1.0.0" }',
    [`${aside}/other/package.json`]: '{ "version": "2.0.0" }',
    'clone/node_modules/same/stray.js': 'stray',
    'whole/same/package.json': '{ "version": "1.0.0" }',
    'whole/same/lost.wasm': 'lost',
    'whole/other/package.json': '{ "version": "1.0.0" }',
    'whole/other/old.js': 'old',
  });
  const installed = join(folder, 'prefix/lib/node_modules/tool');
  symlinkSync(join(folder, 'clone'), installed);
  const script = `import { mendGlobalInstall } from '${pathToFileURL(join(__dirname, 'mend-global-install.mjs'))}';
    mendGlobalInstall('clone', 'tool', 'whole');`;
  const env = { ...process.env, _PACOTE_NO_PREPARE_: '1', npm_config_global_prefix: join(folder, 'prefix') };
  const run = spawnSync(process.execPath, ['--input-type=module', '-e', script], {
    cwd: folder,
    env,
    encoding: 'utf8',
  });

  expect(run.stderr).toBe('');
  expect(lstatSync(installed).isSymbolicLink()).toBe(false);
  expect(readFileSync(join(installed, 'node_modules/same/stray.js'), 'utf8')).toBe('stray');
  expect(readFileSync(join(installed, 'node_modules/same/lost.wasm'), 'utf8')).toBe('lost');
  expect(existsSync(join(installed, 'node_modules/other/old.js'))).toBe(false);
});
