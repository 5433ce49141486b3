// What ecslint takes a compilation to be without knowing it. Whoever guesses records it here, and `lint/certainty`
// holds back the findings that a guess could change. Plain data.

interface Reasoned {
  /** A clause that follows "because", such as "the target DetectFeatures sets DefineConstants". */
  readonly reason: string;
  /**
   * The compilation is that of a real build, but other builds differ. What is wrong in that one build stands; a safe
   * fix, or a finding that speaks of every build, must hold in the others too.
   */
  readonly differsByBuild?: boolean;
}

/** The code may be compiled for another framework, with other members and symbols. */
export interface FrameworkGuess extends Reasoned {
  readonly about: 'framework';
  /** The oldest that it may be; netstandard2.0 stands for "any" when this is absent. */
  readonly oldest?: string;
}

/** The C# version may be lower than the one taken. */
export interface LanguageGuess extends Reasoned {
  readonly about: 'language';
  /** The files concerned, when they are not just the compilation's. */
  readonly paths?: readonly string[];
}

export interface SymbolsGuess extends Reasoned {
  readonly about: 'symbols';
  /** Each may or may not be defined; one that ends in `*` is a prefix. Absent when any may be added. */
  readonly symbols?: readonly string[];
}

/** Files that may or may not be compiled, whether or not they are among the compilation's. */
export interface FilesGuess extends Reasoned {
  readonly about: 'files';
  readonly paths: readonly string[];
}

/** The files may not belong to one program. */
export interface GroupingGuess extends Reasoned {
  readonly about: 'grouping';
  /** The most that is taken to be compiled together. */
  readonly unit: 'file' | 'folder';
}

/** Global usings that may or may not be there. */
export interface UsingsGuess extends Reasoned {
  readonly about: 'usings';
  readonly namespaces: readonly string[];
}

/** References that may be removed, or reached only through an `extern alias`. */
export interface ReferencesGuess extends Reasoned {
  readonly about: 'references';
  /** Assembly names in lower case. Absent when it may be any. */
  readonly assemblies?: readonly string[];
}

/** Partial types may have members that no C# file declares. */
export interface MembersGuess extends Reasoned {
  readonly about: 'members';
  /** Razor and XAML files, each of which is half of the type that it is named after. Absent for a source generator. */
  readonly markupFiles?: readonly string[];
}

export type Guess =
  | FrameworkGuess
  | LanguageGuess
  | SymbolsGuess
  | FilesGuess
  | GroupingGuess
  | UsingsGuess
  | ReferencesGuess
  | MembersGuess;

type GuessAbout<Subject extends Guess['about']> = Extract<Guess, { readonly about: Subject }>;

export function guessesAbout<Subject extends Guess['about']>(
  { guesses }: { readonly guesses: readonly Guess[] },
  subject: Subject,
): GuessAbout<Subject>[] {
  return guesses.filter((guess): guess is GuessAbout<Subject> => guess.about === subject);
}
