import { findOutsideGroups } from '../../source/brackets';

/** What the text after a name says about its use, without parsing. */
export interface CallShape {
  readonly hasTypeArguments: boolean;
  /** Each argument's text; a comma between type arguments splits one in two. Absent when the name is not called. */
  readonly args?: readonly string[];
}

const CALL_START = /\s*(<(?:[^;(){}=]|\([^;(){}=]*\)){1,500}?>)?\s*\(/y;
const IN_ARGUMENTS = /[{}()[\]"',]/g;
const UNTYPED = /^(\w+\s*:(?!:)\s*)?[(\s]*(null\b|default\b|new\s*\(|\[|0\s*$|out\s+(var\b|_)|\$|delegate\b)|(=>|\breturn|[?:,])\s*(null\b|default\b|new\s*\(|\[)|\bthrow\b/;

export function callShapeAfter(code: string, offset: number): CallShape {
  CALL_START.lastIndex = offset;
  const start = CALL_START.exec(code);
  if (!start) return { hasTypeArguments: true };
  const args: string[] = [];
  for (let at = CALL_START.lastIndex - 1; at >= 0 && code[at] !== ')';) {
    const from = at + 1;
    at = findOutsideGroups(code, from, IN_ARGUMENTS, ',)');
    const text = at < 0 ? '' : code.slice(from, at).trim();
    if (text !== '') args.push(text);
  }
  return { hasTypeArguments: start[1] !== undefined, args };
}

/** Whether the call may have `count` arguments, of which those at `untyped` have no type of their own. */
export function mayHaveArguments(args: readonly string[], count: number, untyped: readonly number[]): boolean {
  const isPlain = !args.some((text) => /^\w+\s*:(?!:)/.test(text) || text.split('<').length > text.replaceAll('=>', '').split('>').length);
  if (!isPlain) return count <= args.length && (untyped.length === 0 || args.some((text) => UNTYPED.test(text)));
  return count === args.length && untyped.every((index) => UNTYPED.test(args[index]!));
}
