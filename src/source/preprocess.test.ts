import fc from 'fast-check';
import { evaluateCondition } from './conditions';
import { conditionSymbols, preprocess } from './preprocess';
import { scan } from './scanner';

const activeCode = (text, defines = []) => preprocess(text, defines).code.trim().replace(/\s+/g, ' ');

describe.each(['\n', '\r\n', '\r', '\u0085', '\u2028'])('with lines that end in %j', (lineEnd) => {
  test.each([
    ['#if A|a|#elif B|b|#else|c|#endif', ['B'], 'b'],
    ['#if A|a|#elif B|b|#else|c|#endif', ['A', 'B'], 'a'],
    ['#if A|#if !B|a|#else|b|#endif|#else|c|#endif', [], 'c'],
    ['#define A|#undef B|#if A && !B // note|a|#endif', ['B'], 'a'],
    ['#if false|#define A|#endif|#if A|a|#endif', [], ''],
    ['  #  if(A)|a|\t#endif|#pragma warning disable', ['A'], 'a'],
    ['#if A|/* " |#else|b|#endif', [], 'b'],
    ['/*|#if A|*/ a // b|c', [], 'a c'],
    ['#region it\'s "|a|#endregion', [], 'a'],
    ['#!/usr/bin/env dotnet|#:package A@1|a', [], 'a'],
  ])('%s under %j', (lines, defines, expected) => {
    const text = lines.replaceAll('|', lineEnd);
    expect(
      activeCode(text, defines)
        .replace(/\u0085/g, ' ')
        .trim()
        .replace(/ +/g, ' '),
    ).toBe(expected);
    expect(scan(text, defines).errorAt).toBeUndefined();
  });
});

test.each([
  '"// \\" /*"',
  "'\"'",
  "'\\''",
  '@"\\" + "//"',
  '@"""\n#if A\n"',
  '"""a"" // b"""',
  '""""\n"""\n#if A\n""""',
  '"" + "//"',
  '$"{a}//{{{"}//"}"',
  '$"{(a ? "//" : $"{b://}")}"',
  '$@"{a}""//\\"',
  '@$"{{//"',
  '$$"""{ // {{a}} " {{{"//"}}}"""',
  '"//"u8',
])('nothing in %s is a comment or a directive', (literal) => {
  const text = `${literal} // note`;
  expect(preprocess(text, []).code).toBe(`${literal}        `);
  expect(scan(text).errorAt).toBeUndefined();
});

test('a hole can hold a comment', () => {
  expect(activeCode('$"{a /* " */}"')).toBe('$"{a }"');
});

test('the first side of a merge conflict is read, and the conflict is an error', () => {
  const text = 'a\n<<<<<<< HEAD\nb\n||||||| base\nc\n=======\nd\n>>>>>>> other\ne';
  expect(activeCode(text)).toBe('a b e');
  expect(scan(text).errorAt).toBe(2);
});

test.each([
  'a\n^#if A\n',
  'a\n^#endif',
  '#if A\n#else\n^#else\n#endif',
  '^#if A &&\n#endif',
  'a ^/* b',
  'a ^"b\n',
  '{ ^( }',
  'a ^]',
])('%j is an error at the caret', (text) => {
  expect(scan(text.replace('^', '')).errorAt).toBe(text.indexOf('^'));
});

test('an active branch knows the symbols that chose it', () => {
  const text = '#if A\n#elif B || true\nb\n#elif C\n#endif';
  expect(preprocess(text, []).conditionalRegions).toEqual([
    { start: text.indexOf('\nb'), end: text.indexOf('#elif C'), symbols: ['A', 'B'] },
  ]);
  expect(conditionSymbols(`${text}\n// C# if D`)).toEqual(['A', 'B', 'C']);
});

test('a condition may be nested to any depth', () => {
  expect(evaluateCondition(`${'!('.repeat(50_000)}A${')'.repeat(50_000)}`, new Set(['A']))).toBe(true);
});

describe('seeded', () => {
  const SEED = { seed: 3, numRuns: 1000 };
  const defines = fc.subarray(['A', 'B', 'C']);

  test('a condition has the value that JavaScript gives the same text', () => {
    const { condition } = fc.letrec((tie) => ({
      condition: fc.oneof(
        { maxDepth: 5 },
        fc.constantFrom('A', 'B', 'C', 'true', 'false'),
        tie('condition').map((inner) => `!${inner}`),
        tie('condition').map((inner) => `(${inner})`),
        fc
          .tuple(tie('condition'), fc.constantFrom('&&', ' || ', ' == ', '!='), tie('condition'))
          .map((parts) => parts.join('')),
      ),
    }));
    fc.assert(
      fc.property(condition, defines, (text, defined) => {
        const expected = new Function('A', 'B', 'C', `return ${text}`)(
          ...['A', 'B', 'C'].map((name) => defined.includes(name)),
        );
        expect(evaluateCondition(text, new Set(defined))).toBe(expected);
      }),
      SEED,
    );
  });

  const soup = fc
    .array(
      fc.constantFrom(
        '\n#if A',
        '\n#if !B',
        '\n#elif C',
        '\n#else',
        '\n#endif',
        '\n#define B',
        '\n=======',
        '\n>>>>>>>',
        '\n',
        '\r',
        ' ',
        '#',
        '//',
        '/*',
        '*/',
        '"',
        '"""',
        '@',
        '$',
        "'",
        '\\',
        '{',
        '}',
        '(',
        ')',
        '[',
        ']',
        ':',
        'a',
        '1',
        '.',
        '\0',
        '😀',
        '\u2028',
      ),
      { maxLength: 40, size: 'max' },
    )
    .map((parts) => parts.join(''));

  test('in any text, each character is in one token, or blanked, or white space', () => {
    fc.assert(
      fc.property(soup, defines, (text, defined) => {
        const { tokens } = scan(text, defined);
        const { code } = preprocess(text, defined);
        const outside = [];
        for (let index = 0, end = 0; index <= tokens.count; end = tokens.end(index++)) {
          expect(tokens.start(index)).toBeGreaterThanOrEqual(end);
          outside.push(code.slice(end, tokens.start(index)));
          expect(code.slice(tokens.start(index), tokens.end(index))).toBe(
            text.slice(tokens.start(index), tokens.end(index)),
          );
        }
        expect(outside.join('').trim()).toBe('');
        expect(code.replace(/[^\r\n]/g, ' ')).toBe(text.replace(/[^\r\n]/g, ' '));
      }),
      SEED,
    );
  });

  test('only the symbols that a file tests change how it reads', () => {
    fc.assert(
      fc.property(soup, defines, (text, defined) => {
        const tested = conditionSymbols(text);
        expect(
          preprocess(
            text,
            defined.filter((symbol) => tested.includes(symbol)),
          ),
        ).toEqual(preprocess(text, defined));
      }),
      SEED,
    );
  });
});
