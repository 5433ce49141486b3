import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolders } from '../dev/scratch/scratch';
import { loadParser } from '../syntax/parser';
import { applyFixes } from './apply-fixes';

const folderWith = scratchFolders();
beforeAll(loadParser);

const PLAIN = 'class A { int one, two; }';
const replacing = (text, from, to, more = {}) => ({
  title: 'Replace',
  edits: [{ start: text.indexOf(from), end: text.indexOf(from) + from.length, text: to }],
  ...more,
});

/** Each list of fixes is one finding's. */
function apply(text, fixLists, { beforeWriting, ...request } = {}) {
  const root = folderWith({ 'A.cs': text });
  const path = join(root, 'A.cs');
  beforeWriting?.(path);
  const outcome = applyFixes({
    findings: fixLists.map((fixes) => ({ location: { path, start: 0, end: 1 }, fixes })),
    fileOf: () => ({ bytes: Buffer.from(text), defineSets: [['DEBUG']] }),
    unsafeFixes: false,
    mode: 'write',
    root,
    cwd: root,
    ...request,
  });
  return { ...outcome, text: readFileSync(path, 'utf8'), warning: outcome.notices[0]?.message };
}

test('applies an unsafe fix only when asked to, and never one of a choice', () => {
  const fixes = [
    [replacing(PLAIN, 'one', 'uno', { unsafeBecause: 'Risky.' })],
    [replacing(PLAIN, 'two', 'dos'), replacing(PLAIN, 'two', 'due')],
  ];
  expect(apply(PLAIN, fixes).text).toBe(PLAIN);
  expect(apply(PLAIN, fixes, { unsafeFixes: true }).text).toBe('class A { int uno, two; }');
});

test('leaves a fix that overlaps another for the next round', () => {
  const { text, fixed } = apply(PLAIN, [[replacing(PLAIN, 'one', 'uno')], [replacing(PLAIN, 'one, two', 'both')]]);
  expect([text, fixed.length]).toEqual(['class A { int uno, two; }', 1]);
});

test('a diff writes nothing', () => {
  const { text, patch } = apply(PLAIN, [[replacing(PLAIN, 'one', 'uno')]], { mode: 'diff' });
  expect(text).toBe(PLAIN);
  expect(Buffer.from(patch).toString()).toContain('+class A { int uno, two; }');
});

test('skips a file that changed since it was read', () => {
  const outcome = apply(PLAIN, [[replacing(PLAIN, 'one', 'uno')]], {
    beforeWriting: (path) => writeFileSync(path, '// mine'),
  });
  expect(outcome).toMatchObject({
    text: '// mine',
    failedCount: 1,
    warning: 'not fixed: it changed after it was read',
  });
});

test('refuses a fix that breaks the syntax', () => {
  expect(apply(PLAIN, [[replacing(PLAIN, 'two', 'two (')]])).toMatchObject({
    text: PLAIN,
    warning: 'not fixed: the new text would not parse',
  });
});

describe('the check of a move', () => {
  const CLASSIC = `static class A {
    // Takes care.
    [Pure] public static string Show<T, U>([NotNull] this ref T item, U other = default)
        where U : class where T : struct {
#if DEBUG
        return @"a
 b";
#else
        return $"""
          c {item}
            d
          """;
#endif
    }
}`;
  const MOVED = `static class A { extension<T>([NotNull] ref T item) where T : struct {
    // Takes care.
    [Pure] public string Show<U>(U other = default) where U : class {
#if DEBUG
        return @"a
 b";
#else
        return $"""
              c {item}
                d
              """;
#endif
    }
} }`;
  const move = (text) => apply(CLASSIC, [[replacing(CLASSIC, CLASSIC, text, { keepsCompiledCode: true })]]);

  test('accepts a true one', () => expect(move(MOVED)).toMatchObject({ text: MOVED, failedCount: 0 }));

  test.each([
    ["the receiver's name", 'T item)', 'T thing)'],
    ["the receiver's ref kind", 'ref T', 'T'],
    ["the receiver's attribute", '[NotNull] ', ''],
    ['the order of type parameters', /<T>(.*\n.*\n.*)<U>/, '<U>$1<T>'],
    ['a constraint', ' where T : struct', ''],
    ['an attribute', '[Pure] ', ''],
    ['a default value', ' = default', ''],
    ['the accessibility', 'public', 'internal'],
    ['an instance method into a static one', 'public', 'public static'],
    ['a verbatim string', '\n b"', '\n     b"'],
    ['a raw string in Release', '                d', '               d'],
    ['a hole in Release', '{item}', '{other}'],
    ['a comment', 'Takes care', 'Takes'],
    ['a directive', '// Takes care.', '// Takes care.\n#pragma warning disable'],
  ])('refuses a change of %s', (_, from, to) => {
    expect(move(MOVED.replace(from, to))).toMatchObject({
      text: CLASSIC,
      warning: expect.stringMatching(/the new text would (change|lose)/),
    });
  });

  test("refuses a header outside the method's #nullable", () => {
    const before = 'static class A {\n#nullable disable\nstatic void M(this string s) { } }';
    const after = 'static class A { extension(string s) {\n#nullable disable\nvoid M() { } } }';
    expect(apply(before, [[replacing(before, before, after, { keepsCompiledCode: true })]]).warning).toContain(
      'would change M',
    );
  });
});
