// The yardstick: tree-sitter parses every .cs file below the working folder once, on one thread, and nothing else.
const fs = process.getBuiltinModule('node:fs');
const path = process.getBuiltinModule('node:path');
const load = process.getBuiltinModule('node:module').createRequire(__filename);

const SKIPPED = new Set(['.git', 'bin', 'obj', 'node_modules']);
const grammarFolder = path.dirname(load.resolve('tree-sitter-c-sharp/package.json'));

function sourcesIn(folder) {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (entry.isDirectory()) return SKIPPED.has(entry.name) ? [] : sourcesIn(path.join(folder, entry.name));
    return entry.isFile() && entry.name.endsWith('.cs') ? path.join(folder, entry.name) : [];
  });
}

async function createParser(backEnd) {
  if (backEnd === 'native') {
    const parser = new (load('tree-sitter'))();
    const builds = path.join(grammarFolder, 'prebuilds', `${process.platform}-${process.arch}`);
    parser.setLanguage(load(path.join(builds, fs.readdirSync(builds)[0])));
    return parser;
  }
  const { Parser, Language } = load('web-tree-sitter');
  await Parser.init();
  return new Parser().setLanguage(await Language.load(path.join(grammarFolder, 'tree-sitter-c_sharp.wasm')));
}

async function main() {
  const parser = await createParser(process.argv[2]);
  const files = sourcesIn('.');
  for (const file of files) {
    parser.parse(fs.readFileSync(file, 'utf8')).delete?.();
    // The native binding frees its trees only when the event loop turns.
    await new Promise(setImmediate);
  }
  console.log(`The plain parse read ${files.length} files`);
}

void main();
