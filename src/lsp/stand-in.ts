// Nothing is reported in code that does not parse, and other files lose the findings that rest on it. So that findings
// do not come and go with each key, such code is checked as it was when it last parsed.
import { distinct } from '../core/collections';
import { applyEdits, type Edit } from '../core/edit';
import type { Span } from '../core/span';
import { contentsOf, writtenMembersOf } from '../declarations/plain';
import { SourceUnit } from '../declarations/source-unit';
import { declarationsIn } from '../program/file-code';
import { definesOf, variantKey } from '../program/file-record';
import type { Workspace } from '../project/workspace-model';
import type { RazorContext } from '../razor/class-name';
import { isImportsFile, isRazorFile } from '../razor/file-names';
import { importedDirectivesIn, translateRazor } from '../razor/translate';
import { conditionSymbols } from '../source/preprocess';
import { wholeChange } from './text-changes';

/** The text to check in place of `text`. `last` is the one that was checked before. The parser must be loaded. */
export function standInFor(path: string, text: string, last: string, workspace?: Workspace): string {
  if (text === last) return text;
  const razor = workspace?.razorContexts.get(path);
  if (isImportsFile(path)) return importedDirectivesIn(path, text) || !importedDirectivesIn(path, last) ? text : last;
  if (isRazorFile(path) && !razor) return text;
  const symbols = conditionSymbols(text);
  const holders = workspace?.compilations.filter(({ files }) => files.includes(path)) ?? [];
  const keys = holders.length > 0 ? distinct(holders.map(({ defines }) => variantKey(symbols, defines))) : [''];
  return keys.reduce((mended, key) => {
    const read = (version: string): SourceUnit | undefined => unitOf(path, version, definesOf(key), razor);
    return razor ? mendRazor(mended, last, read) : mendCSharp(mended, last, read);
  }, text);
}

/** Undefined when the declarations do not parse. */
type Reader = (text: string) => SourceUnit | undefined;

/** A member whose body does not parse goes back alone, so that the findings around it stay live. */
function mendCSharp(text: string, last: string, read: Reader): string {
  const now = read(text);
  if (!now) return read(last) ? last : text;
  const changed = wholeChange(text, last);
  const broken = [...membersOf(now)].filter(
    ([, range]) => range.start <= changed.end && changed.start <= range.end && !now.syntaxOf(range),
  );
  const before = broken.length > 0 && read(last);
  if (!before) return text;
  const oldRanges = membersOf(before);
  const edits: Edit[] = [];
  for (const [key, { start, end }] of broken) {
    const old = oldRanges.get(key);
    // The variables of one field declaration share their text.
    if (old && before.syntaxOf(old) && !edits.some((edit) => edit.start < end && start < edit.end))
      edits.push({ start, end, text: last.slice(old.start, old.end) });
  }
  return applyEdits(text, edits);
}

/** Markup cannot be taken apart by members, so the whole file goes back. */
function mendRazor(text: string, last: string, read: Reader): string {
  const brokenCount = (unit: SourceUnit | undefined): number =>
    unit ? [...membersOf(unit).values()].filter((range) => !unit.syntaxOf(range)).length : Infinity;
  const count = brokenCount(read(text));
  return count > 0 && count > brokenCount(read(last)) ? last : text;
}

function unitOf(path: string, text: string, defines: readonly string[], razor?: RazorContext): SourceUnit | undefined {
  try {
    const code = razor ? translateRazor(text, razor) : { text };
    const declarations = declarationsIn(path, code, defines);
    return declarations.syntaxErrorAt === undefined
      ? new SourceUnit(path, defines, declarations, () => code.text)
      : undefined;
  } catch {
    // The pass that reads such a text says what is wrong with it.
    return undefined;
  }
}

/** By type and signature. */
function membersOf({ declarations }: SourceUnit): Map<string, Span> {
  const ranges = new Map<string, Span>();
  for (const type of contentsOf(declarations.root).types) {
    for (const { name, parameters = [], range } of writtenMembersOf(type)) {
      let key = `${type.name}.${name}(${parameters.map((parameter) => parameter.type).join()})`;
      while (ranges.has(key)) key += '+';
      ranges.set(key, range);
    }
  }
  return ranges;
}
