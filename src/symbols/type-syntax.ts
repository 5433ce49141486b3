import { getOrAdd } from '../core/collections';
import type { TypeText } from '../declarations/model';
import { plainName } from '../source/characters';

export interface NameSegment {
  readonly name: string;
  readonly args: readonly TypeSyntax[];
}

export type TypeSyntax =
  /** `isVerbatim` tells `@int` from `int`. */
  | {
      readonly kind: 'name';
      readonly alias?: string;
      readonly segments: readonly NameSegment[];
      readonly isVerbatim: boolean;
    }
  | { readonly kind: 'array'; readonly element: TypeSyntax; readonly rank: number }
  | { readonly kind: 'nullable' | 'pointer'; readonly element: TypeSyntax }
  | {
      readonly kind: 'tuple';
      readonly elements: readonly TypeSyntax[];
      readonly names: readonly (string | undefined)[];
    }
  | { readonly kind: 'invalid' };

const INVALID: TypeSyntax = { kind: 'invalid' };
const TOKEN = /\/\*[^]*?\*\/|\/\/.*|::|[<>()[\],.?*]|[^\s<>()[\],.?*:/]+|\S/g;
const PUNCTUATION = /^[<>()[\],.?*:/]/;
/** Far deeper than any written type; it keeps the parser off the end of the stack. */
const MAX_TYPE_DEPTH = 100;

const parsed = new Map<TypeText, TypeSyntax>();

export function parseType(text: TypeText): TypeSyntax {
  return getOrAdd(parsed, text, () => new TypeParser(text).parse());
}

class TypeParser {
  private readonly tokens: string[];
  private at = 0;
  private isValid = true;

  constructor(text: string) {
    this.tokens = text.match(TOKEN)?.filter((token) => !/^\/[/*]/.test(token)) ?? [];
  }

  parse(): TypeSyntax {
    for (const modifier of ['scoped', 'ref', 'readonly']) {
      if (!PUNCTUATION.test(this.tokens[this.at + 1] ?? '.')) this.take(modifier);
    }
    if (this.tokens[this.at] === 'delegate') return INVALID;
    const type = this.type(0);
    return this.isValid && this.at === this.tokens.length ? type : INVALID;
  }

  private take(token: string): boolean {
    if (this.tokens[this.at] !== token) return false;
    this.at++;
    return true;
  }

  private word(): string | undefined {
    const token = this.tokens[this.at];
    if (token === undefined || PUNCTUATION.test(token)) return undefined;
    this.at++;
    return plainName(token);
  }

  private type(depth: number): TypeSyntax {
    if (depth > MAX_TYPE_DEPTH) this.isValid = false;
    if (!this.isValid) return INVALID;
    let type = this.take('(') ? this.tuple(depth) : this.name(depth);
    for (;;) {
      if (this.take('?')) type = { kind: 'nullable', element: type };
      else if (this.take('*')) type = { kind: 'pointer', element: type };
      else if (this.tokens[this.at] === '[') type = this.array(type);
      else return type;
    }
  }

  /** In `int[][,]` the first brackets are the outer array. */
  private array(element: TypeSyntax): TypeSyntax {
    const ranks: number[] = [];
    while (this.take('[')) {
      let rank = 1;
      while (this.take(',')) rank++;
      this.isValid &&= this.take(']');
      ranks.push(rank);
    }
    return ranks.reduceRight<TypeSyntax>((inner, rank) => ({ kind: 'array', element: inner, rank }), element);
  }

  private tuple(depth: number): TypeSyntax {
    const elements: TypeSyntax[] = [];
    const names: (string | undefined)[] = [];
    do {
      elements.push(this.type(depth + 1));
      names.push(this.word());
    } while (this.take(','));
    this.isValid &&= this.take(')') && elements.length > 1;
    return { kind: 'tuple', elements, names };
  }

  private name(depth: number): TypeSyntax {
    const isVerbatim = this.tokens[this.at]?.startsWith('@') ?? false;
    let alias: string | undefined;
    if (this.tokens[this.at + 1] === '::') {
      alias = this.word();
      this.at++;
    }
    const segments: NameSegment[] = [];
    do {
      const name = this.word();
      const args: TypeSyntax[] = [];
      if (this.take('<')) {
        do args.push(this.type(depth + 1));
        while (this.take(','));
        this.isValid &&= this.take('>');
      }
      this.isValid &&= name !== undefined;
      segments.push({ name: name ?? '', args });
    } while (this.take('.'));
    return { kind: 'name', alias, segments, isVerbatim };
  }
}

/** The last name in a type's text: `List` for `System.Collections.Generic.List<T>?`. */
export function simpleNameOf(text: TypeText): string | undefined {
  let syntax = parseType(text);
  if (syntax.kind === 'nullable') syntax = syntax.element;
  return syntax.kind === 'name' ? syntax.segments.at(-1)?.name : undefined;
}
