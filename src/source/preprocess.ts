import type { Span } from '../core/span';
import { evaluateCondition, symbolsIn } from './conditions';
import { commentEnd, lineEndAfter, literalEnd } from './literals';

export interface Preprocessed {
  /** The text with comments, directives and inactive branches blanked. Offsets and line ends are kept. */
  readonly code: string;
  /** Those in active code. */
  readonly comments: readonly Span[];
  /** From the `#` to the line's end; also those inside inactive regions. */
  readonly directives: readonly Span[];
  readonly inactiveRegions: readonly Span[];
  /** The active branches, with the symbols that their own condition and those before it mention. */
  readonly conditionalRegions: readonly (Span & { readonly symbols: readonly string[] })[];
  /** The first merge conflict marker, unmatched directive or unclosed comment. */
  readonly errorAt?: number;
}

interface Branch {
  readonly start: number;
  readonly symbols: readonly string[];
  readonly isActive: boolean;
  /** This branch or an earlier one is active, or the whole `#if` is in inactive code. */
  readonly isSettled: boolean;
}

const INTERESTING = /["'/#]|<{7} /g;
const NEXT_DIRECTIVE = /^[^\S\r\n]*#/gm;
const DIRECTIVE = /^#\s*([a-z]*)(.*?)(?:\/\/.*)?$/;

/** The symbols that a file's conditions test. Symbol sets that agree on these give the same code. */
export function conditionSymbols(text: string): string[] {
  const conditions = [...text.matchAll(/#[^\S\r\n]*(?:el)?if\b([^/\r\n]*)/g)];
  return [...new Set(conditions.flatMap(([, condition]) => symbolsIn(condition!)))].sort();
}

export function preprocess(text: string, defines: readonly string[]): Preprocessed {
  return new Preprocessor(text, new Set(defines)).run();
}

class Preprocessor {
  private readonly comments: Span[] = [];
  private readonly directives: Span[] = [];
  private readonly inactiveRegions: Span[] = [];
  private readonly conditionalRegions: Preprocessed['conditionalRegions'][number][] = [];
  private readonly branches: Branch[] = [];
  private errorAt?: number;
  private code = '';

  constructor(private readonly text: string, private readonly defined: Set<string>) {}

  run(): Preprocessed {
    const { text, comments, directives, inactiveRegions, conditionalRegions } = this;
    const onComment = (start: number, end: number): void => {
      comments.push({ start, end });
      this.blank(start, end, text[start + 1] === '*');
    };
    for (let at = 0; ;) {
      INTERESTING.lastIndex = at;
      if (!INTERESTING.test(text)) break;
      at = INTERESTING.lastIndex;
      const start = at - 1;
      const character = text[start];
      if (character === '"' || character === "'") at = literalEnd(text, start, onComment);
      else if (character === '#') at = this.skipInactive(this.directive(start));
      else if (character === ' ') this.errorAt ??= at - 8;
      else {
        const end = commentEnd(text, start);
        if (end >= 0) onComment(start, (at = end));
        if (end === text.length && text[start + 1] === '*' && !text.endsWith('*/')) this.errorAt ??= start;
      }
    }
    const errorAt = this.errorAt ?? this.branches[0]?.start;
    return { code: this.code + text.slice(this.code.length), comments, directives, inactiveRegions, conditionalRegions, errorAt };
  }

  private get isActive(): boolean {
    return this.branches.at(-1)?.isActive ?? true;
  }

  private blank(start: number, end: number, mayHoldLineEnds: boolean): void {
    const { text } = this;
    const spaces = mayHoldLineEnds ? text.slice(start, end).replace(/[^\r\n]+/g, ({ length }) => ' '.repeat(length)) : ' '.repeat(end - start);
    this.code += text.slice(this.code.length, start) + spaces;
  }

  private skipInactive(from: number): number {
    let at = from;
    while (!this.isActive && at < this.text.length) {
      const start = at;
      const depth = this.branches.length;
      let end: number;
      // An `#if` inside the region belongs to it, with all its branches.
      do {
        NEXT_DIRECTIVE.lastIndex = at;
        end = NEXT_DIRECTIVE.test(this.text) ? NEXT_DIRECTIVE.lastIndex - 1 : this.text.length;
        this.blank(at, end, true);
        const before = this.branches[depth - 1];
        at = end < this.text.length ? this.directive(end) : end;
        if (this.branches[depth - 1] !== before) break;
      } while (at < this.text.length);
      this.inactiveRegions.push({ start, end });
    }
    return at;
  }

  /** Obeys the directive at a `#`, and gives its end. */
  private directive(start: number): number {
    const end = lineEndAfter(this.text, start);
    const [, word, rest = ''] = DIRECTIVE.exec(this.text.slice(start, end)) ?? [];
    const { branches, defined, isActive } = this;
    this.directives.push({ start, end });
    this.blank(start, end, false);
    if (word === 'define' && isActive) defined.add(rest.trim());
    if (word === 'undef' && isActive) defined.delete(rest.trim());
    if (word !== 'if' && word !== 'elif' && word !== 'else' && word !== 'endif') return end;

    const before = word === 'if' ? { symbols: [], isSettled: !isActive, isActive: false, start } : branches.pop();
    if (!before) this.errorAt ??= start;
    if (before?.isActive) this.conditionalRegions.push({ start: before.start, end: start, symbols: before.symbols });
    if (!before || word === 'endif') return end;
    const holds = !before.isSettled && (word === 'else' || evaluateCondition(rest, defined));
    const symbols = [...new Set([...before.symbols, ...symbolsIn(rest)])];
    branches.push({ start: end, symbols, isActive: holds, isSettled: holds || before.isSettled });
    return end;
  }
}
