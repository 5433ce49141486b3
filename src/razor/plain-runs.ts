// Patterns for the long stretches in which markup and C# do not meet, so that the readers pass each in one step.
// Where one does not match, the readers go token by token. No two alternatives start alike, so a failure is quick.

/** Bounds the stack of the regular expression engine. */
const MANY = '{0,500}';
const MAX_ELEMENT_DEPTH = 3;
const MAX_BRACKET_DEPTH = 4;

const TEXT = '[^@<]*';
const ATTRIBUTES = String.raw`(?:\s+[\w:.-]+(?:="[^"@]*")?)${MANY}\s*`;

/** Each level has one group, for the element's name. */
function elementsFrom(level: number): string {
  if (level > MAX_ELEMENT_DEPTH) return TEXT;
  const backReference = `\\${level}`;
  const element = String.raw`<([A-Za-z][\w.-]*)${ATTRIBUTES}(?:/>|>${elementsFrom(level + 1)}</${backReference}>)`;
  return `${TEXT}(?:${element}${TEXT})${MANY}`;
}

/** Text and whole elements without an `@`. */
export const MARKUP_WITHOUT_CODE = new RegExp(elementsFrom(1), 'y');

const LINE_ENDS = String.raw`\r\n\x85\u2028\u2029`;
const SIMPLE_TOKENS = String.raw`[^()[\]{}"'$@/#<]*`;
const OTHER_TOKEN = [
  // Markup starts only where a statement can.
  String.raw`(?<=\w ?)<`,
  String.raw`"(?!"")[^"\\${LINE_ENDS}]*"`,
  String.raw`\$"(?!"")[^"\\{${LINE_ENDS}]*(?:\{[\w.]+\}[^"\\{${LINE_ENDS}]*)${MANY}"`,
  String.raw`/(?:/[^${LINE_ENDS}]*[\r\n]|(?![/*]))`,
].join('|');

/** Each level has a group for `(` and one for `[`. A reference to a group matches only where that group is not set. */
function bracketsFrom(level: number): string {
  const part = level < MAX_BRACKET_DEPTH ? `${bracketsFrom(level + 1)}|${OTHER_TOKEN}` : OTHER_TOKEN;
  const [notRound, notSquare] = [`\\${2 * level - 1}`, `\\${2 * level}`];
  const closer = String.raw`(?:(?!${notRound})\)|(?!${notSquare})\]|${notRound}${notSquare}\})`;
  return String.raw`(?:(\()|(\[)|\{)${SIMPLE_TOKENS}(?:(?:${part})${SIMPLE_TOKENS})${MANY}${closer}`;
}

/** A pair of brackets with nothing but C# between them. */
export const BRACKETS_WITHOUT_MARKUP = new RegExp(bracketsFrom(1), 'y');
