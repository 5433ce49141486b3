import type { SourceRange } from '../../declarations/model';
import type { CodeFile } from '../text/code-file';
import { withCommentsAbove } from '../text/extent';
import type { ClassicMethod } from '../text/method';
import { directiveName, isCode, type Token } from '../text/tokens';
import { codeKey, headerDocKey, headerDocLines, headerKey } from './header';
import { displacedComments } from './member-text';

/** Neighbours that share a header. */
export interface Run {
  readonly methods: readonly ClassicMethod[];
  readonly key: string;
  /** The block's documentation. */
  readonly docs: readonly string[];
  /** A block with that header just above or just below, which the run joins. */
  readonly above?: ExistingBlock;
  readonly below?: ExistingBlock;
}

/** A block that the class already has. */
export interface ExistingBlock {
  readonly key: string;
  readonly docKey: string;
  /** The indexes of its first comment or keyword, and of its braces. */
  readonly first: number;
  readonly open: number;
  readonly close: number;
}

/** `methods` are in source order; `existing` are the blocks that their class already has. */
export function planRuns(methods: readonly ClassicMethod[], existing: readonly SourceRange[]): Run[] {
  const { file } = methods[0]!;
  const blocks = existing.flatMap((range) => readBlock(file, range) ?? []);
  const startsLine = (index: number): boolean => file.startsLine(file.tokens[index]!.start);
  return groupIntoRuns(file, methods).map((run) => {
    const [first, last] = [run.methods[0]!, run.methods.at(-1)!];
    if (blocks.length === 0 || needsOwnHeader(first) || !startsLine(first.extent.first)) return run;
    const fitting = blocks.filter(
      ({ key, docKey }) => key === run.key && (run.docs.length === 0 || docKey === headerDocKey(run.docs)),
    );
    const above = fitting.find(({ close }) => areNeighbours(file, close, first.extent.first) && startsLine(close + 1));
    const below = fitting.find(
      (block) => block.first === last.extent.last + 1 && startsLine(block.first) && !changesNullability(last),
    );
    const isRedundant = (block: ExistingBlock): boolean =>
      block.docKey === above?.docKey &&
      !file.tokens.slice(block.first, block.open).some(({ kind }) => kind === 'comment');
    return { ...run, above, below: below && (!above || isRedundant(below)) ? below : undefined };
  });
}

/** How many blocks the class gains. */
export function countBlocks(methods: readonly ClassicMethod[], existing: readonly SourceRange[]): number {
  return planRuns(methods, existing).filter(({ above, below }) => !above && !below).length;
}

function groupIntoRuns(file: CodeFile, methods: readonly ClassicMethod[]): Run[] {
  const runs: { methods: ClassicMethod[]; key: string; docs: readonly string[] }[] = [];
  for (const method of methods) {
    const [key, docs] = [headerKey(method), headerDocLines(method)];
    const run = runs.at(-1);
    const previous = run?.methods.at(-1);
    const joins =
      run?.key === key &&
      previous &&
      !changesNullability(previous) &&
      !needsOwnHeader(method) &&
      areNeighbours(file, previous.extent.last, method.extent.first) &&
      (docs.length === 0 || run.docs.length === 0 || headerDocKey(docs) === headerDocKey(run.docs));
    if (!joins) runs.push({ methods: [method], key, docs });
    else {
      run.methods.push(method);
      if (run.docs.length === 0) run.docs = docs;
    }
  }
  return runs;
}

/** A directive between two members parts them, so that every header stays under the same directives as its methods. */
function areNeighbours(file: CodeFile, last: number, first: number): boolean {
  if (last >= first) return false;
  for (let index = last + 1; index < first; index++) if (file.tokens[index]!.kind !== 'comment') return false;
  return true;
}

function changesNullability({ file, extent }: ClassicMethod): boolean {
  return file.tokens.slice(extent.first, extent.last + 1).some((token) => directiveName(token) === 'nullable');
}

function needsOwnHeader(method: ClassicMethod): boolean {
  return method.extent.pragmas.length > 0 || displacedComments(method).length > 0;
}

/** Only a block that is laid out on lines of its own, with the same header under any symbols, takes new members. */
function readBlock(file: CodeFile, range: SourceRange): ExistingBlock | undefined {
  const [keyword, close] = [file.indexAt(range.nameStart), file.indexAt(range.end - 1)];
  const tokens = file.tokens.slice(keyword + 1, close);
  const header = tokens.slice(
    0,
    tokens.findIndex(({ text }) => text === '{'),
  );
  const open = keyword + header.length + 1;
  const isLaidOut =
    file.startsLine(file.tokens[close]!.start) && file.startsLine(file.tokens[open + 1]!.start) && close > open + 1;
  if (!isLaidOut || !header.every(isCode) || !hasSelfContainedDirectives(tokens)) return undefined;
  const first = withCommentsAbove(file, keyword);
  const docs = file.tokens
    .slice(first, keyword)
    .filter(({ kind }) => kind === 'doc')
    .map(({ text }) => text);
  return { key: codeKey(header), docKey: headerDocKey(docs), first, open, close };
}

function hasSelfContainedDirectives(tokens: readonly Token[]): boolean {
  let depth = 0;
  return (
    tokens
      .map(directiveName)
      .filter(Boolean)
      .every((name) => {
        depth += { if: 1, region: 1, endif: -1, endregion: -1 }[name] ?? 0;
        return name !== 'nullable' && name !== 'pragma' && depth >= (name === 'else' || name === 'elif' ? 1 : 0);
      }) && depth === 0
  );
}
