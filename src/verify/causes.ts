import { getOrAdd } from '../core/collections';
import { LineMap } from '../core/line-map';
import { extractDeclarations } from '../declarations/extract';
import type { FileDeclarations } from '../declarations/model';
import type { FileChange } from '../fix/patch';
import { enclosingAt } from '../lint/enclosing';
import { typePath } from '../lint/fingerprint';
import { decodeSource } from '../source/source-text';
import { type PlacedDiagnostic, realPathOf } from './comparison';
import type { Plan, PlannedFix } from './model';

interface ChangedFile {
  readonly lines: LineMap;
  readonly declarations: FileDeclarations;
  /** Trimmed, as a fix may only indent them. */
  readonly oldLines: ReadonlySet<string>;
}

const WORD = /[\p{L}_][\p{L}\p{N}_]*/gu;

/** Guesses which of a plan's fixes caused a diagnostic. A wrong guess costs builds: the search checks each. */
export class Causes {
  private readonly changesByRealPath: ReadonlyMap<string | undefined, FileChange>;
  private readonly files = new Map<FileChange, ChangedFile>();

  constructor(
    private readonly plan: Plan,
    private readonly definesOf: (path: string) => readonly string[],
  ) {
    this.changesByRealPath = new Map(plan.changes.map((change) => [realPathOf(change.path) ?? change.path, change]));
  }

  of(diagnostic: PlacedDiagnostic): PlannedFix[] {
    const { fixes } = this.plan;
    const { message, lineText = '' } = diagnostic;
    const words = new Set(`${message} ${lineText}`.match(WORD));
    const mentioned = fixes.filter(({ memberNames }) => memberNames.some((name) => words.has(name)));
    const ofNamedType = fixes.filter(({ type }) => words.has(type.match(WORD)?.at(-1) ?? ''));
    const change = this.changesByRealPath.get(diagnostic.path);
    if (!change)
      return firstNonEmpty(
        mentioned.filter((fix) => ofNamedType.includes(fix)),
        mentioned,
        ofNamedType,
      );

    const inFile = fixes.filter(({ editedPaths }) => editedPaths.includes(change.path));
    const around = this.fixesAround(diagnostic, change);
    // A line that a fix wrote is that fix's own. An older one may just as well call what another fix changed.
    const isOldLine = this.fileOf(change).oldLines.has(lineText);
    const called = isOldLine ? mentioned : mentioned.filter((fix) => inFile.includes(fix) && fix.member !== undefined);
    const likely = fixes.filter((fix) => around.includes(fix) || called.includes(fix));
    return firstNonEmpty(
      likely,
      inFile.filter((fix) => ofNamedType.includes(fix)),
      inFile,
    );
  }

  private fixesAround({ line, column = 1 }: PlacedDiagnostic, change: FileChange): PlannedFix[] {
    if (line === undefined) return [];
    const { lines, declarations } = this.fileOf(change);
    // A diagnostic without a column, or at the line's start, is about what the line declares.
    const offset = lines.lineStart(line) + Math.max(column - 1, lines.lineText(line).search(/\S/));
    const { namespace, types, member } = enclosingAt(declarations, offset);
    const type = typePath(namespace, types);
    const inType = this.plan.fixes.filter((fix) => fix.path === change.path && fix.type === type);
    return inType.filter((fix) => !member || fix.member === undefined || fix.member === member.name);
  }

  private fileOf(change: FileChange): ChangedFile {
    return getOrAdd(this.files, change, () => {
      const { text } = decodeSource(change.after);
      const oldLines = decodeSource(change.before).text.split(/[\r\n]+/);
      return {
        lines: new LineMap(text),
        declarations: extractDeclarations(change.path, text, this.definesOf(change.path)),
        oldLines: new Set(oldLines.map((line) => line.trim())),
      };
    });
  }
}

function firstNonEmpty<T>(...lists: T[][]): T[] {
  return lists.find((list) => list.length > 0) ?? [];
}
