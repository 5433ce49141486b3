// Files of classic extension methods that compile without warnings, for the property test of the migration.
import fc from 'fast-check';

interface Receiver {
  /** Up to its name. */
  readonly declaration: string;
  readonly typeParameters?: readonly string[];
  readonly constraints?: readonly string[];
  /** A variable that it accepts, the type arguments for that, and how a static call passes it. */
  readonly sample: string;
  readonly typeArguments?: readonly string[];
  readonly passedBy?: string;
  /** It cannot be captured, awaited across or boxed. */
  readonly isOnStack?: boolean;
}

const generic = (declaration: string, sample: string, constraint?: string, argument = 'string'): Receiver => ({
  declaration,
  sample,
  typeParameters: ['T'],
  typeArguments: [argument],
  constraints: constraint ? [`T : ${constraint}`] : [],
});

const RECEIVERS: readonly Receiver[] = [
  { declaration: 'this string', sample: '""' },
  { declaration: 'this string?', sample: '(string?)null' },
  { declaration: '[AllowNull] this string', sample: '(string?)null' },
  { declaration: 'this int', sample: '1' },
  { declaration: 'this int', sample: '2' },
  { declaration: 'this (int a, int b)', sample: '(1, 2)' },
  { declaration: 'this (int x, int y)', sample: '(1, 2)' },
  { declaration: 'this ref int', sample: '1', passedBy: 'ref ', isOnStack: true },
  { declaration: 'ref this int', sample: '1', passedBy: 'ref ', isOnStack: true },
  { declaration: 'this in Guid', sample: 'Guid.Empty', isOnStack: true },
  { declaration: 'this scoped ReadOnlySpan<char>', sample: '"".AsSpan()', isOnStack: true },
  generic('this T', '""'),
  generic('this T', '""', 'class, IComparable<T>'),
  generic('this T?', '(int?)1', 'struct', 'int'),
  generic('this T[]', 'new[] { "" }', 'class?'),
  generic('this IEnumerable<T>', 'new[] { "" }'),
  generic('this IEnumerable<T>', 'new[] { "" }', 'notnull'),
  { ...generic('this T', '""', 'allows ref struct'), isOnStack: true },
  {
    declaration: 'this Dictionary<K, List<V>>',
    sample: 'new Dictionary<int, List<string>>()',
    typeParameters: ['K', 'V'],
    typeArguments: ['int', 'string'],
    constraints: ['K : notnull'],
  },
  {
    declaration: 'this C',
    sample: 'new List<int>()',
    typeParameters: ['C', 'E'],
    typeArguments: ['List<int>', 'int'],
    constraints: ['C : IList<E>', 'E : struct'],
  },
];

/** Each is a declaration and an argument for it. */
const PARAMETERS: readonly (readonly (readonly [string, string])[])[] = [
  [],
  [['int first', '1']],
  [
    ['string? first', 'null'],
    ['int second = 2', '3'],
  ],
  [
    ['Func<int, int> first', 'n => n'],
    ['(int, int) second', '(1, 2)'],
    ['params string[] rest', '"a", "b"'],
  ],
  [['out int first', 'out _']],
  [['[CallerMemberName] string first = ""', '"x"']],
];

/** `$` is the receiver's name. */
const BODIES = [
  { result: 'string', lines: ['=> nameof($);'] },
  { result: 'string', lines: ['=> @"one', '\0  ""two"" } #', '\0three" + nameof($);'] },
  { result: 'string', lines: ['=> $"""', '\tone {nameof($)}', '\0', '\t  two', '\t""";'] },
  { result: 'int[]', lines: ['{', '\t/* } */', '\0', '\treturn [\'}\', "{".Length]; // }', '}'] },
  {
    result: 'int',
    lines: ['{', '\0#if DEBUG', '\treturn 1;', '\0#else', '\treturn @"', '\0".Length;', '\0#endif', '}'],
  },
  { result: 'int', lines: ['', '\0#if DEBUG', '\t=> 1;', '\0#else', '\t=> 2;', '\0#endif'] },
  { result: 'int', lines: ['{', '\treturn Inner(1);', '\tstatic U Inner<U>(U $) => $;', '}'] },
  { result: 'Func<object?>', lines: ['=> () => $;'], needsHeap: true },
  { result: 'IEnumerable<object?>', lines: ['{', '\tyield return $;', '}'], needsHeap: true },
  { result: 'async Task<object?>', lines: ['{', '\tawait Task.Yield();', '\treturn $;', '}'], needsHeap: true },
];

