// Compares how ecslint and Roslyn read every C# file in a folder. Exits with 1 if they differ.
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { loadParser } from '../../syntax/parser';
import { Census } from './census';
import { readWithRoslyn } from './roslyn';

async function main(): Promise<number> {
  const {
    values,
    positionals: [folder],
  } = parseArgs({
    allowPositionals: true,
    options: { define: { type: 'string', multiple: true, default: [] }, show: { type: 'string', default: '10' } },
  });
  if (folder === undefined) {
    console.error('Usage: tsx src/dev/census/main.ts FOLDER [--define SYMBOL]... [--show COUNT]');
    return 2;
  }
  const paths = readdirSync(resolve(folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name.endsWith('.cs'))
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
  await loadParser();
  const census = new Census(values.define);
  for await (const reading of readWithRoslyn(paths, values.define)) {
    census.add(reading);
    // Native trees are freed only when the event loop turns.
    await new Promise(setImmediate);
  }
  console.log(`${paths.length} files; only those that Roslyn parses without an error are counted`);
  for (const [name, { total, misses }] of census.tallies) {
    console.log(`${name}: ${total - misses.length} of ${total}`);
    for (const miss of misses.slice(0, Number(values.show))) console.log(`  ${miss}`);
  }
  return [...census.tallies.values()].some(({ misses }) => misses.length > 0) ? 1 : 0;
}

void main().then((code) => (process.exitCode = code));
