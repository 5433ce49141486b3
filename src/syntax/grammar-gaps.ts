import { Token, type TokenRange, type Tokens } from '../source/tokens';
import {
  extensionBodyAt,
  isRank,
  KEYWORD_TYPES,
  KEYWORDS,
  listItems,
  NO_MATCH,
  opensPattern,
  patternEnd,
  startsExpression,
  testedTypeEnd,
  typeArgumentsEnd,
  typeEnd,
  typeParametersEnd,
  unionCasesAt,
  words,
} from './lookahead';
import { type Masks, NAME } from './masks';
import { maskFunctionPointer, maskPointerOperator } from './pointer-gaps';

const BEFORE_PATTERN = words('is not and or case');
const BEFORE_SUBPATTERN = new Set([Token.OpenBrace, Token.OpenParen, Token.OpenBracket, Token.Comma, Token.Colon]);
const BEFORE_RANGE_VARIABLE = words('from let join into');
const AFTER_NAME = words('is as in switch with when and or select where orderby group by on equals into let join');
const ASSIGNMENT = /^(?:[-+*/%&|^]|\?\?|<<|>>>?)?=(?![=>])/;
const LONGEST_OPERATOR = '>>>='.length;
const UNUSUAL_NAME = /[^\w@]/;

type WordMasker = (tokens: Tokens, at: number, masks: Masks) => void;

/** Masks what the grammar rejects or misreads, as far as the tokens alone show it. */
export function maskGrammarGaps(tokens: Tokens, { from, to }: TokenRange, masks: Masks): void {
  let createdTypeEnd = NO_MATCH;
  let certainTypeEnd = NO_MATCH;
  for (let at = from; at < to; at++) {
    switch (tokens.kind(at)) {
      case Token.Word: {
        const word = tokens.word(at);
        if (word === 'new' || word === 'stackalloc') createdTypeEnd = certainTypeEnd = typeEnd(tokens, at + 1);
        else if (word === 'foreach') certainTypeEnd = typeEnd(tokens, at + 2);
        else if (word === 'is' || word === 'as') certainTypeEnd = fenceTypeTest(tokens, at, masks);
        else if (UNUSUAL_NAME.test(word)) masks.replace(at, NAME);
        else WORD_MASKERS.get(word)?.(tokens, at, masks);
        break;
      }
      case Token.Question:
        // The grammar gives `?.` the precedence of `?:`, and so takes `a + b` for the receiver in `a + b?.C`.
        if (at + 1 !== createdTypeEnd && isNullConditional(tokens, at)) masks.hideNullConditional(at);
        break;
      case Token.Less:
        // The parser follows only a few readings at a time, and nested type arguments can crowd out the right one.
        if (at >= certainTypeEnd) certainTypeEnd = nestedCallArgumentsEnd(tokens, at);
        if (at < certainTypeEnd) masks.forceTypeArguments(at);
        break;
      case Token.CloseParen:
        // A call that returns by reference can be assigned to, but for the grammar only a member of its result can.
        if (startsAssignment(tokens, at + 1) && endsCall(tokens, at)) masks.append(at, `.${NAME}`);
        break;
      case Token.Star:
      case Token.Ampersand:
        maskPointerOperator(tokens, at, masks);
        break;
      // The grammar's scanner has faults in the rarer kinds of interpolated string, so all become the plainest.
      case Token.StringStart:
        masks.replace(at, '$"');
        if (tokens.partner(at) === at + 1) masks.append(at, 'x');
        // Right after a block, it does not see that such a string starts.
        if (tokens.kind(at - 1) === Token.CloseBrace) {
          masks.prepend(at, '(');
          masks.append(tokens.partner(at), ')');
        }
        break;
      case Token.StringText:
        masks.replace(at, 'x');
        break;
      case Token.HoleStart:
        masks.replace(at, '{');
        break;
      case Token.HoleFormat:
        masks.replace(at, ':x');
        break;
      case Token.HoleEnd:
        masks.replace(at, '}');
        break;
      case Token.StringEnd:
        masks.replace(at, '"');
        break;
    }
  }
}