const WRAPPERS = [
  ['#region Part', '#endregion'],
  ['\0#if DEBUG', '\0#endif'],
  ['\0#if !DEBUG', '\0#endif'],
  ['\0#pragma warning disable CS0618', '\0#pragma warning restore CS0618'],
  ['\0#nullable disable warnings', '\0#nullable restore'],
  ['// A heading.\n', ''],
] as const;

const ATTRIBUTES = [
  ['[DebuggerStepThrough]'],
  ['[MethodImpl(MethodImplOptions.NoInlining)]', '[return: MaybeNull]'],
  ['\0#if DEBUG', '[DebuggerHidden]', '\0#endif'],
  ['// A remark.'],
] as const;

/** What may stand between two methods. `%` makes a name unique. The fields show their order in the IL. */
const OTHER_MEMBERS = [
  ['internal static readonly object Field% = new();'],
  ['// Kept in place.', 'internal static int Helper%() => 1; // Really.'],
  ['internal static class Nested%', '{', '\0#if DEBUG', '\tinternal const int One = 1;', '\0#endif', '}'],
  ['extension(int source)', '{', '\tinternal int Property% => source;', '}'],
] as const;

const sometimes = <T>(values: readonly T[]): fc.Arbitrary<T | undefined> =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: 2 }, { arbitrary: fc.constantFrom(...values), weight: 1 });

const methodShape = fc.record({
  /** Among those of its class, which are few, so that blocks are shared. */
  receiverNumber: fc.nat(2),
  memberAbove: sometimes(OTHER_MEMBERS),
  touchesNext: sometimes([true]),
  receiverName: sometimes(['@this', 'größe']),
  modifiers: fc.constantFrom('public static', 'internal static', 'static public'),
  ownTypeParameter: sometimes(['first', 'last', 'constrained']),
  parameters: fc.constantFrom(...PARAMETERS),
  wrapping: sometimes(['aligned', 'hanging', 'below', 'commented']),
  hasClausesBelow: fc.boolean(),
  body: fc.constantFrom(...BODIES),
  docs: sometimes(['same', 'own', 'block', 'crossed']),
  attributes: sometimes(ATTRIBUTES),
  wrapper: sometimes(WRAPPERS),
});

type MethodShape = (typeof methodShape extends fc.Arbitrary<infer Shape> ? Shape : never) & { receiver: Receiver };

/** Every method in such a file can move. Each is called in both forms, so that rebinding shows in the IL. */
export function generateFiles(seed: number, count: number): string[] {
  const fileShape = fc.record({
    receivers: fc.array(fc.constantFrom(...RECEIVERS), { minLength: 3, maxLength: 3 }),
    methods: fc.array(methodShape, { minLength: 3, maxLength: 9 }),
    unit: fc.constantFrom('    ', '  ', '\t'),
    lineEnd: fc.constantFrom('\n', '\r\n'),
  });
  return fc
    .sample(fileShape, { seed, numRuns: count, unbiased: true })
    .map(({ receivers, methods, unit, lineEnd }, index) => {
      const printed = methods.map((shape, at) =>
        printMethod({ ...shape, receiver: receivers[shape.receiverNumber]! }, `M${at}`),
      );
      const lines = [
        '#pragma warning disable CS1591, CS4014',
        ...[
          '',
          '.Collections.Generic',
          '.Diagnostics',
          '.Diagnostics.CodeAnalysis',
          '.Runtime.CompilerServices',
          '.Threading.Tasks',
        ].map((namespace) => `using System${namespace};`),
        `namespace Generated${index};`,
        'public static class Host',
        '{',
        ...printed
          .flatMap(({ declaration }, at) => [
            ...declaration,
            ...(methods[at]?.touchesNext && at < methods.length - 1 ? [] : ['']),
          ])
          .slice(0, -1)
          .map(indent),
        '}',
        'internal static class Caller',
        '{',
        '\tstatic void Call()',
        '\t{',
        ...printed.flatMap(({ calls }) => calls),
        '\t}',
        '}',
        '',
      ];
      return lines
        .join('\n')
        .replace(/^\t*\0/gm, '')
        .replaceAll('\t', unit)
        .replaceAll('\n', lineEnd);
    });
}

