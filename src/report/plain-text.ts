/** Characters that move the cursor, end a line or reorder the text around them. */
// eslint-disable-next-line no-control-regex
const INVISIBLE = /[\0-\x08\n-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;
/** GitHub's and Azure's runners obey these anywhere in a line, TeamCity its own. */
const INLINE_COMMAND = /##(?=(vso|teamcity)?\[)/gi;

function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Makes users' text safe to print as part of one line of a terminal or a CI log. */
export function plain(text: string): string {
  return text.replace(INVISIBLE, escapeCharacter).replace(INLINE_COMMAND, '##\\');
}

/** Joins finished lines. One that starts with `::` would be a command to GitHub's runner. */
export function joinLines(lines: readonly string[]): string {
  return lines.map((line) => `${line.replace(/^(\s*)::/, '$1\\::')}\n`).join('');
}

/** JSON that parses to the same value, and is also safe to print. */
export function toJson(value: unknown): string {
  const json = JSON.stringify(value, undefined, 2)
    .replace(/[\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g, escapeCharacter)
    .replace(INLINE_COMMAND, `#${escapeCharacter('#')}`);
  return `${json}\n`;
}
