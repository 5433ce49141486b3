// What an install from npm has, less what never runs on the runtime.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, posix } from 'node:path';
import picomatch from 'picomatch';
import { files as published } from '../../../package.json';
import { packageRoot } from '../../core/package-root';
import external from '../build/external-packages.json';
import type { PackedFile } from './nupkg';
import type { Runtime } from './runtimes';

const LICENCE = /^licen[cs]e/i;
/** The API, for which a .NET tool has no callers. */
const API = ['dist/index.js', 'dist/types/**'];

/** The files that run, in the packages that hold much else. */
function filesThatRun({ platform }: Runtime): Partial<Record<string, readonly string[]>> {
  return {
    'tree-sitter': ['index.js', `prebuilds/${platform}/*`],
    'tree-sitter-c-sharp': ['*.wasm', `prebuilds/${platform}/*`],
    'web-tree-sitter': ['web-tree-sitter.{cjs,wasm}'],
    // C++ headers, which are compiled into the parsers.
    'node-addon-api': [],
  };
}

export function programFiles(runtime: Runtime): PackedFile[] {
  const excluded = published.filter((entry) => entry.startsWith('!')).map((entry) => entry.slice(1));
  const isLeftOut = picomatch([...excluded, ...API]);
  const own = ['package.json', ...published.filter((entry) => !entry.startsWith('!'))]
    .flatMap(filesAt)
    .filter((name) => !isLeftOut(name));
  const dependencies = externalPackages().flatMap((name) => {
    const folder = `node_modules/${name}`;
    const isKept = picomatch(['package.json', ...(filesThatRun(runtime)[name] ?? ['**/*.{js,cjs,mjs,json}'])]);
    return filesAt(folder).filter((file) => isKept(posix.relative(folder, file)));
  });
  return [...own, ...dependencies].map((name) => ({ name, bytes: readFileSync(join(packageRoot(), name)) }));
}

/** The licences of ecslint and of all that `programFiles` holds, each under a heading. */
export function programLicences(): string[] {
  const ofPackages = externalPackages().flatMap((name) => {
    const files = filesAt(`node_modules/${name}`).filter((file) => LICENCE.test(basename(file)));
    if (files.length === 0) throw new Error(`The package ${name} has no licence file.`);
    const { version } = manifestOf(name);
    return files.map((file) => `${name} ${version} (${posix.relative('node_modules', file)})\n\n${read(file)}`);
  });
  return [`ecslint\n\n${read('LICENSE')}`, read('dist/THIRD-PARTY-LICENSES.txt'), ...ofPackages];
}

/** The packages that are not in the bundle, and what they depend on. */
function externalPackages(): string[] {
  const names = new Set(external);
  for (const name of names) for (const dependency in manifestOf(name).dependencies) names.add(dependency);
  return [...names];
}

function manifestOf(name: string): { version: string; dependencies?: Record<string, string> } {
  return JSON.parse(read(`node_modules/${name}/package.json`));
}

function read(name: string): string {
  return readFileSync(join(packageRoot(), name), 'utf8');
}

/** The file, or the files below the folder. Paths start at the package's root. */
function filesAt(name: string): string[] {
  const path = join(packageRoot(), name);
  if (!statSync(path).isDirectory()) return [name];
  return readdirSync(path)
    .sort()
    .flatMap((entry) => filesAt(`${name}/${entry}`));
}