/** The end of the type arguments of a call, unless they are plain names, and so might be type parameters. */
function nestedCallArgumentsEnd(tokens: Tokens, less: number): number {
  if (tokens.kind(less - 1) !== Token.Word || typeParametersEnd(tokens, less) !== NO_MATCH) return NO_MATCH;
  const end = typeArgumentsEnd(tokens, less);
  return tokens.kind(end) === Token.OpenParen && !BEFORE_PATTERN.has(tokens.word(less - 1)) ? end : NO_MATCH;
}

function startsAssignment(tokens: Tokens, at: number): boolean {
  const start = tokens.start(at);
  return ASSIGNMENT.test(tokens.text.slice(start, start + LONGEST_OPERATOR));
}

function endsCall(tokens: Tokens, close: number): boolean {
  const before = tokens.partner(close) - 1;
  const word = tokens.word(before);
  if (tokens.kind(before) === Token.Greater) return !tokens.isArrow(before - 1);
  return word !== '' && word !== 'var' && !KEYWORDS.has(word);
}

function isNullConditional(tokens: Tokens, at: number): boolean {
  if (tokens.isPair(at - 1, Token.Question, Token.Question)) return false;
  if (tokens.kind(at + 1) === Token.Dot) return !tokens.isPair(at + 1, Token.Dot, Token.Dot);
  if (tokens.kind(at + 1) !== Token.OpenBracket || isRank(tokens, at + 1)) return false;
  // In `a ? b?[0] : c` and `a ? [0] : c`, only the layout is a cheap clue.
  return tokens.kind(tokens.after(at + 1)) !== Token.Colon || (tokens.touchesNext(at - 1) && tokens.touchesNext(at));
}

/** Whether a contextual keyword is followed by more of a declaration or a lambda. */
export function actsAsModifier(tokens: Tokens, at: number): boolean {
  if (tokens.kind(at + 1) === Token.Word) return !AFTER_NAME.has(tokens.word(at + 1)) || tokens.isArrow(at + 2);
  if (tokens.kind(at + 1) !== Token.OpenParen) return false;
  return tokens.isArrow(tokens.after(at + 1)) || tokens.kind(typeEnd(tokens, at + 1)) === Token.Word;
}

const maskModifierAsName: WordMasker = (tokens, at, masks) => {
  if (!actsAsModifier(tokens, at)) masks.replace(at, NAME);
};

const maskNewModifier: WordMasker = (tokens, at, masks) => {
  const next = tokens.word(at + 1);
  const isBeforeKeyword = KEYWORDS.has(next) ? !AFTER_NAME.has(next) : next === 'record' || next === 'partial';
  if (isBeforeKeyword) masks.disguise(at, 'sealed');
};

const maskOperatorAsName: WordMasker = (tokens, at, masks) => {
  if (!startsExpression(tokens, at + 1) && !opensPattern(tokens, at + 1)) masks.replace(at, NAME);
};

const hideLabel: WordMasker = (tokens, at, masks) => {
  if (tokens.kind(at + 1) === Token.Word && tokens.kind(at + 2) === Token.Semicolon)
    masks.replace(at, tokens.word(at), at + 1);
};

/**
 * The grammar lets a pattern run on over `&&`, or stop before `.`. Inside a property pattern it can do neither.
 * A name after a type makes sure that it is read as one. Gives the end of the type that the pattern starts with.
 */
function fenceTypeTest(tokens: Tokens, at: number, masks: Masks): number {
  const isCast = tokens.isWord(at, 'as');
  const endOfType = testedTypeEnd(tokens, at + 1);
  const end = isCast ? endOfType : patternEnd(tokens, at + 1);
  if (end <= at + 1) return NO_MATCH;
  const isPositional = !isCast && tokens.kind(at + 1) === Token.OpenParen && tokens.after(at + 1) === end;
  // `int.MaxValue` can only be a constant.
  const isConstant = KEYWORD_TYPES.has(tokens.word(at + 1)) && tokens.kind(at + 2) === Token.Dot;
  maskTupleTypes(tokens, { from: at + 1, to: end }, masks);
  if (isCast) masks.disguise(at, 'is');
  masks.prepend(at + 1, ` {${NAME}:`);
  masks.append(end - 1, end === endOfType && !isPositional && !isConstant ? ` ${NAME}}${NAME} ` : `}${NAME} `);
  return BEFORE_PATTERN.has(tokens.word(at + 1)) ? NO_MATCH : endOfType;
}

