/** What the text after a name says about its use, without parsing. */
export interface CallShape {
  readonly hasTypeArguments: boolean;
  /** Each argument's text; a comma between type arguments splits one in two. Absent when the name is not called. */
  readonly args?: readonly string[] | 'unread';
  /** It is not called and is part of a larger expression, as in `i < list.Count`, so it is no method group. */
  readonly isOperand?: boolean;
}

const CALL_START = /\s*(<(?:[^;(){}=]|\([^;(){}=]*\)){1,500}?>)?\s*\(/y;
const IN_ARGUMENTS = /[{}()[\],]|"""|@\$?"(?:[^"]|"")*"|"(?:[^"\\\r\n]|\\.)*"|'(?:[^'\\\r\n]|\\.)+'/g;
const OPERATOR_AFTER = /\s*(?:[-+*/%&|^>.[=]|[!<]=)|\s+<\s/y;
const OPERATOR_BEFORE = /(?<=(?:[-+*/%<]|[<>!=]=|\s>)\s*[\w.]+)/y;
const LAMBDA_OR_STRING = /^(?:(?:async|static)\s+)*(?:\w+|\([\w\s,]*\))\s*=>|^"[^"]*"$/;
const UNTYPED =
  /^(\w+\s*:(?!:)\s*)?[(\s]*(null\b|default\b|new\s*\(|\[|0\s*$|out\s+(var\b|_)|\$|delegate\b)|(=>|\breturn|[?:,])\s*(null\b|default\b|new\s*\(|\[)|\bthrow\b/;

export function callShapeOf(code: string, nameStart: number, nameEnd: number): CallShape {
  CALL_START.lastIndex = nameEnd;
  const start = CALL_START.exec(code);
  if (!start) return { hasTypeArguments: true, isOperand: isOperand(code, nameStart, nameEnd) };
  return { hasTypeArguments: start[1] !== undefined, args: splitArguments(code, CALL_START.lastIndex) };
}

function isOperand(code: string, nameStart: number, nameEnd: number): boolean {
  OPERATOR_AFTER.lastIndex = nameEnd;
  OPERATOR_BEFORE.lastIndex = nameStart;
  return OPERATOR_AFTER.test(code) || OPERATOR_BEFORE.test(code);
}

function splitArguments(code: string, start: number): string[] | 'unread' {
  const args: string[] = [];
  let [from, depth] = [start, 0];
  IN_ARGUMENTS.lastIndex = start;
  for (let match = IN_ARGUMENTS.exec(code); match; match = IN_ARGUMENTS.exec(code)) {
    const [token] = match;
    // A raw string, or a string inside an interpolation, takes more than this to step over.
    if (token === '"""' || (token.endsWith('"') && token.lastIndexOf('{') > token.lastIndexOf('}'))) break;
    if (token.length > 1) continue;
    if ('{(['.includes(token)) depth++;
    else if (depth > 0) depth -= token === ',' ? 0 : 1;
    else {
      args.push(code.slice(from, match.index).trim());
      from = match.index + 1;
      if (token !== ',') return args.filter((text) => text !== '');
    }
  }
  return 'unread';
}

/** Whether the call may have `count` arguments, of which those at `untyped` have no type of their own. */
export function mayHaveArguments(args: readonly string[], count: number, untyped: readonly number[]): boolean {
  if (!arePlain(args)) return count <= args.length && (untyped.length === 0 || args.some((text) => UNTYPED.test(text)));
  return count === args.length && untyped.every((index) => UNTYPED.test(args[index]!));
}

/** Whether the arguments at these positions are certainly no values of a delegate type. */
export function areNoDelegates(args: readonly string[], positions: readonly number[]): boolean {
  const before = args.slice(0, Math.max(...positions));
  return arePlain(before) && positions.every((index) => LAMBDA_OR_STRING.test(args[index] ?? ''));
}

/** Each text is one argument, in the place of its parameter. */
function arePlain(args: readonly string[]): boolean {
  return !args.some((text) => /^\w+\s*:(?!:)/.test(text) || opensTypeArguments(text));
}

export function mayHaveArgumentCount(args: readonly string[], least: number, most: number): boolean {
  return args.length >= least && (args.length <= most || args.some(opensTypeArguments));
}

function opensTypeArguments(text: string): boolean {
  return text.includes('<') && text.split('<').length > text.replaceAll('=>', '').split('>').length;
}
