/** The engine makes a slice of this length or more a view, which keeps the whole text alive. */
const SHORTEST_VIEW = 13;
const MAX_SHARED_STRINGS = 200_000;

const shared = new Map<string, string>();

/** An equal string that is fit to keep: it holds on to no file's text, and files that have the same one share it. */
export function keep(text: string): string {
  const known = shared.get(text);
  if (known !== undefined) return known;
  if (shared.size === MAX_SHARED_STRINGS) shared.clear();
  const copy = text.length < SHORTEST_VIEW ? text : ` ${text}`.slice(1);
  shared.set(copy, copy);
  return copy;
}
