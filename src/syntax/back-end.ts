import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type * as Wasm from 'web-tree-sitter';
import { loadPackage, nodeRequire } from '../core/load-package';
import { InputError } from '../core/notice';
import { nodeApiOfBinding } from './node-api';

/** What both bindings of tree-sitter offer. */
export type Cursor = Pick<
  Wasm.TreeCursor,
  | 'nodeType'
  | 'nodeTypeId'
  | 'nodeIsNamed'
  | 'currentFieldId'
  | 'currentFieldName'
  | 'startIndex'
  | 'endIndex'
  | 'gotoFirstChild'
  | 'gotoNextSibling'
  | 'gotoParent'
  | 'nodeIsMissing'
> & { delete?(): void };

export interface Tree {
  readonly rootNode: { readonly hasError: boolean };
  walk(): Cursor;
  /** The native binding has none: it frees a tree when the event loop turns. */
  delete?(): void;
}

export interface BackEnd {
  readonly name: 'native' | 'wasm';
  parse(code: string): Tree | undefined;
  /** May give up at a syntax error, as recovery is slow, and what it makes of one depends on tree-sitter's version. */
  tryParse(code: string): Tree | undefined;
}

interface NativeParser {
  setLanguage(language: unknown): void;
  parse(code: string, oldTree: undefined, options: NativeOptions): Tree | null;
  reset(): void;
}

interface NativeOptions {
  readonly bufferSize: number;
  progressCallback?(offset: number, hasError: boolean): boolean;
}

/** The binding copies this much text for each read, and reads again whenever the lexer steps back. */
const NATIVE_BUFFER = 4096;

function grammarFolder(): string {
  return dirname(nodeRequire().resolve('tree-sitter-c-sharp/package.json'));
}

/** The grammar's own entry point is an asynchronous module that builds a class for each node type, which is slow. */
function loadNative(): BackEnd {
  // Node does not throw on a binary that is too new for it: the process dies.
  const needed = nodeApiOfBinding(dirname(nodeRequire().resolve('tree-sitter/package.json')));
  if (needed > Number(process.versions.napi))
    throw new Error(`it needs Node-API ${needed}, and Node.js ${process.versions.node} has ${process.versions.napi}`);
  const parser = new (loadPackage<new () => NativeParser>('tree-sitter'))();
  const folder = join(grammarFolder(), 'prebuilds', `${process.platform}-${process.arch}`);
  parser.setLanguage(loadPackage(join(folder, readdirSync(folder)[0]!)));
  const untilError: NativeOptions = { bufferSize: NATIVE_BUFFER, progressCallback: (_offset, hasError) => hasError };
  return {
    name: 'native',
    parse: (code) => parser.parse(code, undefined, { bufferSize: NATIVE_BUFFER }) ?? undefined,
    tryParse: (code) => parser.parse(code, undefined, untilError) ?? void parser.reset(),
  };
}

async function loadWasm(): Promise<BackEnd> {
  const { Parser, Language } = loadPackage<typeof Wasm>('web-tree-sitter');
  await Parser.init();
  const parser = new Parser();
  parser.setLanguage(await Language.load(readFileSync(join(grammarFolder(), 'tree-sitter-c_sharp.wasm'))));
  const untilError: Wasm.ParseOptions = { progressCallback: ({ hasError }) => hasError };
  return {
    name: 'wasm',
    parse: (code) => parser.parse(code) ?? undefined,
    tryParse: (code) => parser.parse(code, null, untilError) ?? void parser.reset(),
  };
}

/** The native parser where it loads, else WebAssembly. `wanted` insists on one. */
export async function loadBackEnd(wanted: string | undefined): Promise<BackEnd> {
  if (wanted && wanted !== 'native' && wanted !== 'wasm')
    throw new InputError(`ECSLINT_PARSER is "${wanted}"; it must be native or wasm`);
  try {
    if (wanted !== 'wasm') return loadNative();
  } catch (error) {
    if (wanted === 'native')
      throw new InputError(`the native parser does not load: ${(error as Error).message.split('\n')[0]}`);
  }
  return loadWasm();
}
