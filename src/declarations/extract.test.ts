import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { packageRoot } from '../core/package-root';
import { MAX_NESTING } from '../source/limits';
import { currentBackEnd, loadParser } from '../syntax/parser';
import { extractDeclarations } from './extract';
import { Modifier } from './model';
import { SourceUnit } from './source-unit';

const SAMPLE = readFileSync(join(packageRoot(), 'fixtures/reading/Declarations.cs'), 'utf8');
const { Public, Static, Ref, Readonly, HasBody, Settable, Implicit, ExplicitImplementation, Async, Closed, Record } =
  Modifier;

beforeAll(loadParser);

function extract(text, defines = [], path = 'a.cs') {
  const file = extractDeclarations(path, text, defines);
  expect(file.syntaxErrorAt).toBeUndefined();
  return file;
}

const typeIn = (text) => extract(text).root.types[0];
const membersIn = (code) => typeIn(`class C { ${code} }`).members;
const namesOf = (declarations) => declarations.map(({ name }) => name).join(' ');

test.each([
  [
    'public static List< /* a */ int>\n M() => null;',
    { kind: 'method', type: 'List< int>', modifiers: Public | Static | HasBody },
  ],
  ['ref readonly int M();', { type: 'int', modifiers: Ref }],
  ['readonly int P { get => 1; init { } }', { kind: 'property', modifiers: Readonly | HasBody | Settable }],
  ['int I.this[int a] { get; }', { kind: 'indexer', name: 'this[]', modifiers: ExplicitImplementation }],
  ['event Action E { add { } remove { } }', { kind: 'event', modifiers: HasBody }],
  ['static C operator checked -(C a) => a;', { kind: 'operator', name: 'checked -' }],
  ['void operator >>=(int a);', { kind: 'operator', name: '>>=' }],
  [
    'static implicit operator int?(C a);',
    { kind: 'conversion', name: 'op_Implicit', type: 'int?', modifiers: Static | Implicit },
  ],
  ['static C() { }', { kind: 'constructor', name: '.cctor', type: 'void' }],
  ['async Task @\\u004D(bool async);', { name: 'M', modifiers: Async, parameters: [{ name: 'async', type: 'bool' }] }],
  [
    'void M<T>() where T : I<T>, new( ), allows ref struct;',
    { typeParameters: [{ name: 'T', constraints: ['I<T>', 'new()', 'allows ref struct'] }] },
  ],
  [
    '[return: A, B.C<D, E>(1, F = G<H, I>.J)] int M();',
    {
      attributes: [
        { name: 'A', target: 'return' },
        { name: 'B.C<D, E>', arguments: ['1', 'F = G<H, I>.J'], target: 'return' },
      ],
    },
  ],
])('%s', (code, expected) => {
  expect(membersIn(code)).toMatchObject([expected]);
});

test('headers of one shape share a parse, and keep their own names and places', () => {
  membersIn('protected Bone Dig(ref Hole deepHole, int maxDepth = 7) { }');
  const parse = jest.spyOn(currentBackEnd(), 'tryParse');
  const code = 'protected List<Toy> /* a */ F(ref B @theBox,\n  int n1 = 7) { }';
  const [{ name, type, parameters, range }] = membersIn(code);
  expect(parse).not.toHaveBeenCalled();
  expect({ name, type, parameters }).toEqual({
    name: 'F',
    type: 'List<Toy>',
    parameters: [
      { name: 'theBox', type: 'B', refKind: 'ref' },
      { name: 'n1', type: 'int', isOptional: true },
    ],
  });
  expect(`class C { ${code} }`.slice(range.nameStart, range.nameEnd)).toBe('F');
  membersIn('protected Bone Dig(out Hole deepHole, int maxDepth = 7) { }');
  expect(parse).toHaveBeenCalledTimes(1);
  parse.mockRestore();
});

test('a word with a capital is a name, also where the grammar knows it', () => {
  expect(membersIn('delegate* unmanaged[Cdecl]<int> Stdcall(This This);')).toMatchObject([
    { name: 'Stdcall', type: 'delegate* unmanaged[Cdecl]<int>', parameters: [{ name: 'This', type: 'This' }] },
  ]);
});

