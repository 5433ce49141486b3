import { groupBy } from '../core/collections';
import { type Finding, LEVEL_RANK, type RelatedLocation } from '../core/finding';
import { counted } from '../core/wording';
import { type Excerpt, excerptOf } from './excerpt';
import type { FormatOptions } from './format';
import { withoutMirrors } from './pairs';
import { placeOf, relativePath } from './places';
import { joinLines, plain } from './plain-text';
import type { RunResult } from './run-result';
import { createStyle, type Style } from './style';
import { summaryLines } from './summary';
import { headline, sentence } from './wording';

/** A rule with more notes than `whole` shows only its first `sample`. */
const NOTES_PER_RULE = { whole: 5, sample: 2 };
const MAX_RELATED_SHOWN = 3;
/** For a line number of up to five digits and its bar. */
const GUTTER_COLUMNS = 10;

/** Notes come first and errors last, so that what matters most is still on the screen at the end. */
export function formatText(result: RunResult, options: FormatOptions): string {
  const style = createStyle(options);
  const { findings, mirrored } = withoutMirrors(result.findings, MAX_RELATED_SHOWN);
  const linesOf = (finding: Finding): string[] => findingLines(result, finding, style, mirrored);
  const notes = findings.filter(({ level }) => level === 'note');
  const others = findings.filter(({ level }) => level !== 'note');
  const blocks: string[][] = [];
  for (const [rule, all] of groupBy(notes, (note) => note.rule)) {
    const shown = options.allNotes || all.length <= NOTES_PER_RULE.whole ? all : all.slice(0, NOTES_PER_RULE.sample);
    for (const note of shown) blocks.push(linesOf(note));
    if (shown.length < all.length) {
      const more = counted(all.length - shown.length, `more ${rule} note`);
      blocks.push([`${style.level('note', `... and ${more}.`)} --all-notes shows them.`]);
    }
  }
  for (const finding of others.sort((a, b) => LEVEL_RANK[a.level] - LEVEL_RANK[b.level])) {
    blocks.push(linesOf(finding));
  }
  if (mirrored.size > 0) {
    const count = counted(mirrored.size, 'finding');
    blocks.push([
      style.dim(`A pair is shown once, but counts at both places: the totals include ${count} on the other side.`),
    ]);
  }
  return [...blocks, summaryLines(result, style)].map(joinLines).join('\n');
}

function findingLines(
  result: RunResult,
  finding: Finding,
  style: Style,
  mirrored: ReadonlySet<RelatedLocation>,
): string[] {
  const { level, location } = finding;
  const room = (style.columns ?? Infinity) - GUTTER_COLUMNS;
  const main = excerptOf(result, location, room);
  const related = finding.related.slice(0, MAX_RELATED_SHOWN);
  const excerpts = related.map((other) => excerptOf(result, other.location, room));
  const gutter = Math.max(3, ...[main, ...excerpts].map(({ line }) => String(line).length)) + 2;
  const source = ({ line, text }: Excerpt): string => `${style.dim(`${String(line).padStart(gutter)} |`)} ${text}`;
  const labelled = (label: string, text: string): string[] =>
    style.wrap(plain(text), 7).map((line, index) => `  ${index === 0 ? style.bold(label) : '    '} ${line}`);
  const mark = ' '.repeat(main.markStart) + style.level(level, '^'.repeat(main.markWidth));
  const place = style.bold(plain(placeOf(result, location)));
  const hidden = finding.related.length - related.length;
  return [
    `${place}: ${style.level(level, level)} ${finding.rule} ${style.dim(`(${finding.code})`)}`,
    ...style.wrap(plain(headline(finding)), 2).map((line) => `  ${line}`),
    source(main),
    `${style.dim(`${' '.repeat(gutter)} |`)} ${mark}`,
    ...related.flatMap((other, index) => [
      `  ${style.bold('see:')} ${plain(`${placeOf(result, other.location)}: ${other.message}`)}${mirrored.has(other) ? style.dim(' (reported there too)') : ''}`,
      ...(other.location.path === location.path && excerpts[index]!.line === main.line
        ? []
        : [source(excerpts[index]!)]),
    ]),
    ...(hidden > 0 ? labelled('see:', `${counted(hidden, 'more place')}; --format json lists them.`) : []),
    ...(finding.advice === '' ? [] : labelled('try:', finding.advice)),
    ...fixTexts(finding, result.cwd).flatMap((text, index) => labelled(index === 0 ? 'fix:' : '    ', text)),
  ];
}

function fixTexts({ fixes, message, advice }: Finding, cwd: string): string[] {
  if (fixes.length > 1) return fixes.map(({ title }, index) => `${index === 0 ? 'either' : 'or'}: ${title}`);
  return fixes.flatMap(({ title, unsafeBecause, outsidePath }) => {
    const flag = unsafeBecause === undefined ? '--fix' : '--unsafe-fixes';
    const outside = outsidePath === undefined ? '' : `, once the paths include ${relativePath(cwd, outsidePath)}`;
    if (unsafeBecause === undefined) return `${title} (${flag}${outside})`;
    const isSaid = `${message} ${advice}`.includes(unsafeBecause);
    return [`${title} (${flag}${outside})`, ...(isSaid ? [] : [`Unsafe: ${sentence(unsafeBecause)}`])];
  });
}
