import { readFileSync } from 'node:fs';
import { distinct, getOrAdd } from '../core/collections';
import { InputError } from '../core/notice';
import type { Location, Span } from '../core/span';
import type { FileDeclarations } from '../declarations/model';
import { SourceUnit } from '../declarations/source-unit';
import type { Compilation } from '../project/model';
import { decodeSource, readBytes } from '../source/source-text';
import type { SyntaxNode } from '../syntax/node';
import { currentStamp, definesOf, type FileRecord, hashOf, variantKey } from './file-record';
import type { Overlay } from './scan';
import { LazyDeclarations } from './variant';

/** A file no longer has the content that its declarations came from. */
export class FileChangedError extends InputError {}

/** The files that something looked into, beyond their declarations. */
export interface Reads {
  readonly texts: Set<string>;
  /** The names that were looked for among the accessed names of any file, or `ANY_NAME`. */
  readonly accessedNames: Set<string>;
  /** The members whose syntax was wanted, and did not parse. */
  readonly unparsed: Location[];
}

export const ANY_NAME = '*';

const UNREADABLE: FileDeclarations = {
  root: { name: '', start: 0, end: 0, usings: [], types: [], namespaces: [] },
  accessedNames: [],
  syntaxErrorAt: 0,
};

class WatchedUnit extends SourceUnit {
  constructor(
    path: string,
    defines: readonly string[],
    declarations: FileDeclarations,
    readText: () => string,
    private readonly onUnparsed: (location: Location) => void,
  ) {
    super(path, defines, declarations, readText);
  }

  override syntaxOf(span: Span): SyntaxNode | undefined {
    const node = super.syntaxOf(span);
    if (!node) this.onUnparsed({ path: this.path, start: span.start, end: span.end });
    return node;
  }
}

/** The source files of one pass. A text is read again when it is needed, and dropped by `release`. */
export class Sources {
  /** Watching is slow, and needless while a rule looks only at the names of its own file. */
  watchesNames = false;
  private readonly units = new Map<string, Map<string, SourceUnit>>();
  private readonly texts = new Map<string, string>();
  private reads: Reads = noReads();
  private readonly nameWatcher: ProxyHandler<readonly string[]> = {
    get: (names, key): unknown => {
      if (key === 'includes') return (name: string) => this.reads.accessedNames.add(name) && names.includes(name);
      this.reads.accessedNames.add(ANY_NAME);
      return Reflect.get(names, key);
    },
  };

  /** The accessed names come from bodies, so the cache has to know who used them. */
  private readonly watch = (names: readonly string[]): readonly string[] =>
    this.watchesNames ? new Proxy(names, this.nameWatcher) : names;
  private readonly noteUnparsed = (location: Location): void => void this.reads.unparsed.push(location);

  constructor(
    private readonly records: ReadonlyMap<string, FileRecord>,
    private readonly overlay: Overlay,
  ) {}

  /** A file that could not be read counts as one that does not parse, so that the model knows of the gap. */
  unitFor(path: string, { defines }: Compilation): SourceUnit {
    const record = this.records.get(path);
    const key = record ? variantKey(record.symbols, defines) : '';
    return getOrAdd(
      getOrAdd(this.units, path, () => new Map<string, SourceUnit>()),
      key,
      () => {
        const declarations = record ? new LazyDeclarations(record.variants.get(key)!, this.watch) : UNREADABLE;
        return new WatchedUnit(path, definesOf(key), declarations, () => this.textOf(path), this.noteUnparsed);
      },
    );
  }

  unitsFor(path: string, compilations: readonly Compilation[]): SourceUnit[] {
    return distinct(compilations.map((compilation) => this.unitFor(path, compilation)));
  }

  bytesOf(path: string): Uint8Array {
    const record = this.records.get(path);
    if (!record) return new Uint8Array();
    const overlaid = this.overlay.get(path);
    if (overlaid) return overlaid;
    const bytes = readIfPossible(path);
    if (bytes && ((record.stamp !== undefined && record.stamp === currentStamp(path)) || hashOf(bytes) === record.hash))
      return bytes;
    throw new FileChangedError(`${path}: the file keeps changing while it is checked`);
  }

  /** Those of some ASCII names that a file holds. It skips the checks of `bytesOf`, as it is asked of every file. */
  namesIn(path: string, names: readonly string[]): readonly string[] {
    try {
      const bytes = this.overlay.get(path) ?? readFileSync(path);
      const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
      const content = buffer.includes(0) ? decodeSource(bytes).text : buffer;
      return names.filter((name) => content.includes(name));
    } catch {
      return names;
    }
  }

  textOf(path: string): string {
    this.reads.texts.add(path);
    return getOrAdd(this.texts, path, () => decodeSource(this.bytesOf(path)).text);
  }

  /** Drops all texts and trees, and tells what was read since the last call. */
  release(): Reads {
    const { reads } = this;
    for (const path of reads.texts) for (const unit of this.units.get(path)?.values() ?? []) unit.release();
    this.texts.clear();
    this.reads = noReads();
    return reads;
  }
}

function noReads(): Reads {
  return { texts: new Set(), accessedNames: new Set(), unparsed: [] };
}

function readIfPossible(path: string): Uint8Array | undefined {
  try {
    return readBytes(path);
  } catch {
    return undefined;
  }
}
