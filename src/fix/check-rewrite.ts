import { applyEdits } from '../core/edit';
import type { Fix } from '../core/finding';
import { otherConfiguration } from '../rewrite/migration/other-builds';
import { conditionSymbols, preprocess } from '../source/preprocess';
import { variationsOf } from '../source/symbol-sets';
import { parseFile } from '../syntax/parser';
import { directivesInForce } from './directives-in-force';
import { lower, type Lowered } from './lowered';

type Defines = readonly string[];

interface Reading extends Lowered {
  readonly directives: readonly string[];
  readonly commentWords: ReadonlySet<string>;
}

/** What is wrong with the text that the fixes gave, if anything. It is parsed under each set of symbols. */
export function checkRewrite(
  before: string,
  after: string,
  fixes: readonly Fix[],
  defineSets: readonly Defines[],
): string | undefined {
  if (
    after !==
    applyEdits(
      before,
      fixes.flatMap((fix) => fix.edits),
    )
  )
    return 'its encoding cannot hold the new text';
  // The moves are compared with the text as the other fixes alone would leave it.
  const changing = fixes.filter((fix) => !fix.keepsCompiledCode);
  const unmoved = applyEdits(
    before,
    changing.flatMap((fix) => fix.edits),
  );
  const known = distinctSets(before, defineSets).map((defines) => ({ defines }));
  for (const build of [...known, ...variationsOf([before], known)]) {
    const { defines } = build;
    const old = read(before, defines);
    // Symbols under which the file does not parse are taken to be those of no build, unless one is known to have them.
    if (old.hasErrors && !known.includes(build)) continue;
    const now = read(after, defines);
    if (now.hasErrors && !old.hasErrors) return 'the new text would not parse';
    const difference = unmoved === after ? undefined : compare(unmoved === before ? old : read(unmoved, defines), now);
    if (difference) return difference;
  }
  return undefined;
}

/** One set for each way that the file can be read, in Debug and in Release. */
function distinctSets(text: string, defineSets: readonly Defines[]): Defines[] {
  const tested = conditionSymbols(text);
  const sets = (defineSets.length > 0 ? defineSets : [[]]).flatMap((defines) => [defines, otherConfiguration(defines)]);
  return [
    ...new Map(sets.map((defines) => [tested.filter((name) => defines.includes(name)).join(), defines])).values(),
  ];
}

function read(text: string, defines: Defines): Reading {
  const { comments, directives, inactiveRegions } = preprocess(text, defines);
  const root = parseFile(text, defines);
  // Tags are left out: a description may become a remark, and a reference that a block cannot make is rewritten.
  const prose = comments
    .map(({ start, end }) => text.slice(start, end))
    .join('\n')
    .replace(/<\/?(?:type)?param(?:ref)?\b(?:\s+name\b(?:\s*=\s*["'][^"']*["'])?)?/g, ' ');
  return {
    ...lower(root, directivesInForce(text, directives, inactiveRegions)),
    directives: directives.map(({ start, end }) => text.slice(start, end).trim()),
    commentWords: new Set(prose.match(/[\p{L}\p{N}]+/gu)),
  };
}

function compare(old: Reading, now: Reading): string | undefined {
  const length = Math.max(old.tokens.length, now.tokens.length);
  for (let index = 0; index < length; index++) {
    if (old.tokens[index] === now.tokens[index]) continue;
    if (old.hasErrors) return 'it has code that ecslint cannot parse, so the new text cannot be checked';
    return `the new text would change ${old.owners[index] ?? now.owners[index] ?? 'the code'}`;
  }
  if (old.directives.toSorted().join('\n') !== now.directives.toSorted().join('\n'))
    return 'the new text would change a directive';
  const lost = [...old.commentWords].find((word) => !now.commentWords.has(word));
  return lost === undefined ? undefined : `the new text would lose "${lost}" from a comment`;
}
