// Random edits to any C# solution, for the tests of what the cache keeps.
import { applyEdits, type Edit } from '../../core/edit';
import type { Span } from '../../core/span';
import { extractDeclarations } from '../../declarations/extract';
import { codeHoldersOf, contentsOf, writtenMembersOf } from '../../declarations/plain';
import type { Random } from '../generator/random';

const WORD = /[A-Za-z_]\w*/g;
const KEYWORDS = [
  ['public', 'internal', 'private'],
  ['class', 'struct', 'interface'],
  ['int', 'long', 'string', 'object'],
  ['static', 'partial', 'sealed', ''],
  ['this', ''],
];

/** Gives each top-level type a file of its own, so that most of what a file needs is in another. The parser must be loaded. */
export function splitByType(files: Readonly<Record<string, string>>): Record<string, string> {
  const split = Object.entries(files).flatMap(([path, text]): [string, string][] => {
    const declarations = path.endsWith('.cs') ? extractDeclarations(path, text, []) : undefined;
    const types = declarations ? [...codeHoldersOf(declarations)].flatMap((holder) => holder.types) : [];
    if (types.length < 2 || declarations?.topLevelStatements) return [[path, text]];
    return types.map((kept, index) => [
      path.replace(/\.cs$/, `${index}.cs`),
      applyEdits(
        text,
        types.flatMap((type) => (type === kept ? [] : { ...type.range, text: '' })),
      ),
    ]);
  });
  return Object.fromEntries(split);
}

/** The text after one edit, or undefined for deleting the file. `words` are names from the whole solution. */
export function mutate(text: string, words: readonly string[], random: Random): string | undefined {
  const { types } = contentsOf(extractDeclarations('File.cs', text, []).root);
  const members = types.flatMap(writtenMembersOf).map(({ range }) => range);
  const spansOf = (pattern: RegExp): Span[] =>
    [...text.matchAll(pattern)].map(({ index, 0: { length } }) => ({ start: index, end: index + length }));
  const replace = (spans: readonly Span[], by: (old: string) => string): Edit[] => {
    const span = spans.length > 0 ? random.pick(spans) : { start: 0, end: 0 };
    return [{ start: span.start, end: span.end, text: spans.length > 0 ? by(text.slice(span.start, span.end)) : '\n' }];
  };
  const keywords = random.pick(KEYWORDS);
  const edit = random.pick([
    (): undefined => undefined,
    (): Edit[] => replace([], () => ''),
    (): Edit[] => replace(members, () => ''),
    (): Edit[] => replace(members, () => ''),
    (): Edit[] => replace(members, (old) => `\n#if DEBUG\n${old}\n#endif\n`),
    (): Edit[] =>
      replace(
        types.map(({ range }) => range),
        () => '',
      ),
    (): Edit[] =>
      replace(spansOf(/\b(global )?using [\w. =]+;/g), (old) =>
        random.pick(['', `global ${old.replace('global ', '')}`]),
      ),
    (): Edit[] => replace(spansOf(/(?<=\b(class|interface|struct|enum) \w+(<\w+>)?) : [\w.<>, ]+/g), () => ''),
    (): Edit[] => replace(spansOf(/(?<=\b(class|interface) \w+)(?=\s*\{)/g), () => ` : ${random.pick(words)}`),
    (): Edit[] => replace(spansOf(/(?<=\bnamespace )[\w.]+/g), () => random.pick(words)),
    (): Edit[] => replace(spansOf(/\[[A-Z][^\]]*\]|\/\/ ecslint.*/g), () => ''),
    (): Edit[] => replace(spansOf(/\b\d+\b/g), () => String(random.below(5))),
    (): Edit[] => replace(spansOf(/\b[A-Z]\w*/g), () => random.pick(words)),
    (): Edit[] => replace(spansOf(/\b[A-Z]\w*/g), () => random.pick(words)),
    (): Edit[] =>
      replace(spansOf(new RegExp(`\\b(${keywords.filter(Boolean).join('|')})\\b`, 'g')), () => random.pick(keywords)),
    (): Edit[] => replace(spansOf(/[{;]/g), () => ''),
  ])();
  return edit && applyEdits(text, edit);
}

export function namesIn(texts: readonly string[]): string[] {
  return texts.flatMap((text) => text.replace(/\/\/.*/g, '').match(WORD) ?? []).filter((word) => /^[A-Z]/.test(word));
}
