// The compiler gives all the blocks of a class that have one header a single entry in the XML file. So only one of them
// may describe the receiver and the type parameters, and what a method says in other words becomes a remark of its own.
import { groupBy } from '../../core/collections';
import type { CodeFile } from '../text/code-file';
import { type DocElement, elementLines, headerElements } from '../text/doc-comment';
import type { ClassicMethod } from '../text/method';
import { directiveName } from '../text/tokens';
import { describesHeader, type ExistingBlock } from './existing-blocks';
import type { Layout, Placement } from './placement';
import { contentOf, remarkLines } from './remarks';

export interface HeaderDocs {
  /** The lines that go above a block. */
  readonly lines: ReadonlyMap<Placement, readonly string[]>;
  /** The elements that say something else than the block, and so stay with their method. */
  readonly remarks: ReadonlySet<DocElement>;
}

/** The block that describes a header, and the methods that rely on it. */
interface Describer {
  readonly key: string;
  readonly scope: string;
  readonly methods: ClassicMethod[];
  readonly source: Placement | ExistingBlock;
}

/** `describedElsewhere` tells by a header's key whether another part of the class describes it. */
export function planHeaderDocs(layout: Layout, describedElsewhere: (key: string) => boolean): HeaderDocs {
  const lines = new Map<Placement, readonly string[]>();
  const remarks = new Set<DocElement>();
  for (const { key, methods, source } of describersOf(layout)) {
    const names = methods[0]?.headerNames;
    const elements = methods.flatMap(({ headerDocs }) => headerDocs);
    if (!names || elements.length === 0) continue;
    const wordsOf = (element: DocElement): string => wordingOf(elementLines(element, names));
    const chosen =
      'runs' in source
        ? [...groupBy(elements, subjectOf).values()].map((each) => commonest(each, wordsOf))
        : source.docs.flatMap((comment) => headerElements(comment, names));
    const said = new Map(chosen.map((element) => [subjectOf(element), wordsOf(element)]));
    for (const element of elements)
      if (wordsOf(element) !== '' && wordsOf(element) !== said.get(subjectOf(element))) remarks.add(element);
    if (!('runs' in source)) continue;
    const described = chosen.map((element) => ({ name: element.name, lines: elementLines(element, names) }));
    lines.set(source, describedElsewhere(key) ? remarkLines(described) : described.flatMap((each) => each.lines));
  }
  return { lines, remarks };
}

function describersOf({ existing, placements }: Layout): Describer[] {
  const file = placements[0]?.runs[0]?.file;
  if (!file) return [];
  const scopeOf = (index: number): string => scopeAt(file, file.tokens[index]!.start);
  const describers: Describer[] = existing
    .filter(describesHeader)
    .map((block) => ({ key: block.key, scope: scopeOf(block.keyword), methods: [], source: block }));
  const scoped = placements.map((source) => ({ source, scope: scopeOf(source.runs[0]!.first) }));
  // A block outside an `#if` can describe those inside it, but not the reverse.
  const depthOf = (scope: string): number => scope.split('/').length;
  for (const { source, scope } of scoped.sort((a, b) => depthOf(a.scope) - depthOf(b.scope))) {
    const { key } = source.runs[0]!;
    const methods = source.runs.flatMap((run) => run.methods);
    if (methods.every(({ headerDocs }) => headerDocs.length === 0)) continue;
    const describer = describers.find((each) => each.key === key && scope.startsWith(each.scope));
    if (describer) describer.methods.push(...methods);
    else describers.push({ key, scope, methods, source });
  }
  return describers;
}

/** The nullable context, which is a part of a header, and the `#if` branches around an offset, as a path. */
function scopeAt({ directives }: CodeFile, offset: number): string {
  const branches: number[] = [];
  let nullable = '';
  for (const directive of directives) {
    if (directive.start >= offset) break;
    const name = directiveName(directive);
    if (name === 'nullable') nullable = /restore\s*$/.test(directive.text) ? '' : directive.text.split('/')[0]!.trim();
    if (name === 'elif' || name === 'else' || name === 'endif') branches.pop();
    if (name === 'if' || name === 'elif' || name === 'else') branches.push(directive.start);
  }
  return `${[nullable, ...branches].join('/')}/`;
}

function subjectOf({ tag, name }: DocElement): string {
  return `${tag} ${name}`;
}

/** Equal for elements that differ only in white space and a last full stop. */
function wordingOf(lines: readonly string[]): string {
  return contentOf(lines).join(' ').replace(/\s+/g, ' ').replace(/\.$/, '').trim();
}

/** Of equally common wordings, the shortest is the likeliest to be true of every method. */
function commonest(elements: readonly DocElement[], wordsOf: (element: DocElement) => string): DocElement {
  const [best] = [...groupBy(elements, wordsOf)]
    .filter(([words]) => words !== '')
    .sort(([a, withA], [b, withB]) => withB.length - withA.length || a.length - b.length);
  return (best?.[1] ?? elements)[0]!;
}
