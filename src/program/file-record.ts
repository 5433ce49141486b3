import { type Stats, statSync } from 'node:fs';
import { hashOf } from '../core/hash';
import { InputError } from '../core/notice';
import { describeCrash } from '../lint/engine';
import type { RazorContext } from '../razor/class-name';
import { conditionSymbols } from '../source/preprocess';
import { readBytes } from '../source/source-text';
import { codeIn, declarationsIn } from './file-code';
import { Variant } from './variant';

/** Some file systems keep times in steps this long, so a file that is younger may change again without a trace. */
export const CLOCK_STEP_MS = 2000;

/** What a run keeps of a file once its text is dropped. */
export interface FileRecord {
  /** Of the content, followed by the digest of a Razor file's context. */
  readonly hash: string;
  /** While the file has this stamp, it has this content. */
  readonly stamp?: string;
  /** The preprocessor symbols that it tests. */
  readonly symbols: readonly string[];
  /** By `variantKey`. */
  readonly variants: ReadonlyMap<string, Variant>;
}

export interface ScanJob {
  readonly path: string;
  /** The symbols of each compilation that holds the file. */
  readonly defineSets: readonly (readonly string[])[];
  readonly razor?: RazorContext;
}

interface Content {
  readonly bytes: Uint8Array;
  readonly stamp?: string;
}

/** Compilations that agree on the symbols that a file tests read it alike. */
export function variantKey(symbols: readonly string[], defines: readonly string[]): string {
  return symbols.filter((symbol) => defines.includes(symbol)).join(' ');
}

/** A Razor file counts as changed when its imports have. */
export function fileHash(bytes: Uint8Array, razor: RazorContext | undefined): string {
  return hashOf(bytes) + (razor?.digest ?? '');
}

export function definesOf(key: string): string[] {
  return key === '' ? [] : key.split(' ');
}

export function currentStamp(path: string): string | undefined {
  const status = statusOf(path);
  return status && stampOf(status);
}

export function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** No tool can set `ctime` back, as it can `mtime`. */
function stampOf({ size, mtimeMs, ctimeMs, ino }: Stats): string | undefined {
  return Math.max(mtimeMs, ctimeMs) < Date.now() - CLOCK_STEP_MS ? `${size} ${mtimeMs} ${ctimeMs} ${ino}` : undefined;
}

/** The stamp is taken first, so that a write during the read outdates it. */
export function readContent(path: string): Content {
  const status = statusOf(path);
  return { stamp: status && stampOf(status), bytes: readBytes(path, status) };
}

/** The parser must be loaded. */
export function scanFile(
  { path, defineSets, razor }: ScanJob,
  { bytes, stamp }: Content = readContent(path),
): FileRecord {
  const code = codeIn(bytes, razor);
  const symbols = conditionSymbols(code.text);
  const keys = new Set(defineSets.map((defines) => variantKey(symbols, defines)));
  const variants = new Map([...keys].map((key) => [key, Variant.of(declarationsIn(path, code, definesOf(key)))]));
  return { hash: fileHash(bytes, razor), stamp, symbols, variants };
}

/** Why a file could not be scanned, without its path. */
export function describeScanFailure(path: string, error: unknown): string {
  return error instanceof InputError ? error.message.replace(`${path}: `, '').replace(/\.$/, '') : describeCrash(error);
}
