// npm's `prepare` step: builds, also where the build tools are not installed, as in `npm install -g git+...`.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { mendGlobalInstall } from './mend-global-install.mjs';

const BUILD_TOOLS = ['esbuild', 'typescript'];
/** Settings of the outer npm command that would send the tools elsewhere, or keep them from being installed. */
const OUTER_SETTINGS = /^npm_config_(global|location|(local_|global_)?prefix|omit|include|production|dry_run)$/i;

const root = fileURLToPath(new URL('../../..', import.meta.url));
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

function isInstalled(name) {
  try {
    return Boolean(createRequire(import.meta.url).resolve(name));
  } catch {
    return false;
  }
}

function build(env) {
  execFileSync(process.execPath, [join(root, 'src/dev/build/build.mjs')], { env, stdio: 'inherit' });
}

/** Installs only what the build needs, at the lockfile's versions. */
function installTools(folder) {
  const tools = Object.fromEntries(BUILD_TOOLS.map((name) => [name, manifest.devDependencies[name]]));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ dependencies: { ...manifest.dependencies, ...tools } }));
  copyFileSync(join(root, 'package-lock.json'), join(folder, 'package-lock.json'));
  execFileSync('npm', ['install', '--ignore-scripts', '--no-audit', '--no-fund'], {
    cwd: folder,
    env: Object.fromEntries(Object.entries(process.env).filter(([name]) => !OUTER_SETTINGS.test(name))),
    shell: process.platform === 'win32',
    // `npm pack` prints the tarball's name on standard output, and callers read it.
    stdio: ['ignore', 2, 2],
  });
}

if (BUILD_TOOLS.every(isInstalled) && isInstalled('cosmiconfig')) {
  build(process.env);
} else {
  const folder = mkdtempSync(join(tmpdir(), 'ecslint-build-'));
  try {
    installTools(folder);
    build({ ...process.env, NODE_PATH: join(folder, 'node_modules') });
    // Last, so that npm has had time to finish unpacking.
    mendGlobalInstall(root, manifest.name, join(folder, 'node_modules'));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