/** In a pattern, the grammar knows no tuple type, so one that `[]` or `?` follows is shown as a name. */
function maskTupleTypes(tokens: Tokens, { from, to }: TokenRange, masks: Masks): void {
  for (let at = from; at < to; at++) {
    if (tokens.kind(at) !== Token.OpenParen || Math.min(testedTypeEnd(tokens, at), to) <= tokens.after(at)) continue;
    masks.replace(at, NAME, tokens.partner(at));
    at = tokens.partner(at);
  }
}

function maskPatternAt(tokens: Tokens, from: number, masks: Masks): void {
  maskTupleTypes(tokens, { from, to: patternEnd(tokens, from) }, masks);
}

const maskSwitchArms: WordMasker = (tokens, at, masks) => {
  if (tokens.kind(at + 1) !== Token.OpenBrace) return;
  for (const { from } of listItems(tokens, at + 2, tokens.partner(at + 1))) maskPatternAt(tokens, from, masks);
};

/** The grammar has no indexers and constants in an extension block, so it is shown a class after an empty block. */
const maskExtensionBody: WordMasker = (tokens, at, masks) => {
  const open = extensionBodyAt(tokens, at);
  for (let inner = open + 1; open !== NO_MATCH && inner < tokens.partner(open); inner = tokens.after(inner)) {
    const isIndexer = tokens.isWord(inner, 'this') && tokens.kind(inner + 1) === Token.OpenBracket;
    if (isIndexer || tokens.isWord(inner, 'const')) return masks.prepend(open, `{}class ${NAME}`);
  }
};

const WORD_MASKERS = new Map<string, WordMasker>([
  ['async', maskModifierAsName],
  ['partial', maskModifierAsName],
  ['required', maskModifierAsName],
  ['and', maskOperatorAsName],
  ['or', maskOperatorAsName],
  ['not', maskOperatorAsName],
  ['with', maskOperatorAsName],
  ['closed', maskNewModifier],
  ['safe', maskNewModifier],
  ['break', hideLabel],
  ['continue', hideLabel],
  ['extension', maskExtensionBody],
  ['delegate', maskFunctionPointer],
  ['switch', maskSwitchArms],
  ['case', (tokens, at, masks) => maskPatternAt(tokens, at + 1, masks)],
  // In a pattern, the grammar takes it for a type with a positional pattern.
  [
    'nameof',
    (tokens, at, masks) => {
      const mayBePattern = BEFORE_PATTERN.has(tokens.word(at - 1)) || BEFORE_SUBPATTERN.has(tokens.kind(at - 1));
      if (mayBePattern && tokens.kind(at + 1) === Token.OpenParen) masks.append(tokens.partner(at + 1), '!');
    },
  ],
  [
    'await',
    (tokens, at, masks) => {
      if (!startsExpression(tokens, at + 1) && tokens.kind(at + 1) !== Token.Star) masks.replace(at, NAME);
    },
  ],
  [
    '_',
    (tokens, at, masks) => {
      if (BEFORE_RANGE_VARIABLE.has(tokens.word(at - 1)) || tokens.isWord(at + 1, 'in')) masks.replace(at, NAME);
    },
  ],
  [
    'allows',
    (tokens, at, masks) => {
      if (tokens.isWord(at + 1, 'ref') && tokens.isWord(at + 2, 'struct')) masks.replace(at, NAME, at + 2);
    },
  ],
  [
    'union',
    (tokens, at, masks) => {
      const open = unionCasesAt(tokens, at);
      if (open === NO_MATCH) return;
      masks.disguise(at, 'struct');
      masks.replace(open, '()', tokens.partner(open));
    },
  ],
]);
