import type { Span } from '../../core/span';
import { pragmasAmong } from '../../source/pragmas';
import type { CodeFile } from '../text/code-file';
import { unconditionalTokens } from '../text/extent';
import { directiveName, isComment, type Token } from '../text/tokens';

/** A line drawn in a comment. */
const RULER = /\/{5}|([-=*#~_+\u2500-\u257f])\1{2}/;
/** Tools read these as the start or the end of a stretch of code. */
const SWITCH =
  /^\/[/*]\s*(ReSharper (disable(?! once)|restore)|ecslint-(disable(?!-)|enable)|@formatter:|csharpier-ignore-|(begin|end)-snippet|#?(end)?region\b|MARK:|<\/?snippet)/i;

/** The stretches of a class between its directives and section comments. No method moves out of its own. */
export class Sections {
  /** Offsets, in order. */
  private readonly starts: number[] = [];

  /** `members` are all that the class declares, in any order. They may overlap. */
  constructor(
    private readonly file: CodeFile,
    members: readonly Span[],
  ) {
    let end: number | undefined;
    for (const member of members.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
      if (member.end <= (end ?? 0)) continue;
      this.readGap(file.indexAt(end ?? member.start), file.indexAt(member.start));
      const tokens = file.tokensIn({ start: Math.max(member.start, end ?? 0), end: member.end });
      if (!leavesDirectivesAsTheyWere(file, member))
        for (const { kind, start } of tokens) if (kind === 'directive') this.starts.push(start);
      end = member.end;
    }
    const after = file.indexAt(end ?? 0);
    let next = after;
    while (file.tokens[next]?.kind === 'comment') next++;
    this.readGap(after, next);
    this.starts.sort((a, b) => a - b);
  }

  /** The number of the section that holds an offset. */
  at(offset: number): number {
    return this.starts.findLastIndex((start) => start <= offset) + 1;
  }

  /** The tokens between two members, and the comments that the second starts with. */
  private readGap(from: number, to: number): void {
    const { file, starts } = this;
    const { tokens } = file;
    const linesAbove = (index: number): number => file.lineEndsBetween(tokens[index - 1]!.end, tokens[index]!.start);
    // What stands directly above a member is that member's, unless it is drawn as a heading.
    let [own, code] = [to, to];
    while (own > from && isComment(tokens[own - 1]!) && (tokens[own - 1]!.kind === 'doc' || linesAbove(own) < 2)) own--;
    while (code < tokens.length && isComment(tokens[code]!)) code++;
    if (tokens.slice(own, code).some(isHeading)) starts.push(tokens[own]!.start);
    const isLast = tokens[code]?.text === '}';
    for (let index = from; index < (isLast ? to : own); index++) {
      const token = tokens[index]!;
      if (token.kind === 'directive') starts.push(token.start);
      if (token.kind !== 'comment' || !file.startsLine(token.start)) continue;
      // A comment directly below a member may be about it, so that member stays where it is.
      starts.push(index === from && linesAbove(index) < 2 ? tokens[index - 1]!.end - 1 : token.start);
    }
  }
}

export function isHeading({ kind, text }: Token): boolean {
  return kind === 'comment' && (RULER.test(text) || SWITCH.test(text));
}

/** Whether the directives inside a span end there, so that the code after it is under those before it. */
export function leavesDirectivesAsTheyWere(file: CodeFile, { start, end }: Span): boolean {
  const inside = file.directives.filter((each) => start <= each.start && each.start < end);
  let depth = 0;
  for (const name of inside.map(directiveName)) {
    depth += { if: 1, region: 1, endif: -1, endregion: -1 }[name] ?? 0;
    if (name === 'nullable' || name === 'line' || depth < (name === 'else' || name === 'elif' ? 1 : 0)) return false;
  }
  const pragmas = pragmasAmong(inside, file.text);
  if (depth !== 0 || pragmas.length === 0) return depth === 0;
  if (pragmasAmong(unconditionalTokens(inside), file.text).length < pragmas.length) return false;
  const all = pragmasAmong(file.directives, file.text);
  const isOff = (id: string, offset: number): boolean =>
    all.findLast((each) => each.start < offset && (each.ids.length === 0 || each.ids.includes(id)))?.disables ?? false;
  return pragmas.every(({ ids }) => ids.length > 0 && ids.every((id) => !isOff(id, start) && !isOff(id, end)));
}
