const ACCESSED_NAME = /\.\s*@?([A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*)/g;
const MAX_SEARCHED_NAMES = 20;

/** Each `.name` in code whose comments are blanked. */
export function accessesOf(
  code: string,
  wanted: ReadonlyMap<string, unknown> | ReadonlySet<string>,
): { name: string; start: number; end: number }[] {
  const isFew = wanted.size <= MAX_SEARCHED_NAMES;
  const pattern = isFew
    ? new RegExp(String.raw`\.\s*@?(${[...wanted.keys()].join('|')})(?![\w\u0080-\uffff])`, 'g')
    : ACCESSED_NAME;
  return [...code.matchAll(pattern)].flatMap(({ 0: whole, 1: name = '', index }) =>
    wanted.has(name) ? { name, start: index + whole.length - name.length, end: index + whole.length } : [],
  );
}
