import { createContext, runInContext, type Context } from 'node:vm';
import { getOrAdd } from '../../core/collections';
import type { Result } from './members';

const TIME_LIMIT_MS = 1000;
/** Syntax that .NET has and JavaScript would read as something else. */
const FOREIGN_SYNTAX = /\\[AZzpPGe]|-\[/;

const results = new Map<string, Result | undefined>();
const slowPatterns = new Set<string>();
let sandbox: Context | undefined;

export function regexIsMatch(input: string, pattern: string, options = ''): Result | undefined {
  return withRegex(['test', input], pattern, options, (regex) => regex.test(input));
}

export function regexReplace(input: string, pattern: string, replacement: string, options = ''): Result | undefined {
  const translated = replacement
    .replace(/\$\{(\d+)\}/g, '$$$1')
    .replace(/\$\{(\w+)\}/g, '$$<$1>')
    .replace(/\$0/g, '$$&');
  return withRegex(['replace', input, replacement], pattern, options, (regex) => input.replace(regex, translated));
}

export function regexMatch(input: string, pattern: string, options = ''): Result | undefined {
  const capture = (value: string | undefined): Record<string, Result> => ({
    value: value ?? '',
    tostring: value ?? '',
    success: value !== undefined,
  });
  return withRegex(['match', input], pattern, options, (regex) => {
    const match = regex.exec(input);
    const captures = match ? [...match.entries(), ...Object.entries(match.groups ?? {})] : [];
    return {
      ...capture(match?.[0]),
      groups: Object.fromEntries(captures.map(([key, value]) => [key, capture(value)])),
    };
  });
}

/** Undefined for a pattern that JavaScript cannot read, or that backtracks past the time limit. */
function withRegex(
  key: string[],
  pattern: string,
  options: string,
  use: (regex: RegExp) => Result,
): Result | undefined {
  if (FOREIGN_SYNTAX.test(pattern) || slowPatterns.has(pattern) || !/^$|^[\w.]*\b(IgnoreCase|None)$/.test(options))
    return undefined;
  return getOrAdd(results, JSON.stringify([key, pattern, options]), () => {
    const flags = options.endsWith('IgnoreCase') || pattern.startsWith('(?i)') ? 'gi' : 'g';
    sandbox ??= createContext();
    sandbox.work = (): Result => use(new RegExp(pattern.replace(/^\(\?i\)/, ''), flags));
    try {
      // Only a script's time limit can interrupt a match.
      return runInContext('work()', sandbox, { timeout: TIME_LIMIT_MS }) as Result;
    } catch {
      slowPatterns.add(pattern);
      return undefined;
    }
  });
}
