import { getOrAdd, innerMap } from '../core/collections';
import { Fact } from '../core/facts';
import { LineMap, type Position } from '../core/line-map';
import { InputError } from '../core/notice';
import { noteRead } from '../core/reads';
import type { Location, Span } from '../core/span';
import type { FileDeclarations } from '../declarations/model';
import { SourceUnit } from '../declarations/source-unit';
import type { Compilation } from '../project/model/compilation';
import type { RazorContext } from '../razor/class-name';
import { isRazorFile } from '../razor/file-names';
import type { SourceMap } from '../source/source-map';
import { readIfPossible } from '../source/source-text';
import type { SyntaxNode } from '../syntax/node';
import { codeIn, declarationsIn, type FileCode } from './file-code';
import { currentStamp, definesOf, fileHash, type FileRecord, variantKey } from './file-record';
import type { Overlay } from './scan';
import { LazyDeclarations } from './variant';

/** A file no longer has the content that its declarations came from. */
export class FileChangedError extends InputError {}

/** Checks often look into the same few other files, so up to this many characters of those stay in memory. */
const MAX_HELD_TEXT = 2_000_000;

const UNREADABLE: FileDeclarations = {
  root: { name: '', start: 0, end: 0, usings: [], types: [], namespaces: [] },
  accessedNames: [],
  wordFilter: '',
  syntaxErrorAt: 0,
};
const UNREADABLE_RAZOR: FileDeclarations = { ...UNREADABLE, unreadNames: [] };

class WatchedUnit extends SourceUnit {
  constructor(
    private readonly sources: Sources,
    path: string,
    key: string,
    record: FileRecord | undefined,
  ) {
    const defines = definesOf(key);
    const readText = (): string => sources.textOf(path);
    const variant = record?.variants.get(key);
    const declarations =
      variant && new LazyDeclarations(path, variant, () => declarationsIn(path, sources.codeOf(path), defines));
    const unreadable = isRazorFile(path) ? UNREADABLE_RAZOR : UNREADABLE;
    super(path, defines, declarations ?? unreadable, readText, variant?.summary, record?.hash);
  }

  override get sourceMap(): SourceMap | undefined {
    return this.sources.sourceMapOf(this.path);
  }

  override syntaxOf(span: Span): SyntaxNode | undefined {
    const node = super.syntaxOf(span);
    if (node) return node;
    // The user is told on each run, so no result that comes here is kept.
    noteRead(Fact.Volatile);
    this.sources.unparsed.push({ path: this.path, start: span.start, end: span.end });
    return undefined;
  }
}

/** The source files of one pass. A text is read again when it is needed, and dropped by `release`. */
export class Sources {
  /** The members whose syntax was wanted, and did not parse. */
  readonly unparsed: Location[] = [];
  private readonly units = new Map<string, Map<string, SourceUnit>>();
  private readonly texts = new Map<string, FileCode>();
  private heldLength = 0;

  constructor(
    private readonly records: ReadonlyMap<string, FileRecord>,
    private readonly overlay: Overlay,
    private readonly razorContexts: ReadonlyMap<string, RazorContext>,
  ) {}

  /** A file that could not be read counts as one that does not parse, so that the model knows of the gap. */
  unitFor(path: string, { defines }: Compilation): SourceUnit {
    const record = this.records.get(path);
    const key = record ? variantKey(record.symbols, defines) : '';
    return getOrAdd(innerMap(this.units, path), key, () => new WatchedUnit(this, path, key, record));
  }

  bytesOf(path: string): Uint8Array {
    const record = this.records.get(path);
    if (!record) return new Uint8Array();
    const overlaid = this.overlay.get(path);
    if (overlaid) return overlaid;
    const bytes = readIfPossible(path);
    if (
      bytes &&
      ((record.stamp !== undefined && record.stamp === currentStamp(path)) ||
        fileHash(bytes, this.razorContexts.get(path)) === record.hash)
    )
      return bytes;
    throw new FileChangedError(`${path}: the file keeps changing while it is checked`);
  }

  codeOf(path: string): FileCode {
    return getOrAdd(this.texts, path, () => {
      const code = codeIn(this.bytesOf(path), this.razorContexts.get(path));
      this.heldLength += code.text.length;
      return code;
    });
  }

  /** The C# that offsets refer to until reports become findings. */
  textOf(path: string): string {
    return this.codeOf(path).text;
  }

  sourceMapOf(path: string): SourceMap | undefined {
    return this.razorContexts.has(path) ? this.codeOf(path).map : undefined;
  }

  /** Where the user finds offsets of a file's C#. */
  positionsIn(path: string): (offset: number) => Position {
    const { text, map } = this.codeOf(path);
    const lines = new LineMap(map?.original ?? text);
    return (offset) => lines.position(map?.originalOffset(offset) ?? offset);
  }

  /** Drops the text and the trees of a file that is done with, and those of all others if they have grown too many. */
  release(path?: string): void {
    if (path !== undefined) this.drop(path);
    if (this.heldLength > MAX_HELD_TEXT) for (const held of this.texts.keys()) this.drop(held);
  }

  private drop(path: string): void {
    this.heldLength -= this.texts.get(path)?.text.length ?? 0;
    if (this.texts.delete(path)) for (const unit of this.units.get(path)?.values() ?? []) unit.release();
  }
}
