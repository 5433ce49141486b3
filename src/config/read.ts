import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, extname } from 'node:path';
import type * as Cosmiconfig from 'cosmiconfig';
import { defaultLoaders, getDefaultSearchPlaces } from 'cosmiconfig';
import { type ParseError, parse as parseJsonc, printParseErrorCode } from 'jsonc-parser';
import { LineMap } from '../core/line-map';
import { InputError } from '../core/notice';
import { readSource } from '../source/source-text';

const MAX_CONFIG_CHARACTERS = 1_000_000;
/** YAML aliases can make a small file stand for a huge value. */
const MAX_CONFIG_VALUES = 100_000;
const MAX_CONFIG_DEPTH = 20;

/** From a folder, in the order in which they are tried. */
export const CONFIG_PLACES: readonly string[] = getDefaultSearchPlaces('ecslint');

export function isScript(path: string): boolean {
  return /\.([cm]?js|ts)$/.test(path);
}

/** Runs the file if it is a script, so only a path that the user named may be one. */
export async function readConfigFile(path: string): Promise<unknown> {
  if (!existsSync(path)) throw new InputError(`${path}: the config file does not exist`);
  return isScript(path) ? checkSize(path, await runScript(path)) : readDataConfig(path);
}

export function readDataConfig(path: string): unknown {
  const content = parseData(path);
  if (basename(path) !== 'package.json') return checkSize(path, content);
  return checkSize(path, (content as { ecslint?: unknown } | undefined)?.ecslint);
}

async function runScript(path: string): Promise<unknown> {
  // The bundle has no `import()`, so the installed copy of cosmiconfig loads scripts.
  const { defaultLoaders: loaders } = createRequire(__filename)('cosmiconfig') as typeof Cosmiconfig;
  try {
    return await loaders[extname(path) as '.js'](path, readSource(path).text);
  } catch (error) {
    throw new InputError(
      `${path}: the config failed to run: ${error instanceof Error ? error.message : String(error)}`,
    );
  }
}

function parseData(path: string): unknown {
  const { text } = readSource(path);
  if (text.length > MAX_CONFIG_CHARACTERS) {
    throw new InputError(`${path}: a config file may have at most ${MAX_CONFIG_CHARACTERS} characters`);
  }
  if (/\.ya?ml$/.test(path)) return parseYaml(path, text);
  const looksLikeJson = /\.jsonc?$/.test(path) || /^\s*(\/[/*]|\{\s*["/}])/.test(text);
  return looksLikeJson ? parseJson(path, text) : parseYaml(path, text);
}

function parseJson(path: string, text: string): unknown {
  const errors: ParseError[] = [];
  let content: unknown;
  try {
    content = parseJsonc(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch {
    throw tooDeep(path);
  }
  const [first] = errors;
  if (first === undefined) return content;
  const { line, column } = new LineMap(text).position(first.offset);
  const cause = printParseErrorCode(first.error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  throw new InputError(`${path}:${line}:${column}: not valid JSON: ${cause}`);
}

function parseYaml(path: string, text: string): unknown {
  try {
    return defaultLoaders['.yaml'](path, text);
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep(path);
    const { reason, mark } = error as { reason?: string; mark?: { line: number; column: number } };
    const where = mark ? `${path}:${mark.line + 1}:${mark.column + 1}` : path;
    throw new InputError(`${where}: not valid YAML: ${reason ?? String(error)}`);
  }
}

function tooDeep(path: string): InputError {
  return new InputError(`${path}: a config may be nested at most ${MAX_CONFIG_DEPTH} levels deep`);
}

function checkSize(path: string, content: unknown): unknown {
  let count = 0;
  const visit = (value: unknown, depth: number): void => {
    if (depth > MAX_CONFIG_DEPTH) throw tooDeep(path);
    if (++count > MAX_CONFIG_VALUES)
      throw new InputError(`${path}: a config may hold at most ${MAX_CONFIG_VALUES} values`);
    if (typeof value === 'object' && value !== null) for (const inner of Object.values(value)) visit(inner, depth + 1);
  };
  visit(content, 0);
  return content;
}
