import { distinct, groupBy } from '../core/collections';
import { type Finding, LEVEL_RANK, type RelatedLocation } from '../core/finding';
import { counted } from '../core/wording';
import { type FindingGroup, groupByCause } from './causes';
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

const UPGRADE_HEADINGS = [
  ['breaks', 'Will stop compiling'],
  ['changes', 'Will change silently'],
] as const;

/**
 * What an upgrade does comes first. Of the rest, notes come first and errors last, so that what matters most is still on
 * the screen at the end.
 */
export function formatText(result: RunResult, options: FormatOptions): string {
  const style = createStyle(options);
  const { findings, mirrored } = withoutMirrors(result.findings, MAX_RELATED_SHOWN);
  const linesOf = (group: FindingGroup): string[] => findingLines(result, group, style, mirrored);
  const blocks: string[][] = [];
  for (const [effect, heading] of UPGRADE_HEADINGS) {
    const affected = findings.filter(({ upgradeEffect }) => upgradeEffect === effect);
    if (affected.length === 0) continue;
    blocks.push([style.bold(`${heading}: ${counted(affected.length, 'use')}`)]);
    for (const group of groupByCause(affected).sort((a, b) => byLevel(b, a))) blocks.push(linesOf(group));
  }
  const rest = groupByCause(findings.filter(({ upgradeEffect }) => upgradeEffect === undefined));
  if (blocks.length > 0 && rest.length > 0) blocks.push([style.bold('Found with or without the upgrade')]);
  const notes = rest.filter(({ first }) => first.level === 'note');
  const others = rest.filter(({ first }) => first.level !== 'note');
  for (const [rule, all] of groupBy(notes, ({ first }) => first.rule)) {
    const shown = options.allNotes || all.length <= NOTES_PER_RULE.whole ? all : all.slice(0, NOTES_PER_RULE.sample);
    for (const note of shown) blocks.push(linesOf(note));
    if (shown.length < all.length) {
      const more = counted(all.slice(shown.length).flatMap(findingsOf).length, `more ${rule} note`);
      blocks.push(style.fit([style.level('note', `... and ${more}.`), '--all-notes shows them.']));
    }
  }
  for (const group of others.sort(byLevel)) blocks.push(linesOf(group));
  if (mirrored.size > 0) {
    const count = counted(mirrored.size, 'finding');
    const remark = `A pair is shown once, but counts at both places: the totals include ${count} on the other side.`;
    blocks.push(style.wrap(remark, 0).map(style.dim));
  }
  return [...blocks, summaryLines(result, style)].map(joinLines).join('\n');
}

function byLevel(a: FindingGroup, b: FindingGroup): number {
  return LEVEL_RANK[a.first.level] - LEVEL_RANK[b.first.level];
}

function findingsOf({ first, others }: FindingGroup): Finding[] {
  return [first, ...others];
}

function describeOthers(result: RunResult, group: FindingGroup): string {
  const all = findingsOf(group);
  const files = distinct(all.map(({ location }) => location.path));
  const places = group.others.slice(0, MAX_RELATED_SHOWN).map(({ location }) => placeOf(result, location));
  const hidden = group.others.length - places.length;
  const more = hidden > 0 ? ` and ${counted(hidden, 'more place')}; --format concise lists them` : '';
  return `${counted(all.length, 'use')} in ${counted(files.length, 'file')} have this cause. Also at ${places.join(', ')}${more}.`;
}

function findingLines(
  result: RunResult,
  group: FindingGroup,
  style: Style,
  mirrored: ReadonlySet<RelatedLocation>,
): string[] {
  const finding = group.first;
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
    ...style.fit([`${place}:`, `${style.level(level, level)} ${finding.rule} ${style.dim(`(${finding.code})`)}`], 2),
    ...style.wrap(plain(headline(finding)), 2).map((line) => `  ${line}`),
    source(main),
    `${style.dim(`${' '.repeat(gutter)} |`)} ${mark}`,
    ...related.flatMap((other, index) => [
      ...relatedLines(result, other, style, mirrored.has(other)),
      ...(other.location.path === location.path && excerpts[index]!.line === main.line
        ? []
        : [source(excerpts[index]!)]),
    ]),
    ...(hidden > 0 ? labelled('see:', `${counted(hidden, 'more place')}; --format json lists them.`) : []),
    ...(group.others.length > 0 ? labelled('all:', describeOthers(result, group)) : []),
    ...(finding.advice === '' ? [] : labelled('try:', finding.advice)),
    ...fixTexts(finding, result.cwd).flatMap((text, index) => labelled(index === 0 ? 'fix:' : '    ', text)),
  ];
}

/** A place is never broken, so that it stays a link. */
function relatedLines(result: RunResult, other: RelatedLocation, style: Style, isMirrored: boolean): string[] {
  const start = `  ${style.bold('see:')} ${plain(placeOf(result, other.location))}:`;
  const aside = isMirrored ? [style.dim('(reported there too)')] : [];
  return style.fit([start, ...plain(other.message).split(' '), ...aside], 7);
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
