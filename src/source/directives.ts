import type { Span } from '../core/span';
import { isLineEnd, lineEndFrom, startsLine } from './characters';
import { evaluateCondition, symbolsIn } from './conditions';
import { MAX_NESTING } from './limits';

export interface ActiveBranch extends Span {
  /** Those of its own condition and of the branches before it. */
  readonly symbols: readonly string[];
}

interface Conditional {
  /** Of the `#if`. */
  readonly start: number;
  readonly symbols: Set<string>;
  /** Where the current branch starts, if it is active. */
  activeFrom?: number;
  isTaken: boolean;
  hasElse: boolean;
}

const DIRECTIVE = /^#\s*(\w*)([^/]*)/;
const CONFLICT_MARKER = /([<|=>])\1{6}/y;

export function directiveAt(text: string, start: number): { end: number; name: string; argument: string } {
  const end = lineEndFrom(text, start);
  const [, name = '', argument = ''] = DIRECTIVE.exec(text.slice(start, end)) ?? [];
  return { end, name, argument };
}

/** The next `#` that is first on its line, or the text's length. */
function nextDirective(text: string, from: number): number {
  let at = text.indexOf('#', from);
  while (at >= 0 && !startsLine(text, at)) at = text.indexOf('#', lineEndFrom(text, at));
  return at < 0 ? text.length : at;
}

/** Every directive of a text, whether or not it is active. A line in a string or a comment can pass for one. */
export function directivesIn(text: string): { name: string; argument: string }[] {
  const directives = [];
  for (let at = nextDirective(text, 0); at < text.length;) {
    const directive = directiveAt(text, at);
    directives.push(directive);
    at = nextDirective(text, directive.end);
  }
  return directives;
}

/** The symbols that a file's conditions test, sorted. Nothing else that is defined can change how it reads. */
export function conditionSymbols(text: string): string[] {
  const symbols = new Set(
    directivesIn(text).flatMap(({ name, argument }) => (name === 'if' || name === 'elif' ? symbolsIn(argument) : [])),
  );
  // A copy does not keep the whole text alive, as a slice would.
  return symbols.size > 0 ? structuredClone([...symbols].sort()) : [];
}

export function isConflictMarker(text: string, offset: number): boolean {
  if (offset > 0 && !isLineEnd(text.charCodeAt(offset - 1))) return false;
  CONFLICT_MARKER.lastIndex = offset;
  return CONFLICT_MARKER.test(text);
}

/** Follows the directives and merge conflict markers that the scanner meets, and skips the text that they turn off. */
export class DirectiveReader {
  readonly directives: Span[] = [];
  readonly inactiveRegions: Span[] = [];
  readonly activeBranches: ActiveBranch[] = [];
  isTooDeep = false;
  private readonly open: Conditional[] = [];
  private defined?: Set<string>;

  constructor(
    private readonly text: string,
    /** Without them, no branch is skipped. */
    private readonly defines: readonly string[] | undefined,
    private readonly fail: (offset: number) => void,
  ) {}

  /** Reads the directive at a `#`. Gives the offset from which to scan on. */
  read(start: number): number {
    const { end, name, argument } = directiveAt(this.text, start);
    this.directives.push({ start, end });
    if (!this.defines) return end;
    const defined = (this.defined ??= new Set(this.defines));
    if (name === 'define') defined.add(symbolsIn(argument)[0] ?? '');
    if (name === 'undef') defined.delete(symbolsIn(argument)[0] ?? '');
    if (name === 'if') this.open.push({ start, symbols: new Set(), isTaken: false, hasElse: false });
    else if (name !== 'elif' && name !== 'else' && name !== 'endif') return end;
    this.isTooDeep ||= this.open.length > MAX_NESTING;

    const conditional = this.open.at(-1);
    if (!conditional || (conditional.hasElse && name !== 'endif')) this.fail(start);
    if (!conditional) return end;
    this.endBranch(conditional, start);
    if (name === 'endif') {
      this.open.pop();
      return end;
    }
    conditional.hasElse ||= name === 'else';
    const holds = name === 'else' || evaluateCondition(argument, defined);
    if (holds === undefined) this.fail(start);
    if (conditional.isTaken) return this.skipBranch(end);
    for (const symbol of symbolsIn(argument)) conditional.symbols.add(symbol);
    if (!holds) return this.skipBranch(end);
    conditional.isTaken = true;
    conditional.activeFrom = end;
    return end;
  }

  /** Like the compiler, this reads the first side of a conflict and skips the others. */
  readConflictMarker(start: number): number {
    const { text } = this;
    this.fail(start);
    let last = start;
    if (text[start] === '=' || text[start] === '|') {
      do last = text.indexOf('>>>>>>>', lineEndFrom(text, last));
      while (last >= 0 && !isConflictMarker(text, last));
    }
    const end = last < 0 ? text.length : lineEndFrom(text, last);
    this.inactiveRegions.push({ start, end });
    return end;
  }

  finish(): void {
    for (const conditional of this.open) {
      this.fail(conditional.start);
      this.endBranch(conditional, this.text.length);
    }
    this.activeBranches.sort((a, b) => a.start - b.start);
  }

  private endBranch(conditional: Conditional, end: number): void {
    const { activeFrom: start, symbols } = conditional;
    if (start !== undefined) this.activeBranches.push({ start, end, symbols: structuredClone([...symbols]) });
    conditional.activeFrom = undefined;
  }

  /** Inactive text has no comments or strings: each line that starts with `#` is a directive. */
  private skipBranch(start: number): number {
    const { text } = this;
    let at = nextDirective(text, start);
    for (let depth = 0; at < text.length;) {
      const { end, name } = directiveAt(text, at);
      if (depth === 0 && (name === 'elif' || name === 'else' || name === 'endif')) break;
      if (name === 'if') depth++;
      if (name === 'endif') depth--;
      this.directives.push({ start: at, end });
      at = nextDirective(text, end);
    }
    this.inactiveRegions.push({ start, end: at });
    return at;
  }
}
