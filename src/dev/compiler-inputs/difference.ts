import type { Compilation } from '../../project/model/compilation';
import type { Guess } from '../../project/model/guess';

export type Subject =
  | 'compilation'
  | 'assembly name'
  | 'language version'
  | 'symbol'
  | 'file'
  | 'using'
  | 'friend'
  | 'project'
  | 'assembly'
  | 'framework assembly';

/** One thing that only the compiler has, or only ecslint. */
export interface Difference {
  readonly subject: Subject;
  readonly value: string;
  readonly onlyIn: 'compiler' | 'ecslint';
  /** For a reference: its assembly's name, and those of the package or project that it comes from. */
  readonly names?: readonly string[];
}

/** Why ecslint does not claim to know this. Undefined when it does, and so is wrong. */
export function doubtAbout(difference: Difference, compilation: Compilation): string | undefined {
  const names = difference.names?.map((name) => name.toLowerCase()) ?? [];
  const unresolved = compilation.unresolvedReferences.find((name) => names.includes(name.toLowerCase()));
  if (unresolved && difference.onlyIn === 'compiler') return `${unresolved} is unresolved`;
  return compilation.guesses.find((guess) => !guess.differsByBuild && covers(guess, difference, names))?.reason;
}

function covers(guess: Guess, { subject, value, onlyIn }: Difference, names: readonly string[]): boolean {
  switch (guess.about) {
    case 'framework':
      return subject === 'compilation';
    case 'language':
      return subject === 'language version';
    case 'symbols': {
      const matches = (symbol: string): boolean =>
        symbol.endsWith('*') ? value.startsWith(symbol.slice(0, -1)) : symbol === value;
      return subject === 'symbol' && (guess.symbols?.some(matches) ?? onlyIn === 'compiler');
    }
    case 'files':
      return subject === 'file' && guess.paths.includes(value);
    case 'usings':
      return subject === 'using' && guess.namespaces.includes(value);
    case 'references':
      return onlyIn === 'ecslint' && names.some((name) => guess.assemblies?.includes(name) ?? true);
    default:
      return false;
  }
}
