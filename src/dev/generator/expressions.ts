import type { Random } from './random';
import { isFunction, isSpan, relatedType, shape, textOf, type TypeShape } from './types';

const LITERALS: Readonly<Record<string, readonly string[]>> = {
  byte: ['1', '200', '(byte)1'],
  short: ['1', '-1', '300'],
  int: ['0', '1', '-1', '70000', '1 + 2', 'int.MaxValue'],
  uint: ['1u', '1', '3000000000'],
  long: ['1L', '1', '-5L'],
  ulong: ['1UL', '1L', '1'],
  char: ["'c'"],
  float: ['1f', '1'],
  double: ['1.5', '1'],
  decimal: ['1m', '1'],
  bool: ['true', '1 < 2'],
  'int?': ['1', 'null'],
  'long?': ['1', '1L', 'null'],
  Meters: ['1', '1L'],
  Color: ['Color.Red', '0', 'Color.Red | Color.Green'],
  'Color?': ['Color.Red', '0'],
  string: ['"text"', '$"{1}"', '"a" + 1', 'nameof(Dog)'],
  FormattableString: ['$"{1}"'],
  Name: ['"text"'],
  Point: ['new Point()', '(1, 2)'],
  Dog: ['new Dog()', 'new Dog().Mate'],
  Puppy: ['new Puppy()'],
  Animal: ['new Animal()'],
};
const SEQUENCES = /^(#\[\]|(I?List|IEnumerable|IReadOnlyList|HashSet|Span|ReadOnlySpan)<#>)$/;

/** Writes the expressions of one use, and collects the variables and methods that they need. */
export class ExpressionWriter {
  readonly variables: string[] = [];
  readonly helpers: string[] = [];
  private lambdaCount = 0;

  constructor(
    private readonly random: Random,
    private readonly languageVersion: number,
    private readonly id: string,
  ) {}

  variable(type: TypeShape): string {
    const name = `v${this.variables.length}`;
    this.variables.push(`${textOf(type)} ${name}`);
    return name;
  }

  /** Mostly the type itself, and else a related one. */
  near(type: TypeShape): TypeShape {
    return this.random.chance(25) ? relatedType(type, this.random) : type;
  }

  /** An expression that has exactly this type, and may stand before a dot. */
  receiver(type: TypeShape): string {
    const { random } = this;
    if (isSpan(type) || random.chance(70)) return this.variable(type);
    return random.pick([
      (): string => `default(${textOf(type)})`,
      (): string => `${this.variable(shape('#[]', type))}[0]`,
      (): string => `${this.variable(shape('Func<#>', type))}()`,
      (): string => `${this.variable(shape('List<#>', type))}.First()`,
      (): string => `${this.variable(shape('List<#>', type))}.Select(item => new { item }).Last().item`,
      (): string => `${this.variable(shape('Task<#>', type))}.Result`,
      (): string => `${this.variable(shape('(# first, int)', type))}.first`,
      (): string => `((${textOf(type)})${this.variable(shape('object'))})`,
      (): string => `(${this.variable(shape('bool'))} ? ${this.variable(type)} : default)`,
    ])();
  }

  /** An expression that is likely to convert to this type. */
  argument(type: TypeShape): string {
    const { random, languageVersion } = this;
    const { pattern, args } = type;
    if (random.chance(6))
      return random.pick([
        'null',
        'null',
        'default',
        ...(languageVersion >= 9 && this.lambdaCount === 0 ? ['new()'] : []),
      ]);
    if (isFunction(type) && random.chance(85)) return this.function(type);
    if (random.chance(50)) return this.receiver(type);
    const element = (index: number): string => this.argument(this.near(args[index]!));
    if (pattern.startsWith('(')) return `(${element(0)}, ${element(1)})`;
    if (SEQUENCES.test(pattern) && languageVersion >= 12 && !isSpan(args[0]!)) {
      return `[${random.several(0, 2, () => element(0)).join(', ')}]`;
    }
    const literals = LITERALS[pattern];
    if (literals && random.chance(85)) return random.pick(literals);
    if (isSpan(type) || languageVersion < 9 || random.chance(70)) return this.variable(type);
    return `${this.variable(shape('bool'))} ? ${this.variable(type)} : ${random.pick([() => 'null', () => this.variable(this.near(type))])()}`;
  }

  private function({ pattern, args }: TypeShape): string {
    const { random } = this;
    const inputs = /^(Func<#>|Func<Task|Action$|Delegate)/.test(pattern)
      ? []
      : [args[0]!, ...(pattern.includes('int, ') ? [shape('int')] : [])];
    const declared = /bool|Predicate/.test(pattern) ? shape('bool') : args[Math.min(inputs.length, 1)];
    const result = declared && this.near(declared);
    const isAsync = pattern.includes('Task') ? random.chance(80) : random.chance(4);
    const number = this.lambdaCount++;
    const names = inputs.map((_, index) => `${'xy'[index]}${number}`);
    const typed = inputs.map((type, index) => `${textOf(type)} ${names[index]}`).join(', ');
    if (random.chance(15)) {
      const name = `${this.id}F${this.helpers.length}`;
      this.helpers.push(`static ${result ? textOf(result) : 'void'} ${name}(${typed}) => throw null;`);
      return name;
    }
    const hasParameterList = random.chance(97);
    const value = this.lambdaResult(hasParameterList ? names[0] : undefined, result);
    const block = result ? `{ return ${value}; }` : '{ }';
    const lead = isAsync ? 'async ' : '';
    if (!hasParameterList || random.chance(3))
      return `${lead}delegate ${hasParameterList ? `(${typed}) ` : ''}${block}`;
    return `${lead}(${random.chance(20) ? typed : names.join(', ')}) => ${random.chance(20) ? block : value}`;
  }

  private lambdaResult(parameter: string | undefined, result: TypeShape | undefined): string {
    const { random } = this;
    if (parameter && random.chance(25))
      return parameter + random.pick(['', '', '.ToString()', '.Age', '.Length', ' + 1', ' == null']);
    if (!result) return 'GC.Collect()';
    // A lambda cannot capture a span.
    return isSpan(result) ? 'default' : this.argument(result);
  }
}