test('a broken header is an error each time that its shape comes', () => {
  for (const code of ['class A { void M(Dog Cat Cow) { } }', 'class Other { void Go(A B C) { } }'])
    expect(extractDeclarations('a.cs', code, []).syntaxErrorAt).toBe(code.indexOf('void'));
});

test('what is masked in a broken header does not reach the next one', () => {
  const { root } = extractDeclarations('a.cs', 'enum is { } record Pair(int A, int B);', []);
  expect(namesOf(root.types)).toContain('Pair');
});

test('parameters have only what they say', () => {
  const [{ parameters }] = membersIn(
    'void M([A] this scoped ref readonly S<T> a, out int b, (int c, T)? d = null, [B] params scoped E<T> e);',
  );
  expect(parameters).toStrictEqual([
    { name: 'a', type: 'S<T>', isThis: true, refKind: 'ref readonly', attributes: [{ name: 'A' }] },
    { name: 'b', type: 'int', refKind: 'out' },
    { name: 'd', type: '(int c, T)?', isOptional: true },
    { name: 'e', type: 'E<T>', isParams: true, attributes: [{ name: 'B' }] },
  ]);
});

test.each([
  ['const int A = 1 /* b */ << 2, B = F<G, H>.I;', ['1 << 2', 'F<G, H>.I']],
  ['const string A = "a"; static E B = (E)1; readonly E C = (E)1;', [undefined, undefined, undefined]],
  [
    "static readonly E A, B = unchecked((E)'a'), C = F(1), D = new(), G = (E)sizeof(int);",
    [undefined, "unchecked((E)'a')", undefined, undefined, '(E)sizeof(int)'],
  ],
  [
    'static E A => (E)1; static E B { get; } = (E)2; static E C { get => (E)3; } static E D { get { return (E)4; } }',
    ['(E)1', '(E)2', '(E)3', '(E)4'],
  ],
  [
    'static E A { get; set; } = (E)1; static E B { get { F(); return (E)1; } } static E C { get => field; } = (E)1;',
    [undefined, undefined, 'field'],
  ],
])('initializers of %s', (code, expected) => {
  expect(membersIn(code).map(({ initializer }) => initializer)).toEqual(expected);
});

test('types', () => {
  expect(typeIn('record struct R<T>(int A) : B<T>(A), I;')).toMatchObject({
    kind: 'struct',
    modifiers: Record,
    bases: ['B<T>', 'I'],
    primaryParameters: [{ name: 'A' }],
  });
  expect(typeIn('delegate ref T D<in T>();')).toMatchObject({
    kind: 'delegate',
    typeParameters: [{ variance: 'in' }],
    members: [],
    invoke: { name: 'Invoke', type: 'T', modifiers: Public | Ref },
  });
  expect(typeIn('closed enum E : byte { A, B = A + 1, }')).toMatchObject({
    modifiers: Closed,
    bases: ['byte'],
    members: [{ name: 'A' }, { name: 'B', initializer: 'A + 1' }],
  });
  expect(typeIn('public union Pet(Cat, Dog);')).toStrictEqual({
    kind: 'struct',
    name: 'Pet',
    modifiers: Public,
    members: [],
    range: { start: 0, end: 27, nameStart: 13, nameEnd: 16 },
  });
});

test.each([
  ['// ecslint: sealed\n/// <summary/>\n[A] enum E { }', 'sealed'],
  ['[A] // ecslint: extendible\npublic enum E { }', 'extendible'],
  ['enum D { } // ecslint: sealed\nenum E { }', undefined],
  ['// ecslint: sealed\nenum D { }\nenum E { }', undefined],
  ['#if A\n// ecslint: sealed\n#endif\nenum E { }', undefined],
])('the marker in %j', (text, marker) => {
  expect(extract(text).root.types.at(-1).marker).toBe(marker);
});

test.each(['class H', 'static class H<T>', 'interface H', 'struct H'])('extensions are listed in `%s` too', (host) => {
  const type = typeIn(
    `class Outer { ${host} { static void M(this int a) { } extension<U>(U) { int this[int b] => b; const int C = 1; } } }`,
  ).nested[0];
  expect(type.members).toMatchObject([{ parameters: [{ isThis: true }] }]);
  expect(type.blocks).toMatchObject([
    { receiver: { name: '', type: 'U' }, members: [{ kind: 'indexer' }, { kind: 'field' }] },
  ]);
});

