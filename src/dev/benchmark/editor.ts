// `npm run benchmark:editor`. docs/editors.md describes it.
import { once } from 'node:events';
import { availableParallelism, cpus, loadavg } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { groupBy } from '../../core/collections';
import { applyEdits } from '../../core/edit';
import { isCSharpFile } from '../../core/paths';
import { extractDeclarations } from '../../declarations/extract';
import { contentsOf, extensionNames } from '../../declarations/plain';
import { loadWorkspace } from '../../project/workspace';
import { readSource } from '../../source/source-text';
import { loadParser } from '../../syntax/parser';
import { Random } from '../generator/random';
import { LspClient } from '../testing/lsp-client';
import { markdownTable } from './table';

const USAGE = 'Usage: npm run benchmark:editor -- FOLDER [--edits COUNT] [--seed NUMBER]';
const OPEN_FILES = 10;
/** Of those, the ones that declare extensions: an edit there reaches furthest. */
const OPEN_EXTENSION_FILES = 3;
const MEMORY_SAMPLES = 5;

interface OpenFile {
  readonly path: string;
  readonly text: string;
  readonly hasExtensions: boolean;
  /** Where a statement, a member and a type can be typed. */
  readonly offsets: readonly [number, number, number];
}

interface Usage {
  readonly cpuMs: number;
  readonly heap: number;
  readonly rss: number;
}

interface Sample {
  readonly kind: string;
  readonly wallMs: number;
  readonly cpuMs: number;
}

const NAME = 'TrimStart';
/** The code parses after each key of the name, so each key costs a pass. */
const TYPED: readonly (readonly [string, (name: string) => string])[] = [
  ['A call in a body', (name) => ` _ = "text".${name}();`],
  ['A member', (name) => ` internal static int ${name}(string text) => text.Length;`],
  ['An extension', (name) => `\nstatic class Added { public static int ${name}(this string text) => 0; }\n`],
];
const HALF_TYPED = 'Code that does not parse';

function openFileAt(path: string): OpenFile | undefined {
  const { text } = readSource(path);
  const { root, isGenerated } = extractDeclarations(path, text, []);
  const { types } = contentsOf(root);
  for (const { kind, range } of isGenerated ? [] : types.flatMap(({ members }) => members)) {
    const header = /^[^{=;]*\)\s*\{/.exec(text.slice(range.nameEnd, range.end));
    if (kind !== 'method' || !header) continue;
    const hasExtensions = types.some((type) => extensionNames(type).length > 0);
    return { path, text, hasExtensions, offsets: [range.nameEnd + header[0].length, range.end, text.length] };
  }
  return undefined;
}

function chooseFiles(folder: string, random: Random): OpenFile[] {
  const paths = [...loadWorkspace({ cwd: folder, paths: ['.'] }).selectedFiles].filter(isCSharpFile);
  const [withExtensions, others]: [OpenFile[], OpenFile[]] = [[], []];
  const isFull = (list: readonly OpenFile[]): boolean =>
    list.length === (list === others ? OPEN_FILES - OPEN_EXTENSION_FILES : OPEN_EXTENSION_FILES);
  while (paths.length > 0 && !(isFull(withExtensions) && isFull(others))) {
    const file = openFileAt(paths.splice(random.below(paths.length), 1)[0]!);
    const list = file?.hasExtensions ? withExtensions : others;
    if (file && !isFull(list)) list.push(file);
  }
  return [...withExtensions, ...others];
}

/** Puts a piece of code into a file, types its name key by key, breaks it, takes it back, and goes on elsewhere. */
function* editsOf(files: readonly OpenFile[], random: Random): Generator<{ kind: string; path: string; text: string }> {
  for (let round = 0; ; round++) {
    const { path, text, offsets } = random.pick(files);
    const [kind, codeWith] = TYPED[round % TYPED.length]!;
    const at = offsets[round % TYPED.length]!;
    const withName = (name: string): string => applyEdits(text, [{ start: at, end: at, text: codeWith(name) }]);
    for (let length = 1; length <= NAME.length; length++) yield { kind, path, text: withName(NAME.slice(0, length)) };
    yield { kind: HALF_TYPED, path, text: withName(`${NAME}(`) };
    yield { kind, path, text };
  }
}

async function usageOf({ process: server }: LspClient, wantsMemory = false): Promise<Usage> {
  server.send(wantsMemory);
  const [usage] = await once(server, 'message');
  return usage as Usage;
}

function rowOf(name: string, samples: readonly Sample[]): string[] {
  const percentiles = (['wallMs', 'cpuMs'] as const).flatMap((key) => {
    const sorted = samples.map((sample) => sample[key]).sort((a, b) => a - b);
    return [50, 95].map((percent) => `${sorted[Math.ceil((sorted.length * percent) / 100) - 1]!.toFixed(0)} ms`);
  });
  return [name, String(samples.length), ...percentiles];
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { edits: { type: 'string' }, seed: { type: 'string' } },
  });
  const editCount = Number(values.edits ?? 1000);
  if (positionals.length !== 1 || !(editCount >= MEMORY_SAMPLES)) throw new Error(USAGE);
  // npm runs scripts in the package's folder, and says in INIT_CWD where the user was.
  const folder = resolve(process.env.INIT_CWD ?? '.', positionals[0]!);
  await loadParser();
  const random = new Random(Number(values.seed ?? 1));
  const files = chooseFiles(folder, random);
  if (files.length === 0) throw new Error(`${folder}: no file has a method with a block body to edit`);
  console.log(
    `${availableParallelism()} cores (${cpus()[0]?.model}) at a load of ${loadavg()[0]!.toFixed(2)}, Node ${process.version}.`,
  );

  const startedAt = performance.now();
  const client = new LspClient(folder, ['--lsp'], ['--expose-gc', '--require', join(__dirname, 'report-usage.cjs')]);
  await client.initialize();
  for (const { path, text } of files) await client.type(path, text);
  for (const { path } of files) await client.answerTo(path);
  const seconds = (performance.now() - startedAt) / 1000;
  console.log(`First findings for ${files.length} open files: ${seconds.toFixed(1)} s after the start.`);

  const samples: Sample[] = [];
  const memory: string[][] = [];
  for (const { kind, path, text } of editsOf(files, random)) {
    if (samples.length % Math.floor(editCount / MEMORY_SAMPLES) === 0) {
      const { heap, rss } = await usageOf(client, true);
      memory.push([String(samples.length), ...[heap, rss].map((bytes) => `${(bytes / 2 ** 20).toFixed(0)} MB`)]);
    }
    if (samples.length === editCount) break;
    const before = await usageOf(client);
    const typedAt = performance.now();
    await client.type(path, text);
    await client.answerTo(path);
    const wallMs = performance.now() - typedAt;
    samples.push({ kind, wallMs, cpuMs: (await usageOf(client)).cpuMs - before.cpuMs });
  }
  await client.stop();
  if (client.shownMessages.length > 0) throw new Error(client.shownMessages.join('\n'));
  const rows = [
    ...groupBy(samples, ({ kind }) => kind),
    ['All that parse', samples.filter(({ kind }) => kind !== HALF_TYPED)] as const,
  ].map(([name, own]) => rowOf(name, own));
  console.log(
    `\n${markdownTable(['Typed', 'Edits', 'Median', '95th percentile', 'Processor, median', 'Processor, 95th'], rows)}`,
  );
  console.log(`\n${markdownTable(['After edits', 'Heap', 'Resident'], memory)}`);
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 2;
});
