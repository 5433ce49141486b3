// Patterns for the long stretches in which markup and C# do not meet, so that the readers pass each in one step.
// Where one does not match, the readers go token by token. No two alternatives start alike, so a failure is quick.

/** Bounds the stack of the regular expression engine. */
const MANY = '{0,500}';
const MAX_ELEMENT_DEPTH = 3;
const MAX_BRACKET_DEPTH = 4;

export const CONTROL_WORDS = 'if|for|foreach|while|do|switch|lock|try|using';

const TEXT = '[^@<]*';
/** A name alone uses no member that a rule asks about. */
const NAME_ALONE = String.raw`(?!(?:await|${CONTROL_WORDS})\b)[A-Za-z_]\w*`;
const VALUE = `"(?:[^"@]*|@${NAME_ALONE})"`;
const ATTRIBUTE = String.raw`[\w:.-]+=${VALUE}`;
/** In a view, such an attribute's name is an expression. */
const DIRECTIVE_ATTRIBUTE = String.raw`@[\w:.-]+="@?${NAME_ALONE}"`;
const attributeOf = (isComponent: boolean): string => (isComponent ? `${ATTRIBUTE}|${DIRECTIVE_ATTRIBUTE}` : ATTRIBUTE);

/** Each level has one group, for the element's name. */
function elementsFrom(level: number, attributes: string): string {
  if (level > MAX_ELEMENT_DEPTH) return TEXT;
  const backReference = `\\${level}`;
  const element = String.raw`<([A-Za-z][\w.-]*)${attributes}(?:/>|>${elementsFrom(level + 1, attributes)}</${backReference}>)`;
  return `${TEXT}(?:${element}${TEXT})${MANY}`;
}

export interface PlainMarkup {
  /** Text and whole elements. */
  readonly content: RegExp;
  /** White space and attributes, but for the one that names the parameter of a component's content. */
  readonly attributes: RegExp;
}

function plainMarkup(isComponent: boolean): PlainMarkup {
  const attribute = attributeOf(isComponent);
  return {
    content: new RegExp(elementsFrom(1, String.raw`(?:\s+(?:${attribute}|[\w:.-]+))${MANY}\s*`), 'y'),
    attributes: new RegExp(String.raw`(?:\s+(?![Cc][Oo][Nn][Tt][Ee][Xx][Tt]\b)(?:${attribute}))${MANY}\s*`, 'y'),
  };
}

export const DOTTED_NAME_VALUE = new RegExp(String.raw`"@${NAME_ALONE}(?:\.[A-Za-z_]\w*){1,9}"`, 'y');

/** Markup that gives no C#. */
export const PLAIN_IN_COMPONENTS = plainMarkup(true);
export const PLAIN_IN_VIEWS = plainMarkup(false);

const LINE_ENDS = String.raw`\r\n\x85\u2028\u2029`;
const SIMPLE_TOKENS = String.raw`[^()[\]{}"'$@/#<]*`;
const OTHER_TOKEN = [
  // Markup starts only where a statement can.
  String.raw`(?<=\w ?)<`,
  String.raw`"(?!"")[^"\\${LINE_ENDS}]*(?:\\["\\\w][^"\\${LINE_ENDS}]*)${MANY}"`,
  String.raw`'(?:[^'\\${LINE_ENDS}]|\\['"\\\w])'`,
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
