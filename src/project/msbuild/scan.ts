function isQuote(character: string | undefined): boolean {
  return character === "'" || character === '"' || character === '`';
}

/** The offset of the `)` that closes the `(` at `open`, or -1. Quoted text is passed over. */
export function closingParenthesis(text: string, open: number): number {
  let depth = 0;
  for (let offset = open; offset < text.length; offset++) {
    const character = text[offset]!;
    if (isQuote(character)) {
      offset = text.indexOf(character, offset + 1);
      if (offset < 0) break;
    } else if (character === '(') depth++;
    else if (character === ')' && --depth === 0) return offset;
  }
  return -1;
}

/** The arguments of a property function, without their quotes. */
export function splitArguments(text: string): string[] {
  if (text.trim() === '') return [];
  const parts: string[] = [];
  let start = 0;
  for (let offset = 0; offset < text.length; offset++) {
    const character = text[offset]!;
    if (character === '(') offset = Math.max(offset, closingParenthesis(text, offset));
    else if (isQuote(character)) offset = Math.max(offset, text.indexOf(character, offset + 1));
    else if (character === ',') {
      parts.push(text.slice(start, offset));
      start = offset + 1;
    }
  }
  return [...parts, text.slice(start)].map((part) => {
    const trimmed = part.trim();
    return isQuote(trimmed[0]) && trimmed.length > 1 && trimmed.endsWith(trimmed[0]!) ? trimmed.slice(1, -1) : trimmed;
  });
}
