import { getOrAdd } from '../../core/collections';
import type { Span } from '../../core/span';
import type { SourceUnit } from '../../declarations/source-unit';
import type { Compilation } from '../../project/model/compilation';
import type { Guess } from '../../project/model/guess';
import { doubtfulBranches, doubtsSymbol } from './doubtful-branches';

/** The files of a run, as the weighing of guesses needs them. */
export interface Code {
  readonly compilations: readonly Compilation[];
  /** The symbols that the user defined, which are certain. */
  readonly defines: readonly string[];
  compilationsOf(path: string): readonly Compilation[];
  testedSymbols(path: string): readonly string[];
  unitFor(path: string, compilation: Compilation): SourceUnit;
  /** Also of a file that is not compiled. Undefined when it cannot be read. */
  textOf(path: string): string | undefined;
  /** The same, but of a Razor file its own text, not its C#. */
  writtenTextOf(path: string): string | undefined;
}

/** The text of one compilation that one guess leaves in doubt. */
export class DoubtfulCode {
  private readonly branches = new Map<string, readonly Span[]>();
  private readonly paths: ReadonlySet<string>;
  private allTexts?: readonly string[];

  constructor(
    private readonly code: Code,
    private readonly compilation: Compilation,
    readonly guess: Guess,
  ) {
    this.paths = new Set(guess.about === 'files' ? guess.paths : []);
  }

  /** The parts of a file that may or may not be compiled. */
  spansIn(path: string): readonly Span[] {
    if (this.paths.has(path)) return [{ start: 0, end: Infinity }];
    return getOrAdd(this.branches, path, () => {
      const isDoubtful = (symbol: string): boolean =>
        !this.code.defines.includes(symbol) && doubtsSymbol(this.guess, this.compilation, symbol);
      const isAffected = this.code.testedSymbols(path).some(isDoubtful);
      return isAffected ? doubtfulBranches(this.code.unitFor(path, this.compilation), isDoubtful) : [];
    });
  }

  textsIn(path: string, within: Span = { start: 0, end: Infinity }): string[] {
    return this.spansIn(path)
      .filter(({ start, end }) => start < within.end && within.start < end)
      .flatMap(({ start, end }) => this.code.textOf(path)?.slice(start, end) ?? []);
  }

  get texts(): readonly string[] {
    const paths = this.guess.about === 'files' ? this.guess.paths : this.compilation.files;
    return (this.allTexts ??= paths.flatMap((path) => this.textsIn(path)));
  }
}

/** Whether text may declare something of this name: a type or a type's end stands before it. It may find too many. */
export function mayDeclare(text: string, name: string): boolean {
  if (!text.includes(name)) return false;
  if (!/^[\p{L}\p{N}_]+$/u.test(name)) return /\boperator\b/.test(text);
  return new RegExp(String.raw`(?:[\w\])?*]|[^=\s]>)(?<!\b(?:return|await|new|in|else))\s+@?${name}\b`).test(text);
}
