import type { Random } from './random';

/** A C# type as a pattern, with a `#` for each argument: `List<#>`, `#[]`, `(#, #)`, `int`. */
export interface TypeShape {
  readonly pattern: string;
  readonly args: readonly TypeShape[];
}

export function shape(pattern: string, ...args: TypeShape[]): TypeShape {
  return { pattern, args };
}

export function textOf({ pattern, args }: TypeShape): string {
  let next = 0;
  return pattern.replace(/#/g, () => textOf(args[next++]!));
}

/** Types of one group often convert to each other, so overloads on them compete. */
const SIMPLE_KIN = [
  ['Animal', 'Dog', 'Puppy', 'IA', 'IB', 'object'],
  ['Dog', 'Puppy', 'IA', 'IB'],
  ['Point', 'Point?', 'IA', 'ValueType', 'object'],
  ['byte', 'short', 'int', 'uint', 'long', 'ulong', 'char', 'float', 'double', 'decimal'],
  ['int', 'long', 'int?', 'long?', 'Meters', 'Meters?', 'double', 'IComparable'],
  ['Color', 'Color?', 'Enum', 'int', 'object'],
  ['string', 'object', 'IEnumerable<char>', 'IComparable', 'FormattableString', 'Name'],
];
const GENERIC_KIN = [
  ['#[]', 'List<#>', 'IList<#>', 'IEnumerable<#>', 'IReadOnlyList<#>', 'HashSet<#>'],
  ['#[]', 'Span<#>', 'ReadOnlySpan<#>', 'IEnumerable<#>', 'Memory<#>'],
  ['Box<#>', 'Crate<#>', 'IOut<#>', 'IIn<#>'],
  ['(#, #)', '(#, #)?', 'Dictionary<#, #>', 'IDictionary<#, #>', 'IEnumerable<KeyValuePair<#, #>>'],
  ['Task<#>', 'ValueTask<#>'],
];
const FUNCTION_KIN = [
  ['Func<#, #>', 'Expression<Func<#, #>>', 'Func<#, Task<#>>', 'Converter<#, #>', 'Action<#>', 'Func<#, Task>'],
  ['Func<#>', 'Func<Task<#>>', 'Action', 'Func<Task>', 'Delegate'],
  ['Func<#, bool>', 'Predicate<#>', 'Func<#, int, bool>'],
];
const ALL_KIN = [...SIMPLE_KIN, ...GENERIC_KIN, ...FUNCTION_KIN];

export function isSpan({ pattern }: TypeShape): boolean {
  return pattern.includes('Span<');
}

export function isFunction({ pattern }: TypeShape): boolean {
  return FUNCTION_KIN.some((kin) => kin.includes(pattern));
}

export function isStruct({ pattern }: TypeShape): boolean {
  return /^(Point|Meters|Color|u?(int|long)|byte|short|char|float|double|decimal)$|^\(.*\)$/.test(pattern);
}

function filled(pattern: string, known: readonly TypeShape[], random: Random): TypeShape {
  const argument = (): TypeShape => {
    const type = random.chance(10) ? filled(random.pick(random.pick(GENERIC_KIN)), [], random) : simpleType(random);
    return isSpan(type) ? simpleType(random) : type;
  };
  return shape(pattern, ...Array.from(pattern.matchAll(/#/g), (_, index) => known[index] ?? argument()));
}

function simpleType(random: Random): TypeShape {
  return shape(random.pick(random.pick(SIMPLE_KIN)));
}

export function anyType(random: Random, functionPercent: number): TypeShape {
  if (random.chance(functionPercent)) return filled(random.pick(random.pick(FUNCTION_KIN)), [], random);
  return random.chance(55) ? simpleType(random) : filled(random.pick(random.pick(GENERIC_KIN)), [], random);
}

/** A type that is likely to convert to or from this one. */
export function relatedType(type: TypeShape, random: Random, isArgument = false): TypeShape {
  if (type.args.length > 0 && random.chance(45)) {
    const index = random.below(type.args.length);
    return { ...type, args: type.args.with(index, relatedType(type.args[index]!, random, true)) };
  }
  if (type.pattern === 'string' && !isArgument && random.chance(25)) return shape('ReadOnlySpan<#>', shape('char'));
  const groups = ALL_KIN.filter((kin) => kin.includes(type.pattern));
  const related =
    groups.length === 0 || random.chance(4)
      ? shape('object')
      : filled(random.pick(random.pick(groups)), type.args, random);
  return isArgument && isSpan(related) ? type : related;
}

/** The type and everything in it, outermost first. */
export function partsOf(type: TypeShape): TypeShape[] {
  return [type, ...type.args.flatMap(partsOf)];
}

export function replaced(type: TypeShape, from: TypeShape, to: TypeShape): TypeShape {
  return textOf(type) === textOf(from) ? to : { ...type, args: type.args.map((arg) => replaced(arg, from, to)) };
}

/** The types above that are not the framework's, with hierarchies and conversions that vary. */
export function typeDeclarations(random: Random): string {
  const bases = (...names: string[]): string => (names.length > 0 ? ` : ${names.join(', ')}` : '');
  const maybe = (...texts: string[]): string[] => random.subset(texts, 60);
  const conversions = (...signatures: string[]): string =>
    maybe(...signatures)
      .map((signature) => `public static implicit operator ${signature} => default;`)
      .join(' ');
  return [
    'public partial interface IA { }',
    `public partial interface IB${bases(...maybe('IA'))} { }`,
    'public partial interface IOut<out E> { }',
    'public partial interface IIn<in E> { }',
    `public partial class Animal${bases(...maybe('IA'))} { public int Age; public string Tag => ""; }`,
    `public partial class Dog${bases('Animal', ...maybe('IA', 'IB', 'IOut<Dog>'))} { public Dog Mate; }`,
    `public ${maybe('sealed').join()} partial class Puppy${bases('Dog', ...maybe('IB', 'IOut<Puppy>', 'IIn<Animal>'))} { }`,
    `public partial class Box<E>${bases(...maybe('IOut<E>', 'IIn<E>'))} { ${conversions('Box<E>(E value)')} }`,
    `public partial class Crate<E>${bases('Box<E>', ...maybe('IOut<E>', 'IA'))} { }`,
    `public partial struct Point${bases(...maybe('IA', 'IB'))} { public int X; ${conversions('Point((int, int) pair)')} }`,
    `public partial struct Meters { ${conversions('Meters(int n)', 'Meters(long n)', 'double(Meters m)', 'long?(Meters m)')} }`,
    `public partial class Name { ${conversions('Name(string text)', 'string(Name name)', 'Name(Dog dog)')} }`,
    'public enum Color { Red, Green }',
  ].join('\n');
}
