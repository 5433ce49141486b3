import { resolveWritten } from '../../core/paths';
import { compareVersions } from '../model/framework';
import { expand, MAX_NESTING, type Scope } from './expand';
import { closingParenthesis } from './scan';
import { isToolsPath, toolsFileExists } from './tools';
import { and, isUnknown, knownPieces, not, or, splitList, unescape, unknown, whollyUnknown, type Truth } from './value';

type Test = (scope: Scope, folder: string) => Truth;

class Malformed extends Error {}

const parsed = new Map<string, Test>();

/** A condition that MSBuild would reject is unknown. `Exists` looks in `folder`. */
export function evaluateCondition(text: string | undefined, scope: Scope, folder = scope.projectFolder): Truth {
  if (text === undefined) return true;
  let test = parsed.get(text);
  if (!test) parsed.set(text, (test = parse(text)));
  return test(scope, folder);
}

function parse(text: string): Test {
  if (text.trim() === '') return () => true;
  try {
    return new Parser(text).whole();
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    return () => unknown(`the condition ${text}`);
  }
}

class Parser {
  private offset = 0;

  constructor(private readonly text: string) {}

  whole(): Test {
    const test = this.disjunction(0);
    this.expect(/$/y);
    return test;
  }

  private disjunction(depth: number): Test {
    const tests = [this.conjunction(depth)];
    while (this.take(/or\b/iy)) tests.push(this.conjunction(depth));
    return (scope, folder) =>
      tests.reduce<Truth>((truth, test) => truth === true || or(truth, test(scope, folder)), false);
  }

  private conjunction(depth: number): Test {
    const tests = [this.factor(depth)];
    while (this.take(/and\b/iy)) tests.push(this.factor(depth));
    return (scope, folder) =>
      tests.reduce<Truth>((truth, test) => truth !== false && and(truth, test(scope, folder)), true);
  }

  private factor(depth: number): Test {
    if (depth > MAX_NESTING) throw new Malformed();
    if (this.take(/!/y)) {
      const operand = this.factor(depth + 1);
      return (scope, folder) => not(operand(scope, folder));
    }
    if (this.take(/\(/y)) {
      const inner = this.disjunction(depth + 1);
      this.expect(/\)/y);
      return inner;
    }
    const call = this.take(/(?:exists|hastrailingslash)\s*\(/iy);
    const left = this.operand();
    if (call) {
      this.expect(/\)/y);
      const test = /^e/i.test(call) ? exists : hasTrailingSlash;
      return (scope, folder) => test(valueOf(left, scope), scope, folder);
    }
    const operator = this.take(/[=!]=|[<>]=?/y);
    if (!operator) return (scope) => this.asBoolean(valueOf(left, scope));
    const right = this.operand();
    return (scope) => this.compare(valueOf(left, scope), operator, valueOf(right, scope));
  }

  private operand(): string {
    const opening = this.take(/'|(?=[$@%]\()/y);
    if (opening === undefined) return this.expect(/(?!(?:and|or)\b)[\w.+-]+/iy);
    const start = this.offset;
    do {
      if (this.offset >= this.text.length) throw new Malformed();
      if (this.text[this.offset] === "'") return this.text.slice(start, this.offset++);
      const isReference = '$@%'.includes(this.text[this.offset]!) && this.text[this.offset + 1] === '(';
      this.offset = (isReference ? closingParenthesis(this.text, this.offset + 1) : this.offset) + 1;
      if (this.offset === 0) throw new Malformed();
    } while (opening);
    return this.text.slice(start, this.offset);
  }

  private asBoolean(value: string): Truth {
    return isUnknown(value) ? whollyUnknown(value) : (booleanOf(value) ?? unknown(`the condition ${this.text}`));
  }

  private compare(left: string, operator: string, right: string): Truth {
    if (operator === '==') return areEqual(left, right);
    if (operator === '!=') return not(areEqual(left, right));
    if (isUnknown(left + right)) return whollyUnknown(left + right);
    const order = orderOf(left, right);
    if (order === undefined) return unknown(`the condition ${this.text}`);
    return order === 0 ? operator.endsWith('=') : order < 0 === operator.startsWith('<');
  }

  private take(token: RegExp): string | undefined {
    while (this.text.charCodeAt(this.offset) <= 32) this.offset++;
    token.lastIndex = this.offset;
    const match = token.exec(this.text)?.[0];
    this.offset += match?.length ?? 0;
    return match;
  }

  private expect(token: RegExp): string {
    const match = this.take(token);
    if (match === undefined) throw new Malformed();
    return match;
  }
}

function valueOf(operand: string, scope: Scope): string {
  const value = expand(operand, scope);
  if (!/[@%]\(/.test(value)) return value;
  return scope.expandItems?.(value) ?? unknown(operand);
}

function booleanOf(value: string): boolean | undefined {
  if (/^(true|on|yes|!false|!off|!no)$/i.test(value)) return true;
  return /^(false|off|no|!true|!on|!yes)$/i.test(value) ? false : undefined;
}

function numberOf(value: string): number | undefined {
  return /^(?:[+-]?(?:\d+(?:\.\d*)?|\.\d+)|0x[\da-f]+)$/i.test(value) ? Number(value) : undefined;
}

function areEqual(left: string, right: string): Truth {
  if (isUnknown(left) || isUnknown(right)) {
    return mayEqual(left, right) && mayEqual(right, left) && whollyUnknown(left + right);
  }
  const [a, b] = [left, right].map((value) => numberOf(value) ?? booleanOf(value) ?? unescape(value).toLowerCase());
  return a === b;
}

/** `Release|<unknown>` cannot be `Debug|AnyCPU`, whatever the unknown part is. */
function mayEqual(partial: string, other: string): boolean {
  if (
    partial === whollyUnknown(partial) ||
    isUnknown(other) ||
    numberOf(other) !== undefined ||
    booleanOf(other) !== undefined
  )
    return true;
  const text = unescape(other).toLowerCase();
  // Only separators tell entries apart in a list with unknown entries, so they say nothing.
  return knownPieces(partial)
    .flatMap(splitList)
    .every((piece) => text.includes(unescape(piece).toLowerCase()));
}

function orderOf(left: string, right: string): number | undefined {
  const [a, b] = [numberOf(left), numberOf(right)];
  if (a !== undefined && b !== undefined) return a - b;
  const [first, second] = [left, right].map((value) => {
    if (!/^\d+(\.\d+){0,3}$/.test(value)) return undefined;
    // A part that is left out is less than zero, as in System.Version.
    return [...value.split('.').map(Number), -1, -1, -1].slice(0, 4);
  });
  return first && second && compareVersions(first, second);
}

function exists(value: string, { disk }: Scope, folder: string): Truth {
  if (isUnknown(value)) return whollyUnknown(value);
  if (isToolsPath(value)) return toolsFileExists(value);
  const paths = splitList(value);
  return paths.length > 0 && paths.every((path) => disk.find(resolveWritten(folder, unescape(path))) !== undefined);
}

function hasTrailingSlash(value: string): Truth {
  return /[\\/]$/.test(value) || (isUnknown(value) && whollyUnknown(value));
}
