// `npm run pack:vscode`. docs/editors.md describes it.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { licencesOf } from './licences.mjs';

/** Large, and needed for nothing else, so it is fetched only now. Its next major version needs Node.js 22. */
const PACKER = '@vscode/vsce@3';
const PACKER_FLAGS = ['--no-dependencies', '--allow-missing-repository'];

const { out } = parseArgs({ options: { out: { type: 'string', default: '.' } } }).values;
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const { version } = readJson('package.json');
// npm runs scripts in the package's folder, and says in INIT_CWD where the user was.
const outFolder = resolve(process.env.INIT_CWD ?? '.', out);
const stage = mkdtempSync(join(tmpdir(), 'ecslint-vscode-'));
try {
  const { metafile } = await build({
    entryPoints: ['src/vscode/extension.ts'],
    outdir: stage,
    bundle: true,
    platform: 'node',
    target: 'node20',
    external: ['vscode'],
    minifyWhitespace: true,
    metafile: true,
  });
  writeFileSync(join(stage, 'package.json'), JSON.stringify({ ...readJson('src/vscode/manifest.json'), version }));
  writeFileSync(join(stage, 'THIRD-PARTY-LICENSES.txt'), licencesOf(Object.keys(metafile.inputs)));
  copyFileSync('LICENSE', join(stage, 'LICENSE'));
  copyFileSync('src/vscode/README.md', join(stage, 'README.md'));
  mkdirSync(outFolder, { recursive: true });
  const vsce = ['vsce', 'package', ...PACKER_FLAGS, '--out', join(outFolder, `ecslint-${version}.vsix`)];
  const npm = [process.env.npm_execpath, 'exec', '--yes', '--ignore-scripts', '--package', PACKER, '--'];
  execFileSync(process.execPath, [...npm, ...vsce], { cwd: stage, stdio: 'inherit' });
} finally {
  rmSync(stage, { recursive: true, force: true });
}
