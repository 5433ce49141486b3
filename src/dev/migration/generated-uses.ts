// Small solutions for the fixes that change a member's form. Each compiles, and mixes uses that can follow with some that cannot.
import { Random } from '../generator/random';

interface Receiver {
  readonly declared: string;
  readonly typeParameters?: string;
  readonly clause?: string;
  readonly test: string;
  /** Fields of the using class that are receivers of it. */
  readonly values: readonly string[];
}

const RECEIVERS: readonly Receiver[] = [
  { declared: 'Bag bag', test: 'bag.Items > 0', values: ['bag', 'sack', 'bags[0]'] },
  { declared: 'int number', test: 'number % 2 == 0', values: ['7', '(bag.Items + 1)'] },
  { declared: 'in Point point', test: 'point.X < 0', values: ['point', 'new Point()'] },
  {
    declared: 'List<T> list',
    typeParameters: '<T>',
    clause: ' where T : class',
    test: 'list.Count > 1',
    values: ['bags'],
  },
  { declared: 'ReadOnlySpan<char> span', test: 'span.Length is 0 or 1', values: ['"text"', '"text".AsSpan()'] },
];
const PRELUDES = [
  '',
  '',
  '/// <summary>Asks.</summary>\n/// <returns>The answer.</returns>\n',
  '// A remark.\n',
  '[MethodImpl(256)]\n',
  '[EditorBrowsable(EditorBrowsableState.Never)] ',
];
const BODIES = [
  ' => E;',
  '\n    => E;',
  ' { return E; }',
  '\n{\n    return E;\n}',
  '\n{\n    // Plainly.\n    return E;\n}',
  ' => E; // Plainly.',
];
const FILLERS = [
  'private const int N = 1;',
  '// ---- Section N ----\n',
  '#region N\n#endregion',
  'private static void N() { }',
];

/** `C` is a call, `G` the same without its parentheses, `S` its static form and `N` the bare name. */
const FOLLOWING_USES = [
  '_ = C;',
  'if (!C) return;',
  '_ = $"{C}";',
  '_ = (C) ? 1 : 2;',
  '_ = bags.Where(each => C);',
  '_ = from each in bags where C select each;',
  '_ = new { Answer = C }.Answer && C;',
  '_ = C.ToString();',
  '{ bool Local() => C; Local(); }',
  '_ = (C, 1).Item1; // N',
];
const STAYING_USES = [
  'C;',
  '{ Action action = () => C; }',
  '{ void Local() => C; Local(); }',
  'for (; ; C) break;',
  '{ Func<bool> group = G; }',
  '{ Expression<Func<bool>> tree = () => C; }',
  '_ = bags.AsQueryable().Where(each => C);',
  '_ = S;',
  '_ = nameof(Questions.N);',
  '#if OTHER\n_ = C;\n#endif',
];
const HELPERS = [
  'Bag N(int items) => new() { Items = items };',
  'Bag N<T>(T seed)\n{\n    return new Bag();\n}',
  'Bag N => new();',
  'Bag N\n{\n    get => new();\n    set { }\n}',
];
const SHADOWED = [
  'void Fill(R, int items) { }',
  'string ToString(R) => @"a\nb";',
  'bool Equals(R, string other)\n{\n    return false;\n}',
];

/** The text of a fixture with one library and one project that uses it. Each of the `count` cases has its own namespace. */
export function generateSolution(seed: number, count: number): string {
  const random = new Random(seed);
  const cases = Array.from({ length: count }, (_, index) => generateCase(random, `Case${index}`));
  const usings = ['System.ComponentModel', 'System.Linq.Expressions', 'System.Runtime.CompilerServices'];
  return [
    '//@ project Lib',
    ...usings.map((name) => `global using ${name};`),
    ...cases.map(({ library }) => library),
    '//@ project App references=Lib',
    ...usings.map((name) => `global using ${name};`),
    ...cases.map(({ user }) => user),
  ].join('\n');
}

function generateCase(random: Random, namespace: string): { library: string; user: string } {
  const uses: string[] = [];
  const sackMembers: string[] = [];
  const questions = random.several(2, 5, (index) => {
    const name = `Is${namespace}Number${index}`;
    const receiver = random.pick(RECEIVERS);
    uses.push(...random.several(0, 3, () => useOf(random.pick(FOLLOWING_USES), name, random.pick(receiver.values))));
    if (receiver === RECEIVERS[0] && random.chance(60)) uses.push(useOf(random.pick(STAYING_USES), name, 'bag'));
    if (random.chance(20)) sackMembers.push(`public int ${name};`);
    return question(random, name, receiver);
  });
  const helpers = random.several(1, 4, (index) => {
    const [name, shape] = [`Make${index}`, random.pick(HELPERS)];
    uses.push(`_ = BagHelpers.${name}${/N[(<]/.test(shape) ? '(1)' : ''}.Items;`);
    return `${random.pick(PRELUDES.slice(0, 4))}public static ${shape.replace('N', name)}`;
  });
  const shadowed = random
    .subset(SHADOWED, 60)
    .map((shape) =>
      random.chance(50)
        ? `public static ${shape.replace('R', 'this Bag bag')}`
        : block('(Bag bag)', `public ${shape.replace(/R(, )?/, '')}`),
    );
  const library = [
    'public class Bag { public int Items; public void Fill(long items) { } }',
    `public class Sack : Bag { ${sackMembers.join(' ')} }`,
    'public struct Point { public int X; }',
    staticClass(random, 'Questions', questions),
    staticClass(random, 'BagHelpers', helpers),
    staticClass(random, 'Shadowed', shadowed),
  ];
  const user = `class User(Bag bag, Sack sack, List<Bag> bags, Point point)\n{\nvoid Use()\n{\n${uses.join('\n')}\n}\n}`;
  const file = (text: string): string => `//@ file ${namespace}.cs\nnamespace ${namespace};\n\n${text}`;
  return { library: file(library.join('\n\n')), user: file(user) };
}

function useOf(shape: string, name: string, value: string): string {
  const parts: Record<string, string> = {
    C: `${value}.${name}()`,
    G: `${value}.${name}`,
    S: `Questions.${name}(${value})`,
    N: name,
  };
  return shape.replace(/\b[CGSN]\b/g, (letter) => parts[letter] ?? letter);
}

function question(
  random: Random,
  name: string,
  { declared, typeParameters = '', clause = '', test }: Receiver,
): string {
  const [prelude, body] = [random.pick(PRELUDES), random.pick(BODIES).replace('E', test)];
  return random.chance(30)
    ? block(`${typeParameters}(${declared})${clause}`, `${prelude}public bool ${name}()${body}`)
    : `${prelude}public static bool ${name}${typeParameters}(this ${declared})${clause}${body}`;
}

function block(header: string, member: string): string {
  return `extension${header}\n${braced(member)}`;
}

function staticClass(random: Random, name: string, members: readonly string[]): string {
  const mixed = members.flatMap((member, index) => [
    member,
    ...random.subset(FILLERS, 10).map((filler, position) => filler.replace('N', `Filler${index}_${position}`)),
  ]);
  return `public static class ${name}\n${braced(mixed.join(random.pick(['\n', '\n\n'])))}`;
}

function braced(text: string): string {
  return `{\n${text.replace(/^(?=.)/gm, '    ')}\n}`;
}
