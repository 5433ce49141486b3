import { Token, type TokenRange, type Tokens } from '../source/tokens';
import { actsAsModifier } from '../syntax/grammar-gaps';
import { extensionBodyAt, NO_MATCH, typeEnd, typeParametersEnd, unionCasesAt, words } from '../syntax/lookahead';
import type { SyntaxNode } from '../syntax/node';
import { Modifier } from './model';

export type ItemKind =
  'using' | 'attributes' | 'namespace' | 'type' | 'enum' | 'block' | 'preview' | 'member' | 'statement';

/** A declaration, as far as brackets and keywords show it. Its tokens run from its first attribute to its last token. */
export interface Item extends TokenRange {
  readonly kind: ItemKind;
  readonly modifiers: number;
  /** What follows the attributes and modifiers, up to the body. */
  readonly header: TokenRange;
  /** The `{` of its body or its accessors. */
  readonly open?: number;
  /** Whether it is a property, an indexer or an event with accessors. */
  readonly isProperty: boolean;
  /** What follows `=>`, or the `=` of a property or of each variable of a field. */
  readonly values: readonly TokenRange[];
  readonly children: readonly Item[];
  /** The parsed header. */
  signature?: SyntaxNode;
}

const NONE: readonly never[] = [];
const MODIFIERS = new Map<string, number>([
  ...(
    [
      'Public',
      'Protected',
      'Internal',
      'Private',
      'File',
      'Static',
      'Abstract',
      'Virtual',
      'Override',
      'Sealed',
      'New',
      'Partial',
      'Readonly',
      'Const',
      'Ref',
      'Async',
      'Unsafe',
      'Extern',
      'Closed',
    ] as const
  ).map((name): [string, number] => [name.toLowerCase(), Modifier[name]]),
  ...['volatile', 'fixed', 'required', 'safe'].map((word): [string, number] => [word, 0]),
]);
const CONTEXTUAL_MODIFIERS = words('file partial async closed required safe');
const TYPE_KEYWORDS = words('class struct interface');

/** The declarations of a file. Their bodies are skipped by their brackets, and so cost nothing to parse. */
export function outlineOf(tokens: Tokens): Item[] {
  return new Outliner(tokens).items(0, tokens.count, true);
}

class Outliner {
  private hasFileScopedNamespace = false;

  constructor(private readonly tokens: Tokens) {}

  items(from: number, to: number, isTopLevel = false): Item[] {
    const items: Item[] = [];
    for (let at = from; at < to;) {
      const item = this.tokens.kind(at) === Token.Semicolon ? undefined : this.item(at, to, isTopLevel);
      if (item) items.push(item);
      at = Math.max(at + 1, item?.to ?? 0);
    }
    return items;
  }

  private item(from: number, limit: number, isTopLevel: boolean): Item {
    const { tokens } = this;
    if (
      tokens.kind(from) === Token.OpenBracket &&
      tokens.kind(from + 2) === Token.Colon &&
      (tokens.isWord(from + 1, 'assembly') || tokens.isWord(from + 1, 'module'))
    ) {
      const range = { from, to: tokens.after(from) };
      return {
        ...range,
        kind: 'attributes',
        modifiers: 0,
        header: range,
        isProperty: false,
        values: NONE,
        children: NONE,
      };
    }
    let at = from;
    while (at < limit && tokens.kind(at) === Token.OpenBracket) at = tokens.after(at);
    let modifiers = 0;
    for (let word = tokens.word(at); at < limit && this.isModifier(word, at); word = tokens.word(++at)) {
      // In `ref readonly int M()`, it is the result that is read-only.
      if (word !== 'readonly' || !(modifiers & Modifier.Ref)) modifiers |= MODIFIERS.get(word) ?? 0;
    }
    const kind = this.kindAt(at, isTopLevel);
    if (kind === 'member') return this.member(from, at, limit, modifiers);
    if (kind === 'statement') return this.statement(from, limit);
    return this.container(kind, from, at, limit, modifiers);
  }

  private isModifier(word: string, at: number): boolean {
    if (!CONTEXTUAL_MODIFIERS.has(word)) return MODIFIERS.has(word);
    // `file f;` is a field whose type is named `file`.
    const next = this.tokens.kind(at + 2);
    const isType =
      this.tokens.kind(at + 1) === Token.Word &&
      (next === Token.Semicolon || next === Token.Equals || next === Token.OpenBrace || next === Token.Comma);
    return !isType && actsAsModifier(this.tokens, at);
  }

  private kindAt(at: number, isTopLevel: boolean): ItemKind {
    const { tokens } = this;
    const word = tokens.word(at);
    if (word === 'namespace' || word === 'enum') return word;
    if (TYPE_KEYWORDS.has(word) || (word === 'union' && unionCasesAt(tokens, at) !== NO_MATCH)) return 'type';
    if (word === 'record' && tokens.kind(at + 1) === Token.Word && tokens.kind(at + 2) !== Token.Equals) return 'type';
    if (word === 'delegate' && tokens.kind(at + 1) !== Token.Star) return 'type';
    if (word === 'extension' && extensionBodyAt(tokens, at) !== NO_MATCH) return 'block';
    if ((word === 'implicit' || word === 'explicit') && tokens.isWord(at + 1, 'extension')) return 'preview';
    if (word === 'extension' && tokens.isWord(typeParametersEnd(tokens, at + 2), 'for')) return 'preview';
    if (word === 'alias' && tokens.isWord(at - 1, 'extern')) return 'using';
    if (word === 'global' && tokens.isWord(at + 1, 'using')) return 'using';
    // A using statement has a parenthesis, or a name after a type.
    if (word === 'using' && tokens.kind(at + 1) === Token.Word) {
      if (tokens.isWord(at + 1, 'static') || tokens.kind(typeEnd(tokens, at + 1)) !== Token.Word) return 'using';
    }
    return isTopLevel ? 'statement' : 'member';
  }

