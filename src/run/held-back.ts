import type { Settings } from '../config/settings';
import { getOrAdd } from '../core/collections';
import { InputError, type Notice } from '../core/notice';
import type { Code } from '../lint/certainty/doubtful-code';
import type { RuleReport } from '../lint/engine';
import type { Program } from '../program/program';
import type { Guess } from '../project/model/guess';
import { readSource } from '../source/source-text';

/** A finding that is not reported, because it would be false if the guess were wrong. */
export interface HeldBack {
  readonly report: RuleReport;
  readonly guess: Guess;
}

export function codeOf(program: Program, { defines = [] }: Settings): Code {
  const { sources, scan } = program;
  const others = new Map<string, string | undefined>();
  const textOf = (path: string): string | undefined =>
    scan.records.has(path) ? sources.textOf(path) : getOrAdd(others, path, () => readText(path));
  return {
    compilations: program.workspaces.current.compilations,
    defines,
    compilationsOf: (path) => program.compilationsOf(path),
    testedSymbols: (path) => scan.records.get(path)?.symbols ?? [],
    unitFor: (path, compilation) => sources.unitFor(path, compilation),
    textOf,
    writtenTextOf: (path) => (scan.records.has(path) ? sources.sourceMapOf(path)?.original : undefined) ?? textOf(path),
  };
}

function readText(path: string): string | undefined {
  try {
    return readSource(path).text;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function describeHeldBack(heldBack: readonly HeldBack[], { sources }: Program): Notice[] {
  if (heldBack.length === 0) return [];
  const subject = heldBack.length === 1 ? '1 possible finding rests' : `${heldBack.length} possible findings rest`;
  const details = heldBack.map(({ report: { rule, location }, guess }): Notice => {
    const { line } = sources.positionsIn(location.path)(location.start);
    return { kind: 'detail', path: location.path, message: `${rule} is held back at line ${line}: ${guess.reason}.` };
  });
  return [{ kind: 'summary', message: `${subject} on a guess about the build; --verbose says which.` }, ...details];
}
