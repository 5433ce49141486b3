// Bundles the command line, the API and the worker into dist/.
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

process.chdir(fileURLToPath(new URL('../..', import.meta.url)));

await build({
  entryPoints: { cli: 'src/cli/start.ts', ...(existsSync('src/run/worker.ts') && { worker: 'src/run/worker.ts' }) },
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node20.19',
  mainFields: ['module', 'main'],
  external: ['tree-sitter', 'tree-sitter-c-sharp', 'web-tree-sitter', 'editorconfig', 'iconv-lite', 'typescript'],
  alias: { 'yargs/helpers': './src/dev/yargs-helpers.mjs' },
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': '__filename' },
  logLevel: 'warning',
});
