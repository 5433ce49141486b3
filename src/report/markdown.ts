/** Keeps code spans, and stops `List<T>` elsewhere from being read as HTML. */
export function toMarkdown(text: string): string {
  return text.replace(/`[^`]*`|[<>*_[\]\\]/g, (match) => (match.length > 1 ? match : `\\${match}`));
}