test('directives may stand anywhere in a declaration', () => {
  const text = 'static class C { static void M(\n#if A\nthis\n#endif\nint a) { } }\n#pragma warning restore';
  expect([[], ['A']].map((defines) => extract(text, defines).root.types[0].members[0].parameters[0].isThis)).toEqual([
    undefined,
    true,
  ]);
});

test('the preview syntax is listed, and is no error', () => {
  const text =
    'namespace N { public implicit extension E<T> for List<T> : I where T : A { public int P => this.Count; } }';
  const nameStart = text.indexOf('extension');
  expect(extract(text).previewExtensions).toMatchObject([
    { name: 'E', target: 'List<T>', range: { nameStart, nameEnd: nameStart + 9 } },
  ]);
});

test('usings, attributes and namespaces', () => {
  const { root, attributes } = extract(SAMPLE);
  expect(root.usings).toStrictEqual([
    { target: 'System.Math', isStatic: true, isGlobal: true },
    { target: 'int*', alias: 'Pointer' },
    { target: '(int A, int B)', alias: 'Pair' },
  ]);
  expect(attributes).toEqual([{ name: 'A', arguments: ['"b"'], target: 'assembly' }]);
  expect(root.namespaces).toMatchObject([{ name: 'Outer.Inner', usings: [{ target: 'Other::System' }] }]);
  expect(extract('namespace A.B; using C; class D { }\n').root.namespaces).toMatchObject([
    { name: 'A.B', start: 0, end: 36, usings: [{ target: 'C' }], types: [{ name: 'D' }] },
  ]);
});

test('top-level statements end where the types begin', () => {
  const statements =
    'using var a = new B { C = 1 }; using (d) { } if (e) { } else f(); var g = h switch { _ => 1 }; static void I() { }';
  const text = `using A;\n${statements}\n[J] class K { }`;
  const file = extract(text);
  expect(text.slice(file.topLevelStatements.start, file.topLevelStatements.end)).toBe(statements);
  expect(namesOf(file.root.types)).toBe('K');
  const unit = new SourceUnit('a.cs', [], file, () => text);
  expect(unit.syntaxOf(file.topLevelStatements).childrenOfType('global_statement')).toHaveLength(5);
});

test('accessed names are those after a dot in active code', () => {
  const text = 'class C { object P => a?.B. @C(".D", $"{e.F}", 1.5) /* .G */\n#if H\n.I()\n#endif\n.C; }';
  expect(extract(text).accessedNames).toEqual(['B', 'C', 'F']);
});

test.each([
  ['a.cs', '// <auto-generated/>\nclass A { }', true],
  ['a.cs', 'class A { } // <auto-generated/>', undefined],
  ['a.cs', 'using System;\n// Generated by Lathe.\nnamespace N;', true],
  ['a.cs', 'namespace N;\n// Generated by Lathe.\nclass A { }', undefined],
  ['a.Designer.cs', '', true],
  ['a.g.i.cs', '', true],
  ['dog.cs', '', undefined],
])('%s with %j is generated: %s', (path, text, expected) => {
  expect(extract(text, [], path).isGenerated).toBe(expected);
});

test.each([
  ['int A; ^int int B() { } int C;', 'A C'],
  ['int A; ^int B = ; int C;', 'A B C'],
  ['int A; void B() { F^(; } int C;', 'A B C'],
  ['int A;\n^<<<<<<< HEAD\nint B;\n=======\nint D;\n>>>>>>> other\nint C;', 'A B C'],
])('an error in %j costs no other member', (code, names) => {
  const text = `class T { ${code} }`;
  const file = extractDeclarations('a.cs', text.replace('^', ''), []);
  expect([file.syntaxErrorAt, namesOf(file.root.types[0].members)]).toEqual([text.indexOf('^'), names]);
});

test.each([
  'This is not C#.',
  'class A',
  'class A { int B }',
  'namespace N { void M() { } }',
  'using A',
  'enum E { A B }',
  'class A { }}',
  'class A { int P { get; oops; } }',
])('%j has a syntax error', (text) => {
  expect(extractDeclarations('a.cs', text, []).syntaxErrorAt).toBeDefined();
});