/** A tab is one level of indentation, and NUL pins a line to the margin. */
function indent(line: string): string {
  return line === '' ? '' : `\t${line}`;
}

function printMethod(shape: MethodShape, name: string): { declaration: string[]; calls: string[] } {
  const { receiver, ownTypeParameter, receiverName = 'source' } = shape;
  const hasOut = shape.parameters[0]?.[0].startsWith('out');
  const isOnStack = receiver.isOnStack || hasOut;
  const chosen = isOnStack && shape.body.needsHeap ? BODIES[0]! : shape.body;
  const body = hasOut ? { result: 'int', lines: ['=> first = 1;'] } : chosen;
  const withOwn = (list: readonly string[] = [], own: string): string[] =>
    ownTypeParameter === undefined ? [...list] : ownTypeParameter === 'first' ? [own, ...list] : [...list, own];
  const typeParameters = withOwn(receiver.typeParameters, 'R');
  const angled = (list: readonly string[]): string => (list.length > 0 ? `<${list.join(', ')}>` : '');

  const head = `${shape.modifiers} ${body.result} ${name}${angled(typeParameters)}(`;
  const parameters = [
    `${receiver.declaration} ${receiverName}`,
    ...shape.parameters.map(([declaration]) => declaration),
  ];
  const signature = printParameters(head, parameters, shape.wrapping);
  for (const clause of [
    ...(ownTypeParameter === 'constrained' ? ['R : new()'] : []),
    ...(receiver.constraints ?? []),
  ]) {
    signature.push(shape.hasClausesBelow ? `\twhere ${clause}` : `${signature.pop()} where ${clause}`);
  }
  const [opening, ...rest] = body.lines.map((line) => line.replace(/\$(?!")/g, receiverName));
  if (opening === '{') signature.push(opening);
  else if (opening) signature.push(`${signature.pop()} ${opening}`);

  const [before, after] = shape.wrapper ?? ['', ''];
  const names = parameters.flatMap((text) => /@?([\p{L}]+)(?: =.*)?$/u.exec(text)?.[1] ?? []);
  const docs = printDocs(shape.docs, name, typeParameters, names);
  const call = `${name}${angled(withOwn(receiver.typeArguments, 'object'))}`;
  const values = shape.parameters.map(([, value]) => value);
  const calls =
    `\t\t{ var it = ${receiver.sample}; it.${call}(${values.join(', ')}); ` +
    `Host.${call}(${[`${receiver.passedBy ?? ''}it`, ...values].join(', ')}); }`;
  return {
    declaration: [
      ...(shape.memberAbove?.map((line) => line.replace('%', name)) ?? []),
      ...(before ? [before] : []),
      ...docs,
      ...(shape.attributes ?? []),
      ...signature,
      ...rest,
      ...(after ? [after] : []),
    ],
    calls: before.includes('#if') ? [before, calls, after] : [calls],
  };
}

function printParameters(head: string, parameters: readonly string[], wrapping: string | undefined): string[] {
  const items = parameters.map((text, index) => text + (index === parameters.length - 1 ? ')' : ','));
  const [first, ...rest] = items;
  if (wrapping === 'aligned') return [head + first, ...rest.map((item) => ' '.repeat(head.length) + item)];
  if (wrapping === 'hanging') return [head + first, ...rest.map(indent)];
  if (wrapping === 'below') return [head, ...items.map(indent)];
  if (wrapping === 'commented' && rest.length > 0)
    return [`${head}/* before */ ${first} // after`, ...rest.map(indent)];
  return [head + items.join(' ')];
}

function printDocs(
  kind: string | undefined,
  method: string,
  typeParameters: readonly string[],
  parameters: readonly string[],
): string[] {
  if (kind === undefined) return [];
  const remark = { own: ` of ${method}`, crossed: ` like <paramref name="${parameters.at(-1)}"/>` }[kind] ?? '';
  const lines = [
    `<summary>Reads <paramref name="${parameters[0]}"/>.</summary>`,
    ...typeParameters.map((name) => `<typeparam name="${name}">A type${remark}.</typeparam>`),
    ...parameters.flatMap((name) => [`<param name="${name}">`, `A value${remark}.</param>`]),
  ];
  return kind === 'block' ? ['/**', ...lines.map((line) => ` * ${line}`), ' */'] : lines.map((line) => `/// ${line}`);
}
