import { getOrAdd } from '../../core/collections';
import type { SourceTypeDeclaration } from '../../declarations/model';
import type { ClassicMethod } from '../text/method';
import { type ExistingBlock, readBlock } from './existing-blocks';
import { changesNullability, groupIntoRuns, isPortable, mayFollow, type Run, runOf } from './runs';
import { Sections } from './sections';

/** The class declaration that methods move in. */
export interface Host {
  /** As each build sees it. */
  readonly declarations: readonly SourceTypeDeclaration[];
  /** Only neighbours share a block. */
  readonly keepsOrder: boolean;
}

/** A new block in the place of its first run. */
export interface NewBlock {
  readonly kind: 'new';
  readonly runs: Run[];
}

/** Those of its runs that stand above the block go to its start, and the others to its end. */
interface ExtendedBlock {
  readonly kind: 'extended';
  readonly runs: Run[];
  readonly block: ExistingBlock;
}

/** One run, and the two blocks around it, which become one. */
interface MergedBlocks {
  readonly kind: 'merged';
  readonly runs: Run[];
  readonly block: ExistingBlock;
  readonly below: ExistingBlock;
}

export type Placement = NewBlock | ExtendedBlock | MergedBlocks;

export interface Layout {
  readonly existing: readonly ExistingBlock[];
  /** In the order of their first runs. */
  readonly placements: readonly Placement[];
}

/** Which block each method goes to. `methods` are in source order, and keep it within a block. */
export function layOut(methods: readonly ClassicMethod[], { declarations, keepsOrder }: Host): Layout {
  const { file } = methods[0]!;
  const ranges = declarations.flatMap(({ blocks = [] }) => blocks.map(({ range }) => range));
  const existing = [...new Map(ranges.map((range) => [range.start, range])).values()]
    .sort((a, b) => a.start - b.start)
    .map((range) => readBlock(file, range));
  const others = declarations.flatMap(({ members, nested = [] }) => [...members, ...nested].map(({ range }) => range));
  const sections = keepsOrder ? undefined : new Sections(file, [...methods, ...ranges, ...others]);
  const placements = place(groupIntoRuns(methods, sections), existing, sections);
  return {
    existing,
    placements: sections ? joinUnderHeadings(placements, [...others, ...ranges], sections) : placements,
  };
}

/** The blocks that the class gains. */
export function newBlocksOf({ placements }: Layout): NewBlock[] {
  return placements.filter((each) => each.kind === 'new');
}

/** The block whose header a block's members end up under. */
export function survivorOf(block: ExistingBlock, layout: Layout): ExistingBlock {
  const merged = layout.placements.find((each) => each.kind === 'merged' && each.below === block);
  return merged?.kind === 'merged' ? survivorOf(merged.block, layout) : block;
}

function place(runs: readonly Run[], existing: readonly ExistingBlock[], sections?: Sections): Placement[] {
  const placements: Placement[] = [];
  const extended = new Map<ExistingBlock, ExtendedBlock>();
  const newBlocks = new Map<string, NewBlock>();
  const added = <T extends Placement>(placement: T): T => {
    placements.push(placement);
    return placement;
  };
  for (const run of runs) {
    const { file, key, start, end } = run;
    const section = sections?.at(start);
    const mayTravel = isPortable(run) && section === sections?.at(end - 1);
    const isInSection = (index: number): boolean => mayTravel && sections?.at(file.tokens[index]!.start) === section;
    const reaches = (block: ExistingBlock): boolean =>
      sections ? isInSection(block.open) : mayTravel && (block.close === run.first - 1 || block.first === run.last + 1);
    const fitting = existing.filter((block) => block.takesMembers && block.key === key && reaches(block));
    const above = fitting.findLast(({ close }) => close < run.first);
    const below = fitting.find(({ first }) => first > run.last);
    const block = above?.close === run.first - 1 || below?.first !== run.last + 1 ? (above ?? below) : below;
    const earlier = mayTravel ? newBlocks.get(`${section} ${key}`) : undefined;

    if (above?.close === run.first - 1 && below?.first === run.last + 1 && saysNoMore(below, above, run))
      added({ kind: 'merged', runs: [run], block: above, below });
    else if (block) getOrAdd(extended, block, () => added({ kind: 'extended', runs: [], block })).runs.push(run);
    else if (earlier) earlier.runs.push(run);
    else {
      const placement = added<NewBlock>({ kind: 'new', runs: [run] });
      // The header must be under the same directives as the methods that come to it.
      const isOpen = sections && file.startsLine(start) && !run.methods.some(changesNullability);
      if (isOpen) newBlocks.set(`${sections.at(end - 1)} ${key}`, placement);
    }
  }
  return placements;
}

/** Whether nothing is lost with the comments above a block. */
function saysNoMore(block: ExistingBlock, other: ExistingBlock, { file }: Run): boolean {
  const textsOf = ({ first, keyword }: ExistingBlock): string[] =>
    file.tokens.slice(first, keyword).map(({ text }) => text);
  return textsOf(block).every((text) => textsOf(other).includes(text));
}

/** A section that holds nothing but more methods for the block above it goes into that block, with its heading. */
function joinUnderHeadings(
  placements: readonly Placement[],
  members: readonly { readonly start: number }[],
  sections: Sections,
): Placement[] {
  const fillsSection = ({ start, end }: Run): boolean => {
    const section = sections.at(start);
    return members.every((each) => (start <= each.start && each.start < end) || sections.at(each.start) !== section);
  };
  const joined: Placement[] = [];
  for (const placement of placements) {
    const [previous, run] = [joined.at(-1), placement.runs[0]!];
    const above = previous?.kind === 'new' && previous.runs.length === 1 ? previous.runs[0] : undefined;
    if (above && placement.kind === 'new' && mayFollow(above.methods.at(-1)!, run.methods[0]!) && fillsSection(run))
      joined[joined.length - 1] = {
        kind: 'new',
        runs: [runOf([...above.methods, ...run.methods]), ...placement.runs.slice(1)],
      };
    else joined.push(placement);
  }
  return joined;
}
