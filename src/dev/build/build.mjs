// Builds dist/: the bundles, the API's types, the config's JSON schema and the licences of what is bundled.
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { licencesOf } from './licences.mjs';

// `require` honours NODE_PATH, where prepare.mjs puts the tools that an installation lacks.
const require = createRequire(import.meta.url);
const esbuild = require('esbuild');

const ENTRY_POINTS = {
  launch: 'src/cli/launch.ts',
  cli: 'src/cli/start.ts',
  lsp: 'src/cli/lsp-command.ts',
  index: 'src/index.ts',
  worker: 'src/program/worker.ts',
  'check-worker': 'src/cli/check-worker.ts',
};

/** Packages that load files of their own, or are large and seldom needed. The rest is bundled. */
const EXTERNAL = require('./external-packages.json');
/** What cosmiconfig needs only for the loaders that the bundled copy of it never runs. */
const UNREACHED = ['typescript', 'parse-json', 'import-fresh'];

const root = fileURLToPath(new URL('../../..', import.meta.url));
process.chdir(root);

const common = {
  absWorkingDir: root,
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node20.19',
  mainFields: ['module', 'main'],
  nodePaths: process.env.NODE_PATH ? [process.env.NODE_PATH] : [],
  external: [...EXTERNAL, ...UNREACHED],
  alias: { 'yargs/helpers': './src/dev/build/yargs-helpers.ts' },
  // A script with a code cache cannot use `import()`, so each becomes a `require` that runs when it is reached.
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': '__filename' },
  // Names stay, for stack traces.
  minifyWhitespace: true,
  lineLimit: 200,
  logLevel: 'warning',
};

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** Writes the declarations of a module and of all that they import. */
function writeTypes(path, written = new Set()) {
  if (written.has(path)) return;
  written.add(path);
  const { outputText, diagnostics } = require('typescript').transpileDeclaration(readFileSync(path, 'utf8'), {
    fileName: path,
    reportDiagnostics: true,
  });
  if (diagnostics.length > 0) throw new Error(`${path}: ${diagnostics[0].messageText}`);
  write(join('dist/types', relative('src', path)).replace(/\.ts$/, '.d.ts'), outputText);
  for (const [, target] of outputText.matchAll(/ from '(\.[^']*)'/g)) {
    writeTypes(join(dirname(path), `${target}.ts`), written);
  }
}

/** Gives a bundle the form that compiled-bundle.ts reads without decoding or copying: one function, in ASCII. */
function wrapForCodeCache(path) {
  // esbuild has already escaped all but regular expressions and comments.
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const code = readFileSync(path, 'utf8').replace(/[\x80-\uffff]/g, escape);
  write(path, `(function (module, exports, require, __filename, __dirname) {${code}\n})`);
}

async function writeSchema() {
  const contents = `
    import { RULES } from './rules';
    import { configJsonSchema } from './src/config/json-schema';
    export const schema = configJsonSchema(RULES);`;
  const outfile = join(root, 'dist/schema.js');
  await esbuild.build({ ...common, stdin: { contents, resolveDir: root }, outfile });
  write('dist/config.schema.json', `${JSON.stringify(require(outfile).schema, undefined, 2)}\n`);
  rmSync(outfile);
}

/** editorconfig's parser reads its WebAssembly from beside itself. */
function copyIniParser(inputs) {
  const folder = dirname(inputs.find((input) => input.endsWith('/one_ini.js')));
  copyFileSync(join(folder, 'one_ini_bg.wasm'), 'dist/one_ini_bg.wasm');
}

rmSync('dist', { recursive: true, force: true });
const { metafile } = await esbuild.build({ ...common, entryPoints: ENTRY_POINTS, outdir: 'dist', metafile: true });
const inputs = Object.keys(metafile.inputs);
wrapForCodeCache('dist/cli.js');
copyIniParser(inputs);
write('dist/THIRD-PARTY-LICENSES.txt', licencesOf(inputs, [readFileSync('src/dev/build/catalog-notice.txt', 'utf8')]));
await writeSchema();
writeTypes(ENTRY_POINTS.index);
