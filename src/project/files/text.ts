import { statSync } from 'node:fs';
import type * as Jsonc from 'jsonc-parser';
import { InputError } from '../../core/notice';
import { BadFile, readRegularFile } from '../../core/regular-file';
import { decodeSource } from '../../source/source-text';

const MAX_BYTES = 64 * 2 ** 20;
const DECLARATION_BYTES = 1024;

export function causeOf(error: unknown): string {
  if (error instanceof BadFile) return error.message;
  const { code } = error as NodeJS.ErrnoException;
  if (code === undefined) throw error;
  if (code === 'ENOENT' || code === 'ENOTDIR') return 'it does not exist';
  if (code === 'ELOOP') return 'its symbolic links form a loop';
  return code === 'EACCES' || code === 'EPERM' ? 'permission is denied' : `error ${code}`;
}

export function readBytes(path: string): Buffer {
  return readRegularFile(path, MAX_BYTES);
}

/** Decodes a project, solution or settings file as a C# file is, unless an XML declaration names a code page. */
export function decodeText(bytes: Buffer): string {
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w-]+)/i.exec(
    bytes.toString('latin1', 0, DECLARATION_BYTES),
  )?.[1];
  try {
    if (declared) return new TextDecoder(declared).decode(bytes);
    const { text, encoding } = decodeSource(bytes);
    // MSBuild takes XML for UTF-8, so one character that is valid there outweighs any stray bytes.
    const asUtf8 = encoding.startsWith('utf') ? '' : bytes.toString();
    return /[\x80-\uFFFC]/.test(asUtf8) ? asUtf8 : text;
  } catch (error) {
    throw new BadFile(error instanceof InputError ? error.message : `its encoding, ${declared}, is not supported`);
  }
}

export function readOptionalText(path: string): string | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false }) && decodeText(readBytes(path));
  } catch {
    return undefined;
  }
}

export type JsonObject = Readonly<Record<string, unknown>>;

/** Reads a JSON object that may have comments and trailing commas. Throws what `causeOf` explains. */
export function parseJson(text: string): JsonObject {
  try {
    return asObject(JSON.parse(text));
  } catch {
    return asObject(parseLeniently(text));
  }
}

function parseLeniently(text: string): unknown {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Seldom needed, so it is loaded late.
  const { parse } = require('jsonc-parser') as typeof Jsonc;
  const errors: Jsonc.ParseError[] = [];
  try {
    const value: unknown = parse(text, errors, { allowTrailingComma: true });
    if (errors.length === 0) return value;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  throw new BadFile('it is not valid JSON');
}

export function asObject(value: unknown): JsonObject {
  return typeof value === 'object' && value !== null ? (value as JsonObject) : {};
}

export function asString(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

export function asStrings(value: unknown): string[] {
  return Array.isArray(value) ? value.filter((item) => typeof item === 'string') : [];
}
