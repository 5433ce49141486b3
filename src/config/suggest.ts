import { distance } from 'fastest-levenshtein';

/** What other linters and `.editorconfig` call the same things. */
const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ['none', 'off'],
  ['silent', 'off'],
  ['false', 'off'],
  ['info', 'note'],
  ['suggestion', 'note'],
  ['off', 'none'],
  ['note', 'suggestion'],
  ['severity', 'level'],
  ['exclude', 'ignore'],
  ['extends', 'preset'],
  ['langversion', 'languageVersion'],
]);

function nearestName(name: string, known: readonly string[]): string | undefined {
  const typed = name.slice(0, 100).toLowerCase();
  const synonym = SYNONYMS.get(typed);
  if (synonym !== undefined && known.includes(synonym)) return synonym;
  let nearest: string | undefined;
  let least = Infinity;
  for (const candidate of known) {
    const lower = candidate.toLowerCase();
    const isPart = typed.length >= 3 && (lower.includes(typed) || typed.includes(lower));
    const edits = distance(typed, lower);
    const cost = isPart ? Math.min(edits, 1.5 + edits / 100) : edits;
    if (cost < least && cost <= Math.max(2, typed.length / 2)) [nearest, least] = [candidate, cost];
  }
  return nearest;
}

/** A sentence that names what is unknown, and one that helps: the nearest name, or else `otherwise`. */
export function describeUnknown(
  kind: string,
  name: string,
  known: readonly string[],
  otherwise = known.length > 0 ? `Use one of: ${known.join(', ')}.` : 'There are none here.',
): string {
  const nearest = nearestName(name, known);
  return `unknown ${kind} "${name}". ${nearest === undefined ? otherwise : `Did you mean "${nearest}"?`}`;
}
