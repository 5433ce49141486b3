import { join } from 'node:path';
import { runProgram } from '../dev/catalog/compiler';
import { lintFolder, withFolder } from '../dev/testing';
import { describeWithSdk } from '../dev/testing/sdk';
import { defineRule } from '../lint/rule';
import { constantOf } from './constants';

const TYPES = ['sbyte', 'byte', 'short', 'ushort', 'int', 'uint', 'long', 'ulong'];
const OPERANDS = [
  '0',
  '7',
  '-3',
  '0x7F',
  '0b1010_1010',
  '1_000',
  '0xFFFF_FFFF',
  '2147483648',
  '-2147483648',
  '4294967296',
  '5u',
  '5L',
  '5UL',
  '-9223372036854775808',
  '18446744073709551615',
  '007',
  '0XaBu',
  "'a'",
  "'\\n'",
  "'\\x41'",
  "'\\uFFFF'",
  "'\\''",
  'sizeof(long)',
  'default(int)',
  'int.MinValue',
  'uint.MaxValue',
  'System.Int64.MaxValue',
  'char.MaxValue',
  '(byte)200',
  '(sbyte)-100',
  '(short)0x8000',
  '(int)System.DayOfWeek.Friday',
  'Numbers.Wide',
  'Numbers.Small',
  '~0',
  '~0u',
  '-5u',
  '+Numbers.Small',
];
const OPERATIONS = [
  '+ 1',
  '- 100',
  '* 1000003',
  '/ 3',
  '% 5',
  '<< 4',
  '<< 33',
  '>> 1',
  '>>> 1',
  '& 0xF0',
  '| 1u',
  '^ 0x55',
  '* 2 + 1 << 2',
];

/** Each operand meets each operation under one of the types, and stands alone under all. */
function source() {
  const enums = TYPES.map((type, turn) => {
    const expressions = OPERANDS.flatMap((operand, row) => [
      operand,
      ...OPERATIONS.filter((_, column) => (row + column) % TYPES.length === turn).map((each) => `${operand} ${each}`),
    ]);
    return `enum Of_${type} : ${type} {
      Zero, One, Low = ${type}.MinValue, AfterLow, BeforeHigh = ${type}.MaxValue - 1, High,
      Sum = One + Later, Later = 4, Both = Of_${type}.One | Later,
      Foreign = (${type})Of_byte.Later + 1, Unset = default,
      ${expressions.map((expression, index) => `M${index} = unchecked((${type})(${expression}))`).join(',\n')} }
    class Named_${type} {
      public const Of_${type} Next = Of_${type}.Later + 1, Before = Next - 2, Turned = 1 + Next,
        Inverse = ~Of_${type}.One;
      public const Of_${type} Mixed = Next ^ Of_${type}.One, Wrapped = unchecked((Of_${type})(-2)),
        Difference = (Of_${type})(Next - Before);
    }`;
  });
  return `foreach (var type in typeof(Numbers).Assembly.GetTypes())
      foreach (var field in type.GetFields())
        if (field.IsLiteral) System.Console.WriteLine(
          System.FormattableString.Invariant($"{type.Name}.{field.Name} {field.GetRawConstantValue()}"));
    class Numbers { public const long Wide = 1L << 40; public const byte Small = 9; }
    ${enums.join('\n')}`;
}

async function evaluate(folder) {
  const values = [];
  const rule = defineRule({
    name: 'constants',
    code: 'ECSL900',
    level: 'note',
    preset: 'recommended',
    fix: 'none',
    summary: '',
    description: '',
    help: '',
    checkFile(file) {
      for (const member of file.members.toReversed()) {
        values.push(`${member.owner.name}.${member.name} ${constantOf(member)}`);
      }
    },
  });
  await lintFolder([rule], folder);
  return values;
}

test('a long chain of constants does not exhaust the stack', async () => {
  const members = Array.from({ length: 3000 }, (_, index) => `M${index + 1} = M${index} + 1`);
  const values = await withFolder({ 'E.cs': `enum E { M0, ${members.join(', ')} }` }, evaluate);
  expect(values[0]).toBe('E.M3000 3000');
}, 60_000);

describeWithSdk('constants', () => {
  test(
    'have the values that the compiler gives them, for every underlying type',
    () =>
      withFolder({ 'Program.cs': source() }, async (folder) => {
        const actual = await evaluate(folder);
        const expected = runProgram(join(folder, 'Program.cs'), folder, []).trim().split(/\r?\n/);
        expect(expected.length).toBeGreaterThan(900);
        expect(actual.sort()).toEqual(expected.sort());
      }),
    120_000,
  );
});
