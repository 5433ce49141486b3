import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { preProcessFile } from 'typescript';
import { packageRoot } from '../core/package-root';

const LAYERS =
  `core source razor config project syntax declarations metadata symbols resolution binding screening conflicts enums rewrite
  lint rule-api fix report program cache verify run lsp cli vscode dev`.split(/\s+/);

/** Each import of each file but the tests, as paths from the package's root or as package names. */
function importsIn(folder) {
  return readdirSync(join(packageRoot(), folder), { recursive: true })
    .map((name) => posix.join(folder, name.replaceAll('\\', '/')))
    .filter((file) => file.endsWith('.ts') && !file.endsWith('.test.ts'))
    .flatMap((file) =>
      preProcessFile(readFileSync(join(packageRoot(), file), 'utf8'), true, true).importedFiles.map(({ fileName }) => ({
        file,
        target: fileName.startsWith('.') ? posix.join(posix.dirname(file), fileName) : fileName,
      })),
    );
}

const layerOf = (path) => (path === 'src/index.ts' ? LAYERS.indexOf('cli') : LAYERS.indexOf(path.split('/')[1]));
const imports = importsIn('src');

test('every folder of src is a layer', () => {
  const folders = readdirSync(join(packageRoot(), 'src'), { withFileTypes: true }).filter((entry) =>
    entry.isDirectory(),
  );
  expect(folders.map(({ name }) => name).sort()).toEqual(LAYERS.toSorted());
});

test('a layer imports only those before it', () => {
  const internal = imports.filter(({ target }) => target.startsWith('src/'));
  expect(internal.length).toBeGreaterThan(100);
  expect(internal.filter(({ file, target }) => layerOf(target) > layerOf(file))).toEqual([]);
});

test('no folder imports itself by way of others, whatever their depth', () => {
  const folderOf = (path) => (existsSync(join(packageRoot(), path, 'index.ts')) ? path : posix.dirname(path));
  const edges = imports
    .filter(({ target }) => target.startsWith('src/'))
    .map(({ file, target }) => ({ from: posix.dirname(file), to: folderOf(target), file, target }))
    .filter(({ from, to }) => from !== to);
  const reaches = (start, goal) => {
    const seen = new Set([start]);
    for (const folder of seen) for (const { from, to } of edges) if (from === folder) seen.add(to);
    return seen.has(goal);
  };
  const pairs = new Map(edges.map((edge) => [`${edge.from} ${edge.to}`, edge]));
  const inCircles = [...pairs.values()].filter(({ from, to }) => reaches(to, from));
  expect(inCircles.map(({ file, target }) => `${file} imports ${target}`)).toEqual([]);
});

test("the engine knows no rule's subject", () => {
  const subjects = /^src\/(screening|conflicts|enums|rewrite|rule-api)\//;
  expect(imports.filter(({ file, target }) => file.startsWith('src/lint/') && subjects.test(target))).toEqual([]);
});

test('the pipeline is handed the rules', () => {
  expect(
    imports.filter(({ file, target }) => /^rules\b/.test(target) && layerOf(file) < LAYERS.indexOf('cli')),
  ).toEqual([]);
});

test('only syntax imports tree-sitter', () => {
  expect(
    imports.filter(({ file, target }) => /^(web-)?tree-sitter/.test(target) && !/^src\/(syntax|dev)\//.test(file)),
  ).toEqual([]);
});

test('rules import only the rule API, each other and node:path', () => {
  expect(importsIn('rules').filter(({ target }) => !/^(src\/rule-api\/|rules\/|node:path$)/.test(target))).toEqual([]);
});