test.each([
  ['class A {', '', '}'],
  ['(', '', ')'],
  ['$"{', '', '}"'],
  ['#if true\n', '', '#endif\n'],
  ['A<', 'B', '>'],
])('nesting %j is refused past the limit', (open, inside, close) => {
  const nested = (depth) => open.repeat(depth) + inside + close.repeat(depth);
  expect(() => extractDeclarations('a.cs', nested(MAX_NESTING + 1), [])).toThrow(/^a\.cs: .* nested more than 500/);
  expect(extractDeclarations('a.cs', nested(MAX_NESTING / 2), []).root).toBeDefined();
});

test('each member parses alone, at its own offsets, until the unit is released', () => {
  const file = extract(SAMPLE);
  const readText = jest.fn(() => SAMPLE);
  const unit = new SourceUnit('a.cs', [], file, readText);
  const [type] = file.root.namespaces[0].types;
  const holders = [type, ...type.blocks, ...type.nested];
  const ranges = [...holders, ...holders.flatMap(({ members }) => members)].flatMap(({ range }) => range ?? []);
  expect(ranges.length).toBeGreaterThan(60);
  expect(ranges.map((range) => unit.syntaxOf(range)?.text)).toEqual(
    ranges.map(({ start, end }) => SAMPLE.slice(start, end)),
  );
  const first = unit.syntaxOf(ranges[0]);
  expect(unit.syntaxOf(ranges[0])).toBe(first);
  unit.release();
  expect(unit.syntaxOf(ranges[0])).not.toBe(first);
  expect(readText).toHaveBeenCalledTimes(2);
});

test('only a file with an error lists its words', () => {
  expect(extractDeclarations('a.cs', 'class A { /* int B;', []).unreadNames).toEqual(['class', 'A', 'int', 'B']);
  expect(extract('class A { }').unreadNames).toBeUndefined();
});

test('a body with a syntax error has no syntax', () => {
  const text = 'class C { void M() { a b c } }';
  const file = extract(text);
  expect(new SourceUnit('a.cs', [], file, () => text).syntaxOf(file.root.types[0].members[0].range)).toBeUndefined();
});

test('damaged files give plain data with sound ranges', () => {
  const piece = fc.constantFrom(
    '',
    ...'{ } ( ) [ ] < > ; , : = => " class enum namespace using extension operator where this params'.split(' '),
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(), piece), { maxLength: 8 }), (edits) => {
      const parts = SAMPLE.split(/(\W)/).filter((part) => part !== '');
      for (const [at, text] of edits) parts[at % parts.length] = ` ${text} `;
      const text = parts.join('');
      const file = extractDeclarations('a.cs', text, []);
      const unsound = [];
      const copy = JSON.parse(JSON.stringify(file), (key, value) => {
        const offsets = key === 'range' ? [0, value.start, value.nameStart, value.nameEnd, value.end, text.length] : [];
        if (offsets.some((offset, index) => offset < offsets[index - 1])) unsound.push(value);
        return value;
      });
      expect(unsound).toEqual([]);
      expect(copy).toEqual(file);
    }),
    { seed: 7, numRuns: 200 },
  );
});

test('parameters read alike with and without the spaces that C# leaves out', () => {
  const parametersOf = (list) =>
    extract(`static class C { static(int,int)M(${list}){} }`).root.types[0].members[0].parameters;
  const spaced = parametersOf('this (int,int) pair, [A(1)] ref (A,B) type, int? from = -1, params (A,B)[] all');
  expect(spaced).toEqual([
    { name: 'pair', type: '(int,int)', isThis: true },
    { name: 'type', type: '(A,B)', refKind: 'ref', attributes: [{ name: 'A', arguments: ['1'] }] },
    { name: 'from', type: 'int?', isOptional: true },
    { name: 'all', type: '(A,B)[]', isParams: true },
  ]);
  expect(parametersOf('this(int,int)pair,[A(1)]ref(A,B)type,int?from=-1,params(A,B)[]all')).toEqual(spaced);
});
