import { join } from 'node:path';
import fc from 'fast-check';
import { askMsbuild } from '../../dev/dotnet/msbuild';
import { scratchFolders } from '../../dev/scratch/scratch';
import { describeWithSdk } from '../../dev/testing/sdk';
import { Disk } from '../files/disk';
import { evaluateCondition } from './condition';
import { unknown } from './value';

const SEED = 20250;
const VALUES = { Word: 'Debug', Flag: 'true', Number: '10', Version: '4.7.2', List: 'a;b', Empty: '' };
const layOut = scratchFolders();

function evaluate(condition, values = VALUES, folder = __dirname) {
  return evaluateCondition(condition, {
    disk: new Disk(),
    projectFolder: folder,
    fileFolder: folder,
    property: (name) => values[name] ?? '',
  });
}

const any = fc.constantFrom;
const text = any(
  "'$(Word)'",
  '$(Word)',
  "'debug'",
  'Debug',
  "''",
  "'$(Empty)'",
  "'$(Flag)'",
  "'ON'",
  'false',
  "'$(Number)'",
  '10.0',
  '0xA',
  "'$(Version)'",
  "'$(List)'",
  "'a%3Bb'",
  "'$(Word)|$(Flag)'",
  "'Debug|true'",
  "'Release|true'",
  "'$(Word.Replace(`D`, `d`))'",
  "' Debug'",
);
const number = any('$(Number)', "'9.5'", '0x10', '10', '-1', '$(Word.Length)');
const version = any("'$(Version)'", "'4.7.10'", "'4.7.2.0'", "'4.7'", '5', '4');
const order = any('<', '<=', '>', '>=');
const spaced = (...parts) => fc.tuple(...parts).map((all) => all.join(' '));
const { condition } = fc.letrec((tie) => ({
  atom: fc.oneof(
    spaced(text, any('==', '!='), text),
    spaced(number, order, number),
    spaced(version, order, version),
    any(
      '$(Flag)',
      "!'$(Flag)'",
      'no',
      "Exists('A.proj')",
      "!exists('$(Empty)')",
      "Exists('gone')",
      "HasTrailingSlash('$(Word)/')",
      "$(List.Contains(';'))",
    ),
  ),
  condition: fc.oneof(
    { maxDepth: 3 },
    tie('atom'),
    spaced(tie('condition'), any('and', 'Or', 'AND', 'or'), tie('condition')),
    spaced(any('(', '!('), tie('condition'), any(')')),
  ),
}));

test.each([
  ["'$(X)' == 'a' and false", false],
  ["'$(X)' == 'a' or true", true],
  ["'Release|$(X)' == 'Debug|AnyCPU'", false],
  ["'Debug|$(X)' == 'Debug|AnyCPU'", unknown('X')],
  ["!Exists('$(X)')", unknown('X')],
])('with X unknown, %s is %j', (source, expected) => {
  expect(evaluate(source, { X: unknown('X') })).toBe(expected);
});

test('an answer given despite an unknown property holds for its true value', () => {
  const holds = (source, name) => {
    const partial = evaluate(source, { ...VALUES, [name]: unknown(name) });
    return typeof partial === 'string' || partial === evaluate(source);
  };
  fc.assert(fc.property(condition, any(...Object.keys(VALUES)), holds), { seed: SEED, numRuns: 2000 });
});

test('any text gives an answer or is unknown', () => {
  const piece = any(
    "'",
    '"',
    '`',
    '$(',
    '@(',
    '%(',
    '(',
    ')',
    '!',
    '==',
    '<',
    ' and ',
    ' or ',
    'Exists(',
    'Word',
    '.',
    'Split(',
    ',',
    '[',
    ']',
    '[MSBuild]::',
    'Add(',
    '0',
    '%00',
    '\\',
    '\0',
  );
  const soup = fc.array(
    fc.oneof({ weight: 9, arbitrary: piece }, { weight: 1, arbitrary: fc.string({ unit: 'binary' }) }),
    { maxLength: 14, size: 'max' },
  );
  const damaged = fc
    .tuple(condition, fc.nat(60), soup)
    .map(([source, at, pieces]) => source.slice(0, at) + pieces.join('') + source.slice(at));
  const isAnswered = (source) => ['boolean', 'string'].includes(typeof evaluate(source));
  fc.assert(
    fc.property(
      fc.oneof(
        soup.map((pieces) => pieces.join('')),
        damaged,
      ),
      isAnswered,
    ),
    { seed: SEED, numRuns: 5000 },
  );
  expect(typeof evaluate('('.repeat(100000))).toBe('string');
  expect(evaluate(`${'true and '.repeat(20000)}true`)).toBe(true);
});

describeWithSdk('conditions in dotnet msbuild', () => {
  test('give the same answers', () => {
    const conditions = fc.sample(condition, { seed: SEED, numRuns: 1000 });
    const properties = Object.entries(VALUES).map(([name, value]) => `<${name}>${value}</${name}>`);
    const tests = conditions.map(
      (source, index) => `<True Condition="${source.replaceAll('<', '&lt;')}">$(True) ${index}</True>`,
    );
    const folder = layOut({
      'A.proj': `<Project><PropertyGroup>${[...properties, ...tests].join('\n')}</PropertyGroup></Project>`,
    });
    const truths = new Set(
      askMsbuild(join(folder, 'A.proj'), ['True'], []).Properties.True.trim().split(' ').map(Number),
    );
    expect(conditions.filter((source, index) => evaluate(source, VALUES, folder) !== truths.has(index))).toEqual([]);
  });
});
