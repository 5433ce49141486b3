import type { Span } from '../../core/span';
import type { SourceUnit } from '../../declarations/source-unit';
import type { Compilation } from '../../project/model/compilation';
import { parseFramework } from '../../project/model/framework';
import type { Guess } from '../../project/model/guess';
import { frameworkSymbols } from '../../project/model/preprocessor-symbols';
import { evaluateCondition, symbolsIn } from '../../source/conditions';
import { directiveAt } from '../../source/directives';
import { type Answer, both, not } from '../../symbols/answer';

const FRAMEWORK_SYMBOL = /^NET(FRAMEWORK|STANDARD|COREAPP)?[\d_]*(_OR_GREATER)?$/;
const CONFIGURATION_SYMBOL = /^(DEBUG|RELEASE|TRACE)$/;
/** A condition with more doubtful symbols is not tried in every way, and counts as doubtful. */
const MAX_TRIED_SYMBOLS = 6;

/** Whether the guess leaves open if a symbol is defined. */
export function doubtsSymbol(guess: Guess, { defines }: Compilation, symbol: string): boolean {
  if (guess.about === 'framework') {
    if (!FRAMEWORK_SYMBOL.test(symbol)) return false;
    const others = guess.differsByBuild && guess.oldest && frameworkSymbols(parseFramework(guess.oldest));
    return !others || others.includes(symbol) !== defines.includes(symbol);
  }
  if (guess.about !== 'symbols') return false;
  if (guess.symbols)
    return guess.symbols.some((name) => (name.endsWith('*') ? symbol.startsWith(name.slice(0, -1)) : name === symbol));
  const isSettled = defines.includes(symbol) && !guess.differsByBuild;
  return !isSettled && !FRAMEWORK_SYMBOL.test(symbol) && !CONFIGURATION_SYMBOL.test(symbol);
}

interface OpenConditional {
  /** Whether the code around it is compiled, and no earlier branch is taken. */
  isOpen: Answer;
  isActive: Answer;
  start: number;
}

/** The `#if` branches, active or not, of which it depends on a doubtful symbol whether they are compiled. */
export function doubtfulBranches(unit: SourceUnit, isDoubtful: (symbol: string) => boolean): Span[] {
  const symbols = new Map<string, Answer>();
  const valueOf = (symbol: string): Answer =>
    symbols.has(symbol) ? symbols.get(symbol) : isDoubtful(symbol) ? undefined : unit.defines.includes(symbol);
  const open: OpenConditional[] = [];
  const branches: Span[] = [];
  for (const { start, end } of unit.preprocessed.directives.toSorted((a, b) => a.start - b.start)) {
    const { name, argument } = directiveAt(unit.text, start);
    const around = open.at(-1);
    const isActive = around ? around.isActive : true;
    if ((name === 'define' || name === 'undef') && isActive !== false)
      symbols.set(argument.trim(), isActive && name === 'define');
    if (name === 'if') open.push({ isOpen: isActive, isActive: false, start });
    const conditional = open.at(-1);
    if (!conditional || !/^(if|elif|else|endif)$/.test(name)) continue;
    if (conditional.isActive === undefined) branches.push({ start: conditional.start, end: start });
    const holds = name === 'if' || name === 'elif' ? evaluate(argument, valueOf) : true;
    conditional.start = end;
    conditional.isActive = both(conditional.isOpen, holds);
    conditional.isOpen = both(conditional.isOpen, not(holds));
    if (name === 'endif') open.pop();
  }
  return branches;
}

function evaluate(condition: string, valueOf: (symbol: string) => Answer): Answer {
  const tested = [...new Set(symbolsIn(condition))];
  const doubtful = tested.filter((symbol) => valueOf(symbol) === undefined);
  if (doubtful.length > MAX_TRIED_SYMBOLS) return undefined;
  let choices = [tested.filter(valueOf)];
  for (const symbol of doubtful) choices = choices.flatMap((choice) => [choice, [...choice, symbol]]);
  const [first, ...others] = choices.map((choice) => evaluateCondition(condition, new Set(choice)));
  return others.every((other) => other === first) ? first : undefined;
}
