import { readFileSync, statSync } from 'node:fs';
import type * as Iconv from 'iconv-lite';
import type * as Jsonc from 'jsonc-parser';

const MEGABYTE = 1024 * 1024;
const MAX_MEGABYTES = 64;

/** A file that cannot be used. The message is the cause, without the path. */
export class BadFile extends Error {}

export function causeOf(error: unknown): string {
  if (error instanceof BadFile) return error.message;
  const { code } = error as NodeJS.ErrnoException;
  if (code === undefined) throw error;
  if (code === 'ENOENT' || code === 'ENOTDIR') return 'it does not exist';
  if (code === 'ELOOP') return 'its symbolic links form a loop';
  return code === 'EACCES' || code === 'EPERM' ? 'permission is denied' : `error ${code}`;
}

/** Refuses pipes and devices, which could be read for ever. */
export function readBytes(path: string): Buffer {
  const stats = statSync(path);
  if (!stats.isFile()) throw new BadFile('it is not a regular file');
  if (stats.size > MAX_MEGABYTES * MEGABYTE) throw new BadFile(`it is larger than the limit of ${MAX_MEGABYTES} MB`);
  return readFileSync(path);
}

/** Decodes a project, solution or settings file. An XML declaration may name a code page. */
export function decodeText(bytes: Buffer): string {
  if (bytes.length >= 4 && [0xfffe0000, 0xfeff].includes(bytes.readUInt32BE())) return decodeUtf32(bytes);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return decode(bytes, 'utf-16le');
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return decode(bytes, 'utf-16be');
  if (bytes[0] === 0 || bytes[1] === 0) return decode(bytes, bytes[0] === 0 ? 'utf-16be' : 'utf-16le');
  const text = bytes.toString('utf8');
  if (text.startsWith('\uFEFF')) return text.slice(1);
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w-]+)/i.exec(text)?.[1];
  // One stray byte does not make UTF-8 a code page.
  const isLegacy = text.includes('\uFFFD') && !/[\x80-\uFFFC]/.test(text);
  return declared || isLegacy ? decode(bytes, declared ?? 'windows-1252') : text;
}

export function readOptionalText(path: string): string | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false }) && decodeText(readBytes(path));
  } catch {
    return undefined;
  }
}

function decode(bytes: Buffer, encoding: string): string {
  try {
    return new TextDecoder(encoding).decode(bytes);
  } catch {
    throw new BadFile(`its encoding, ${encoding}, is not supported`);
  }
}

function decodeUtf32(bytes: Buffer): string {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Seldom needed, so it is loaded late.
  return (require('iconv-lite') as typeof Iconv).decode(bytes, 'utf32');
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
