// A scan in a form that other threads can read. The declarations stay JSON until a thread wants them.
import type { FileSummary } from '../declarations/model';
import type { FileRecord } from './file-record';
import type { ScanResult } from './scan';
import { Variant } from './variant';

type SharedVariant = readonly [key: string, summary: FileSummary, start: number, end: number];

export interface SharedScan extends Omit<ScanResult, 'records'> {
  readonly json: SharedArrayBuffer;
  readonly records: readonly (readonly [string, Omit<FileRecord, 'variants'>, readonly SharedVariant[]])[];
}

export function shareScan({ records, failures, crashed }: ScanResult): SharedScan {
  const parts: Buffer[] = [];
  let length = 0;
  const share = ([key, { summary, json = Buffer.alloc(0) }]: [string, Variant]): SharedVariant => {
    parts.push(json);
    return [key, summary, length, (length += json.length)];
  };
  const shared = [...records].map(([path, { variants, ...rest }]) => [path, rest, [...variants].map(share)] as const);
  const json = new SharedArrayBuffer(length);
  const bytes = Buffer.from(json);
  parts.reduce((offset, part) => offset + part.copy(bytes, offset), 0);
  return { json, records: shared, failures, crashed };
}

export function scanFromShared({ json, records, failures, crashed }: SharedScan): ScanResult {
  const variantOf = ([key, summary, start, end]: SharedVariant): [string, Variant] => [
    key,
    // What is empty was damaged in the cache.
    Variant.stored(summary, { read: () => (start < end ? Buffer.from(json, start, end - start) : undefined) }),
  ];
  return {
    records: new Map(
      records.map(([path, rest, variants]) => [path, { ...rest, variants: new Map(variants.map(variantOf)) }]),
    ),
    failures,
    crashed,
  };
}
