import type { Span } from '../../core/span';
import type { CodeFile } from '../text/code-file';
import type { ClassicMethod } from '../text/method';
import { directiveName } from '../text/tokens';
import { headerKey } from './header';
import { displacedComments } from './member-text';
import type { Sections } from './sections';

/** Neighbours that share a header. */
export interface Run extends Span {
  readonly file: CodeFile;
  readonly methods: readonly ClassicMethod[];
  readonly key: string;
  /** The indexes of its first and last token. */
  readonly first: number;
  readonly last: number;
}

/** `methods` are in source order. With `sections`, a run also ends at a section comment. */
export function groupIntoRuns(methods: readonly ClassicMethod[], sections?: Sections): Run[] {
  const groups: ClassicMethod[][] = [];
  for (const method of methods) {
    const group = groups.at(-1) ?? [];
    const previous = group.at(-1);
    const joins =
      previous && mayFollow(previous, method) && sections?.at(previous.end - 2) === sections?.at(method.start);
    if (joins) group.push(method);
    else groups.push([method]);
  }
  return groups.map(runOf);
}

export function runOf(methods: readonly ClassicMethod[]): Run {
  const [first, last] = [methods[0]!, methods.at(-1)!];
  const { file, start, extent } = first;
  return { file, methods, key: headerKey(first), start, end: last.end, first: extent.first, last: last.extent.last };
}

/** Whether two methods can share a block where they stand. A directive between them parts them. */
export function mayFollow(previous: ClassicMethod, method: ClassicMethod): boolean {
  return (
    headerKey(previous) === headerKey(method) &&
    !changesNullability(previous) &&
    !needsOwnHeader(method) &&
    method.file.tokens.slice(previous.extent.last + 1, method.extent.first).every(({ kind }) => kind === 'comment')
  );
}

/** Whether its lines can go into a block elsewhere. */
export function isPortable({ file, methods, start, end }: Run): boolean {
  const hasOwnLines = file.startsLine(start) && file.text.slice(end, file.lineEnd(end)).trim() === '';
  return hasOwnLines && !needsOwnHeader(methods[0]!) && !methods.some(changesNullability);
}

export function changesNullability({ file, extent }: ClassicMethod): boolean {
  return file.tokens.slice(extent.first, extent.last + 1).some((token) => directiveName(token) === 'nullable');
}

function needsOwnHeader(method: ClassicMethod): boolean {
  return method.extent.pragmas.length > 0 || displacedComments(method).length > 0;
}
