import type { Span } from '../core/span';

export interface Preprocessed {
  /** The text with comments, directives and inactive branches blanked. */
  readonly code: string;
  readonly comments: readonly Span[];
  readonly directives: readonly Span[];
  readonly inactiveRegions: readonly Span[];
  readonly conditionalRegions: readonly (Span & { readonly symbols: readonly string[] })[];
}

const TOKEN = /\/\/.*|\/\*[^]*?\*\/|^[ \t]*#.*|("{3,})[^]*?\1|(?:@\$?|\$@)"(?:[^"]|"")*"|"(?:[^"\\\r\n]|\\.)*"|'(?:[^'\\\r\n]|\\.)+'/gm;
const DIRECTIVE = /^[ \t]*#.*/gm;

function evaluate(condition: string, defined: ReadonlySet<string>): boolean {
  const tokens = condition.match(/\w+|&&|\|\||[=!]=|[!()]/g) ?? [];
  let at = 0;
  const unary = (): boolean => {
    const token = tokens[at++];
    if (token === '!') return !unary();
    if (token !== '(') return token === 'true' || defined.has(token ?? '');
    const value = binary(0);
    at++;
    return value;
  };
  const levels = [['||'], ['&&'], ['==', '!=']];
  const binary = (level: number): boolean => {
    if (level === levels.length) return unary();
    let left = binary(level + 1);
    while (levels[level]!.includes(tokens[at] ?? '')) {
      const [token, right] = [tokens[at++], binary(level + 1)];
      left = token === '||' ? left || right : token === '&&' ? left && right : (left === right) === (token === '==');
    }
    return left;
  };
  return binary(0);
}

export function conditionSymbols(text: string): string[] {
  return [...new Set([...text.matchAll(/^[ \t]*#\s*(?:el)?if\b([^/\r\n]*)/gm)].flatMap((match) => match[1]!.match(/\w+/g) ?? []))].sort();
}

export function preprocess(text: string, defines: readonly string[]): Preprocessed {
  const defined = new Set(defines);
  const [comments, directives, inactiveRegions]: [Span[], Span[], Span[]] = [[], [], []];
  const conditionalRegions: (Span & { symbols: string[] })[] = [];
  const open: { isActive: boolean; isTaken: boolean; start: number; symbols: string[] }[] = [];
  let code = '';
  const blank = (start: number, end: number): void => {
    code += text.slice(code.length, start) + text.slice(start, end).replace(/[^\r\n]/g, ' ');
  };
  for (let at = 0; ;) {
    const isActive = open.every((each) => each.isActive);
    const pattern = isActive ? TOKEN : DIRECTIVE;
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (!isActive) {
      inactiveRegions.push({ start: at, end: match?.index ?? text.length });
      blank(at, match?.index ?? text.length);
    }
    if (!match) break;
    const span = { start: match.index, end: (at = pattern.lastIndex) };
    const [, word, rest = ''] = /^\s*#\s*(\w*)([^/]*)/.exec(match[0]) ?? [];
    if (word === undefined && !match[0].startsWith('/')) continue;
    blank(span.start, span.end);
    (word === undefined ? comments : directives).push(span);
    if (word === 'define' && isActive) defined.add(rest.trim());
    if (word === 'undef' && isActive) defined.delete(rest.trim());
    if (word !== 'if' && word !== 'elif' && word !== 'else' && word !== 'endif') continue;
    const before = word === 'if' ? undefined : open.pop();
    if (before && isActive) conditionalRegions.push({ start: before.start, end: span.start, symbols: before.symbols });
    const holds = !before?.isTaken && (word === 'else' || evaluate(rest, defined));
    const symbols = [...(before?.symbols ?? []), ...(rest.match(/\w+/g) ?? [])];
    if (word !== 'endif') open.push({ isActive: holds, isTaken: holds || before?.isTaken === true, start: at, symbols });
  }
  return { code: code + text.slice(code.length), comments, directives, inactiveRegions, conditionalRegions };
}
