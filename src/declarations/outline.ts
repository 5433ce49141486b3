import type { Span } from '../core/span';
import { findOutsideGroups, groupEnd, refuseDeepNesting } from '../source/brackets';
import type { FileDeclarations } from './model';

type Context = 'file' | 'type' | 'block' | 'accessors';

const IN_HEADER = /[{}()[\]"';=]/g;
const IN_EXPRESSION = /[{}()[\]"';]/g;
const IN_INITIALIZER = /[{}()[\]"';]|,(?=(?:\s*@?[\p{L}\p{N}_]+\s*,)*\s*@?[\p{L}\p{N}_]+\s*(?:=(?![=>])|;))/gu;
const IN_ATTRIBUTES = /[(\]"']/g;
const NON_SPACE = /\S/g;
const MODIFIERS = String.raw`(?:(?:public|private|protected|internal|file|static|abstract|sealed|partial|readonly|ref|unsafe|new|closed)\s+)*`;
const TYPE_HEADER = new RegExp(String.raw`${MODIFIERS}(class|struct|interface|enum|record|namespace|union)\s+[@\p{L}_\\]`, 'uy');
const BLOCK_HEADER = /extension\s*[<(]/y;
const PREVIEW_HEADER = new RegExp(String.raw`(${MODIFIERS}(?:implicit|explicit)\s+)extension\s+([^{;]*?)\s+for\s+([^{;:]*?)\s*(?=[{;:]|\bwhere\b)`, 'y');
const FILE_MEMBER = new RegExp(String.raw`(?:global\s+)?using\s+(?:static\s|unsafe\s|@?[^\s=(;]+\s*=|[^=(;]*;)|extern\s+alias\s|${MODIFIERS}delegate\s+[^\s({]|${MODIFIERS}delegate\s*\([^)]*\)\??\s*\w`, 'y');
const GLOBAL_ATTRIBUTE = /\[\s*(?:assembly|module)\s*:/y;
const FUNCTION_HEADER = /\)\s*(?:$|where\s|:\s*(?:base|this)\b)/;

/**
 * A file's code without bodies, initializers and attribute arguments, which is a fraction of it to parse.
 * Each dropped expression leaves a `0`, and each dropped body its braces.
 */
export class Outline {
  text = '';
  topLevelStatements?: Span;
  errorAt?: number;
  readonly previewExtensions: NonNullable<FileDeclarations['previewExtensions']>[number][] = [];
  /** Where each dropped expression ends, by where it starts; in the file's offsets. */
  readonly expressionEnds = new Map<number, number>();
  private readonly pieceStarts: number[] = [];
  private readonly pieceOrigins: number[] = [];
  private copied = 0;

  constructor(readonly code: string) {
    const end = this.members(0, 'file', 0);
    if (end < code.length) this.fail(end);
    this.drop(code.length, code.length);
  }

  /** The file's offset of a character of the outline. */
  origin(offset: number): number {
    let [low, high] = [0, this.pieceStarts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.pieceStarts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return this.pieceOrigins[low]! + offset - this.pieceStarts[low]!;
  }

  private append(text: string, origin: number): void {
    if (text === '') return;
    this.pieceStarts.push(this.text.length);
    this.pieceOrigins.push(origin);
    this.text += text;
  }

  private drop(start: number, end: number, placeholder = ''): void {
    this.append(this.code.slice(this.copied, start), this.copied);
    this.append(placeholder, start);
    this.copied = end;
  }

  /** Nothing after unmatched brackets can be trusted to be a declaration. */
  private fail(offset: number): number {
    this.errorAt ??= offset;
    this.drop(Math.max(offset, this.copied), this.code.length);
    return this.code.length;
  }

  private skipSpace(offset: number): number {
    NON_SPACE.lastIndex = offset;
    return NON_SPACE.test(this.code) ? NON_SPACE.lastIndex - 1 : this.code.length;
  }

  private match(pattern: RegExp, offset: number): RegExpExecArray | null {
    pattern.lastIndex = offset;
    return pattern.exec(this.code);
  }

  /** Reads up to a closing brace or the end, and gives that offset. */
  private members(from: number, context: Context, depth: number): number {
    refuseDeepNesting(depth);
    const { code } = this;
    for (let at = from; ;) {
      const start = this.skipSpace(at);
      if (start === code.length || code[start] === '}') return start;
      // Blanked comments are most of a well-documented file.
      if (start - at > 16) this.drop(at, start, ' ');
      if (code[start] === ';' && !this.topLevelStatements) this.drop(start, (at = start + 1));
      else if (this.match(GLOBAL_ATTRIBUTE, start)) at = this.attributes(start);
      else at = this.member(start, context, depth);
    }
  }

  private member(start: number, context: Context, depth: number): number {
    const { code } = this;
    let head = start;
    while (code[head] === '[') {
      const end = groupEnd(code, head);
      if (end < 0) return this.fail(head);
      head = this.skipSpace(end);
    }
    const keyword = context === 'accessors' ? undefined : this.match(TYPE_HEADER, head);
    const preview = keyword || context === 'accessors' ? null : this.match(PREVIEW_HEADER, head);
    if (preview) return this.previewExtension(start, head, preview);
    if (context === 'file' && !keyword && !this.match(FILE_MEMBER, head)) return this.statement(start);

    const stop = this.headerEnd(head, context === 'file' || keyword ? '{;' : '{;=');
    if (stop < 0) return this.fail(start);
    const header = code.slice(head, stop);
    const isBlock = context === 'type' && code[stop] === '{' && this.match(BLOCK_HEADER, head) !== null;
    // The grammar knows no indexer, constant or union yet. The first two are dropped; a union is read as a struct.
    if (context === 'block' && /\bthis\s*\[|\bconst\s/.test(header)) return this.dropMember(start, stop);
    for (let at = start; at < head; at = this.skipSpace(at)) at = this.attributes(at);
    if (keyword?.[1] === 'union') this.union(head + keyword[0].lastIndexOf('union'), stop);

    if (code[stop] === ';') return stop + 1;
    if (code[stop] === '=') return this.expressions(stop);
    if (keyword?.[1] === 'enum') return this.orFail(groupEnd(code, stop), stop);
    if (!keyword && !isBlock && (context === 'accessors' || FUNCTION_HEADER.test(header))) return this.body(stop);
    const inner = keyword ? (keyword[1] === 'namespace' ? 'file' : 'type') : isBlock ? 'block' : 'accessors';
    const end = this.members(stop + 1, inner, depth + 1);
    if (end === code.length) return this.fail(end);
    const next = this.skipSpace(end + 1);
    return inner === 'accessors' && code[next] === '=' ? this.expressions(next) : end + 1;
  }

  private orFail(end: number, start: number): number {
    return end < 0 ? this.fail(start) : end;
  }

  /** The `=` in an operator's name does not end its header. */
  private headerEnd(head: number, stops: string): number {
    for (let at = head; ; at++) {
      at = findOutsideGroups(this.code, at, IN_HEADER, `${stops}=`);
      if (at < 0 || this.code[at] !== '=') return at;
      if (stops.includes('=') && !/\boperator\b[^(]*$/.test(this.code.slice(head, at))) return at;
    }
  }

  private attributes(start: number): number {
    for (let at = start + 1; ;) {
      const stop = findOutsideGroups(this.code, at, IN_ATTRIBUTES, '(]');
      if (stop < 0 || this.code[stop] === ']') return this.orFail(stop < 0 ? -1 : stop + 1, start);
      at = groupEnd(this.code, stop);
      if (at < 0) return this.fail(start);
      this.drop(stop + 1, at - 1);
    }
  }

  private body(start: number): number {
    const end = groupEnd(this.code, start);
    if (end >= 0) this.drop(start + 1, end - 1);
    return this.orFail(end, start);
  }

  /** From `=>` or `=` to the `;`, across the variables of one field declaration. */
  private expressions(from: number): number {
    const { code } = this;
    for (let at = from; ;) {
      const isArrow = code[at + 1] === '>';
      const start = at + (isArrow ? 2 : 1);
      const end = findOutsideGroups(code, start, isArrow ? IN_EXPRESSION : IN_INITIALIZER, ';,');
      if (end < 0) return this.fail(from);
      if (this.skipSpace(start) === end) this.errorAt ??= end;
      this.expressionEnds.set(start, end);
      this.drop(start, end, '0');
      at = code[end] === ';' ? end : this.headerEnd(end, ';=');
      if (at < 0 || code[at] === ';') return this.orFail(at < 0 ? -1 : at + 1, from);
    }
  }

  /** The end of a construct whose header stops at `stop`. */
  private endAfter(stop: number): number {
    if (stop < 0 || this.code[stop] === '{') return stop < 0 ? -1 : groupEnd(this.code, stop);
    const end = findOutsideGroups(this.code, stop, IN_EXPRESSION, ';');
    return end < 0 ? -1 : end + 1;
  }

  private dropMember(start: number, stop: number): number {
    const end = this.endAfter(stop);
    if (end >= 0) this.drop(start, end);
    return this.orFail(end, start);
  }

  private statement(start: number): number {
    const end = this.dropMember(start, this.headerEnd(start, '{;'));
    this.topLevelStatements = { start: this.topLevelStatements?.start ?? start, end };
    return end;
  }

  private union(keyword: number, stop: number): void {
    this.drop(keyword, keyword + 'union'.length, 'struct');
    const cases = this.code.indexOf('(', keyword);
    if (cases >= 0 && cases < stop) this.drop(cases, groupEnd(this.code, cases));
  }

  private previewExtension(start: number, head: number, [, modifiers, name, target]: RegExpExecArray): number {
    const end = this.dropMember(start, this.headerEnd(head, '{;'));
    const nameStart = head + modifiers!.length;
    this.previewExtensions.push({ name: name!.replace(/\s*<[^]*/, ''), target: target!, range: { start, end, nameStart, nameEnd: nameStart + 'extension'.length } });
    return end;
  }
}
