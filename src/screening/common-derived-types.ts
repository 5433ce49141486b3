import type { MemberDeclaration } from '../declarations/model';
import { mayHaveWord } from '../declarations/word-filter';
import { declaresType } from '../symbols/declared-extensions';
import type { FileModel } from '../symbols/file-model';

const MAX_SEARCHED_CARRIERS = 200;
const TWO_CONSTRAINTS = /\bwhere\s+\w+\s*:[^{;]*,/;

/** The types that derive from two given ones, known by the names that code must mention to get hold of one. */
export class CommonDerivedTypes {
  private pattern?: RegExp;

  constructor(
    private readonly bases: readonly string[],
    private readonly carriers: ReadonlySet<string>,
  ) {}

  /** Without any such type only a type parameter can be one, and the declarations show those. */
  mayBeIn(file: FileModel): boolean {
    if (this.carriers.size > 0)
      return this.mayBeAmong(file.unit.declarations.wordFilter) && this.areMentionedBy(file.unit.text);
    const joinsBoth = ({ typeParameters }: MemberDeclaration): boolean =>
      typeParameters?.some(({ constraints = [] }) =>
        this.bases.every((base) => constraints.some((text) => text.includes(base))),
      ) ?? false;
    return declaresType(
      file,
      ({ members, blocks }) =>
        members.some(joinsBoth) || (blocks?.some((block) => block.members.some(joinsBoth)) ?? false),
    );
  }

  areMentionedBy(text: string): boolean {
    const { carriers } = this;
    if (this.bases.every((name) => text.includes(name)) && TWO_CONSTRAINTS.test(text)) return true;
    if (carriers.size === 0) return false;
    if (carriers.size > MAX_SEARCHED_CARRIERS)
      return text.match(/[\p{L}\p{N}_]+/gu)?.some((word) => carriers.has(word)) ?? false;
    this.pattern ??= new RegExp(
      `(?<!\\w)(?:${[...carriers].map((name) => name.replace(/\W/g, '.')).join('|')})(?!\\w)`,
    );
    return this.pattern.test(text);
  }

  /** Spares reading the file. */
  private mayBeAmong(wordFilter: string): boolean {
    const isIn = (word: string): boolean => mayHaveWord(wordFilter, word);
    return this.carriers.size > MAX_SEARCHED_CARRIERS || this.bases.every(isIn) || [...this.carriers].some(isIn);
  }
}