  /** Anything whose header runs up to `{` or `;`. */
  private container(kind: ItemKind, from: number, headerStart: number, limit: number, modifiers: number): Item {
    const { tokens } = this;
    const end = this.bodyStart(headerStart, limit);
    const header = { from: headerStart, to: end };
    const open = end < limit && tokens.kind(end) === Token.OpenBrace ? end : undefined;
    let to = Math.min(tokens.after(end), limit);
    let children: readonly Item[] = NONE;
    if (open !== undefined) {
      if (kind === 'namespace' || kind === 'type' || kind === 'block')
        children = this.items(open + 1, tokens.insideEnd(open));
      if (to < limit && tokens.kind(to) === Token.Semicolon) to++;
    } else if (kind === 'namespace' && !this.hasFileScopedNamespace) {
      this.hasFileScopedNamespace = true;
      children = this.items(to, limit);
      to = limit;
    }
    return { from, to, kind, modifiers, header, open, isProperty: false, values: NONE, children };
  }

  /** Only as much of a statement as keeps the walk from missing a type after it. */
  private statement(from: number, limit: number): Item {
    const { tokens } = this;
    let to = from;
    do to = Math.min(tokens.after(this.bodyStart(to, limit)), limit);
    while (
      to < limit &&
      tokens.kind(to - 1) === Token.CloseBrace &&
      tokens.kind(to) !== Token.Word &&
      tokens.kind(to) !== Token.OpenBracket
    );
    return {
      from,
      to,
      kind: 'statement',
      modifiers: 0,
      header: { from, to },
      isProperty: false,
      values: NONE,
      children: NONE,
    };
  }

  private bodyStart(from: number, limit: number): number {
    const { tokens } = this;
    let at = from;
    while (at < limit && tokens.kind(at) !== Token.OpenBrace && tokens.kind(at) !== Token.Semicolon)
      at = tokens.after(at);
    return Math.min(at, limit);
  }

  private member(from: number, headerStart: number, limit: number, modifiers: number): Item {
    const { tokens } = this;
    let at = headerStart;
    let parametersEnd: number | undefined;
    for (; at < limit; at = tokens.after(at)) {
      const kind = tokens.kind(at);
      if (kind === Token.OpenBrace || kind === Token.Semicolon || kind === Token.Equals) break;
      // An operator's token may hold `=`.
      if (tokens.isWord(at, 'operator')) while (at + 1 < limit && tokens.kind(at + 1) !== Token.OpenParen) at++;
      if (kind === Token.OpenParen && this.followsParameters(tokens.after(at))) parametersEnd ??= tokens.after(at);
    }
    at = Math.min(at, limit);
    // The arguments for another constructor are code, like a body.
    let headerEnd = parametersEnd !== undefined && tokens.kind(parametersEnd) === Token.Colon ? parametersEnd : at;
    const open = at < limit && tokens.kind(at) === Token.OpenBrace ? at : undefined;
    const isArrow = tokens.isArrow(at);
    const isProperty = parametersEnd === undefined && (open !== undefined || isArrow);
    if (open !== undefined) at = Math.min(tokens.after(open), limit);

    let values: readonly TokenRange[] = NONE;
    let to = open === undefined ? at + 1 : at;
    if (at < limit && tokens.kind(at) === Token.Equals && (open === undefined || isProperty)) {
      const end = tokens.find(Token.Semicolon, at, limit);
      const isField = open === undefined && !isArrow;
      values = isField ? this.fieldValues(at, end) : [{ from: at + (isArrow ? 2 : 1), to: end }];
      if (isField) headerEnd = end;
      to = end + 1;
    }
    const header = { from: headerStart, to: headerEnd };
    return {
      from,
      to: Math.min(to, limit),
      kind: 'member',
      modifiers,
      header,
      open,
      isProperty,
      values,
      children: NONE,
    };
  }

  /** Tells a parameter list from a tuple type by what comes after it. */
  private followsParameters(at: number): boolean {
    const { tokens } = this;
    const kind = tokens.kind(at);
    if (kind === Token.Word) return tokens.isWord(at, 'where') && tokens.kind(at + 2) === Token.Colon;
    return kind === Token.OpenBrace || kind === Token.Semicolon || kind === Token.Equals || kind === Token.Colon;
  }

  /** A comma ends a value only where more variables follow it, and not in `new Map<A, B, C>()`. */
  private fieldValues(equals: number, end: number): TokenRange[] {
    const { tokens } = this;
    const values: TokenRange[] = [];
    let from = equals + 1;
    for (let comma = tokens.find(Token.Comma, from, end); comma < end;) {
      let next = comma;
      while (tokens.kind(next) === Token.Comma && tokens.kind(next + 1) === Token.Word) next += 2;
      if (next > comma && (next === end || tokens.isAssignment(next))) {
        values.push({ from, to: comma });
        from = next + 1;
      }
      comma = tokens.find(Token.Comma, Math.max(next, comma + 1), end);
    }
    return from > end ? values : [...values, { from, to: end }];
  }
}
