import type { Span } from '../../core/span';
import { plainName } from '../../source/characters';
import { callShapeOf } from '../call-shape';
import { namesIn } from './type-words';

const WORD = /(?:[A-Za-z_\u00a1-\uffff]|\\[uU](?=\w{4}))(?:[\w\u00a1-\uffff]|\\[uU](?=\w{4}))*/g;
const WORD_OR_LITERAL = new RegExp(String.raw`${WORD.source}|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)+'`, 'g');
/** Where strings may hold code or quotes, their words are read too. */
const SPECIAL_STRING = /[$@]"|"""/;
const AFTER_DOT = /(?<=(?:\.|->)\s*@?)/y;
/** Not as in `Outer<T>.Inner` and `a..B`. */
const AFTER_QUALIFIER = /(?<=[^>.\s]\s*\.\s*@?)/y;
/** Where an initializer or a pattern names a member. */
const LABEL = /(?<=[{,]\s*@?)[^\s=:.,;()]+\s*(?:=(?![=>])|[:.])/y;
const CALL = /(?<!\bnew\s+)[^\s(<.,;)]+\s*[(<]/y;
const NO_CALLEE = new Set('if while for foreach switch using lock catch return typeof nameof base this new'.split(' '));
const QUERY = /\bfrom\s+[^;={}]*?\sin\s/;
const CONSTRAINTS = /\bwhere\s+@?\w+\s*:([^{;=]*)/g;
/** Besides lambdas, an `out` variable takes its type from the member that is called. */
const TYPED_BY_CALLEE = /=>|\b(delegate|out)\b/;

const CLAUSE_METHODS =
  'Cast Where Select SelectMany OrderBy OrderByDescending ThenBy ThenByDescending GroupBy Join GroupJoin'.split(' ');

/** Names that code implies, each after a word or a mark that the code must have. */
type Implications = readonly (readonly [sign: string, ...names: string[]])[];

/** The types that an expression can have with neither them nor a member being named. */
const IMPLIED_TYPES: Implications = [
  ['"', 'String'],
  ['nameof', 'String'],
  ['args', 'String', 'Array'],
  ['[', 'Array'],
  ['typeof', 'Type'],
  ['async', 'Task'],
  ['^', 'Index'],
  ['..', 'Range'],
  ['stackalloc', 'Span'],
  ['u8', 'ReadOnlySpan'],
  ['U8', 'ReadOnlySpan'],
  ['var', 'Func', 'Action'],
];

/** The members that the language calls without their name being written. */
const IMPLIED_MEMBERS: Implications = [
  ['[', 'this[]'],
  ['..', 'Slice', 'Substring'],
  ['foreach', 'GetEnumerator', 'GetAsyncEnumerator', 'Current'],
  ['await', 'GetAwaiter', 'GetResult'],
];

/** What can be read from the code of a member without parsing it. */
export class BodyText {
  readonly text: string;
  /** Where each word stands in the file. */
  readonly words = new Map<string, Span[]>();
  /** The words that may name a member of any value, and the methods that its queries may call. */
  readonly memberNames = new Set<string>();
  /** The words that stand without a dot before them. */
  readonly simpleNames = new Set<string>();
  /** Each word after a dot, with the word before that. */
  readonly qualifiedNames: (readonly [qualifier: string, name: string])[] = [];
  readonly hasCall: boolean;
  readonly hasQuery: boolean;
  readonly hasLambda: boolean;
  readonly impliedTypes: readonly string[];
  readonly impliedMembers: readonly string[];

  constructor(
    readonly code: string,
    readonly span: Span,
    /** Where the member's own name ends. */
    private readonly nameEnd = span.start,
  ) {
    const { words, memberNames } = this;
    const text = (this.text = code.slice(span.start, span.end));
    const pattern = SPECIAL_STRING.test(text) ? WORD : WORD_OR_LITERAL;
    let [previous, hasCall] = ['', false];
    pattern.lastIndex = 0;
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      const { 0: written, index } = match;
      const place = { start: span.start + index, end: span.start + pattern.lastIndex };
      if (place.end === nameEnd || written[0] === '"' || written[0] === "'") continue;
      const word = plainName(written);
      const places = words.get(word);
      if (places) places.push(place);
      else words.set(word, [place]);
      const isAfterDot = matchesAt(AFTER_DOT, text, index);
      if (isAfterDot || matchesAt(LABEL, text, index)) memberNames.add(word);
      if (isAfterDot && matchesAt(AFTER_QUALIFIER, text, index)) this.qualifiedNames.push([previous, word]);
      else this.simpleNames.add(word);
      hasCall ||= place.start >= nameEnd && !NO_CALLEE.has(word) && matchesAt(CALL, text, index);
      previous = word;
    }
    this.hasCall = hasCall;
    this.hasQuery = words.has('from') && QUERY.test(text);
    this.hasLambda = this.hasQuery || words.has('delegate') || this.hasLambdaArrow();
    for (const name of this.clauseMethods) memberNames.add(name);
    // A lambda in a collection initializer takes its type from `Add`.
    if (this.hasLambda && words.has('new')) memberNames.add('Add');
    this.impliedTypes = this.impliedBy(IMPLIED_TYPES);
    this.impliedMembers = this.impliedBy(IMPLIED_MEMBERS);
  }

  get clauseMethods(): readonly string[] {
    return this.hasQuery ? CLAUSE_METHODS : [];
  }

  /** The names in the constraints of the member and of its local functions. */
  get constraints(): string[] {
    return this.words.has('where')
      ? [...this.text.matchAll(CONSTRAINTS)].flatMap(([, list = '']) => namesIn(list))
      : [];
  }

  /** In `new(x => …)`, nothing that is written says whose constructor gives `x` its type. */
  get hasUnnamedCallee(): boolean {
    if (!this.hasLambda && !this.words.has('out')) return false;
    return (this.words.get('new') ?? []).some(({ start, end }) => {
      const { args } = callShapeOf(this.code, start, end);
      return args === 'unread' || args?.some((each) => TYPED_BY_CALLEE.test(each));
    });
  }

  /** A tree holds no statement, so its lambda starts in the statement of the use. */
  mayBeInLambdaExpression(offset: number): boolean {
    if (this.hasQuery) return true;
    const before = this.code.slice(this.span.start, offset);
    const afterArrow = before.slice(before.lastIndexOf('=>') + 1);
    // Only a string can hold a `;` that ends no statement, and only a verbatim or a raw one goes past its line.
    return afterArrow.length < before.length && (!/;[ \t]*\r?\n/.test(afterArrow) || /@\$?"|"""/.test(afterArrow));
  }

  /** The one arrow of a member with an expression body is no lambda's. */
  private hasLambdaArrow(): boolean {
    const arrow = this.text.indexOf('=>');
    if (arrow < 0) return false;
    const head = this.code.slice(this.nameEnd, this.span.start + arrow);
    return (
      this.nameEnd === this.span.start || !/^\s*(\([^()={]*\))?\s*$/.test(head) || this.text.includes('=>', arrow + 2)
    );
  }

  private impliedBy(table: Implications): string[] {
    const implied: string[] = [];
    for (const [sign, ...names] of table)
      if (sign.length > 2 ? this.words.has(sign) : this.text.includes(sign)) implied.push(...names);
    return implied;
  }
}

function matchesAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}
