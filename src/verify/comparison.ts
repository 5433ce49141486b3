import { realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { getOrAdd, groupBy } from '../core/collections';
import { LineMap } from '../core/line-map';
import { readOptionalText } from '../project/files/text';
import type { Diagnostic } from './diagnostics';

/** A diagnostic, with what its file held during the build. */
export interface PlacedDiagnostic extends Diagnostic {
  /** The real path of `origin`, if that is a file. */
  readonly path?: string;
  /** Trimmed. */
  readonly lineText?: string;
}

export function placeDiagnostics(diagnostics: readonly Diagnostic[], cwd: string): PlacedDiagnostic[] {
  const lineMaps = new Map<string, LineMap>();
  return diagnostics.map((diagnostic): PlacedDiagnostic => {
    const { origin, project, line } = diagnostic;
    const folders = project === undefined ? [cwd] : [dirname(resolve(cwd, project)), cwd];
    const [path] = folders.flatMap((folder) => (origin && realPathOf(resolve(folder, origin))) || []);
    if (path === undefined || line === undefined) return { ...diagnostic, path };
    const lines = getOrAdd(lineMaps, path, () => new LineMap(readOptionalText(path) ?? ''));
    return { ...diagnostic, path, lineText: lines.lineText(line).trim() };
  });
}

/** The same for each repetition within one build. */
export function identityOf(diagnostic: PlacedDiagnostic): string {
  return `${diagnostic.line},${diagnostic.column} ${wordsOf(diagnostic)}`;
}

export function realPathOf(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

/**
 * Those of `now` that have no counterpart in `before`. Lines never count, and the closest pairs are made first, so
 * that of several alike the new one is left over.
 */
export function newDiagnostics(
  before: readonly PlacedDiagnostic[],
  now: readonly PlacedDiagnostic[],
): PlacedDiagnostic[] {
  const withLine = (keyOf: typeof kindOf) => (each: PlacedDiagnostic) => `${keyOf(each)}\n${each.lineText}`;
  let [unpaired, fresh] = [[...before], [...now]];
  for (const keyOf of [withLine(wordsOf), wordsOf, withLine(kindOf), kindOf]) {
    const waiting = groupBy(unpaired, keyOf);
    fresh = fresh.filter((each) => !waiting.get(keyOf(each))?.pop());
    unpaired = [...waiting.values()].flat();
  }
  return fresh;
}

/** What stays of a diagnostic when the member that it names moves: `E.M(int)` becomes `E.extension(int).M()`. */
export function kindOf(diagnostic: PlacedDiagnostic): string {
  const message = withoutNumbers(diagnostic.message.replace(/['"„“«‘].*['"“”»’]/, "''"));
  return wordsOf({ ...diagnostic, message });
}

function wordsOf({ path, origin = '', project, line, severity, code, message }: PlacedDiagnostic): string {
  // A log may put the time before each line.
  return [path ?? withoutNumbers(origin), line === undefined ? project : '', severity, code, message].join('\n');
}

/** Times, counts and generated names differ from build to build. */
function withoutNumbers(text: string): string {
  return text.replace(/[\da-f-]+/gi, (run) => (/\d/.test(run) ? '0' : run));
}
