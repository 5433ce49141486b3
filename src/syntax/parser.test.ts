import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { packageRoot } from '../core/package-root';
import { extractDeclarations } from '../declarations/extract';
import { scan } from '../source/scanner';
import { loadBackEnd } from './back-end';
import { identifierName } from './names';
import { currentBackEnd, loadParser, parseExpression, parseFile, useBackEnd } from './parser';

const SAMPLES = ['Expressions.cs', 'Declarations.cs'].map((name) =>
  readFileSync(join(packageRoot(), 'fixtures/reading', name), 'utf8'),
);
const LATER_SYNTAX = `
  public closed class Shape { void M() { a: while (b) { _ = [with(capacity: 4), 1]; break a; continue a; } } }
  public closed enum Coin { Heads }
  union Pet<T>(Cat, List<T>) { }
  static class E { extension<T>(T[] a) where T : new() { public int this[string b] => 1; const int C = 1; } }`;

beforeAll(loadParser);

/** The text, with braces around each node that has more than one child. */
const grouped = (node) => (node.children.length > 1 ? `{${node.children.map(grouped).join(' ')}}` : node.text);
const dump = (node) => [node.type, node.isNamed, node.field, node.start, node.end, node.children.map(dump)];
const allNodes = (node) => [node, ...node.children.flatMap(allNodes)];
const leafText = ({ type, children, text, parent }) =>
  /_literal$|_format_clause$/.test(type) || (parent && children.length === 0) ? text : children.map(leafText).join('');
const errorsIn = (root) =>
  allNodes(root).filter(({ type, start, end, parent }) => type === 'ERROR' || (parent && start === end));

test.each([
  ['x + a?.b', '{x + {a ? {. b}}}', 'binary_expression'],
  ['!a?[0]', '{! {a ? {[ 0 ]}}}', 'prefix_unary_expression'],
  ['a?.b = c', '{{a ? {. b}} = c}', 'assignment_expression'],
  ['(a) - b * c', '{{( a )} - {b * c}}', 'binary_expression'],
  ['(int)-b', '{( int ) {- b}}', 'cast_expression'],
  ['x is A.B ? 1 : 2', '{{x is {A . B}} ? 1 : 2}', 'conditional_expression'],
  ['x is 1 || y', '{{x is 1} || y}', 'binary_expression'],
  ['x is uint.MaxValue || y', '{{x is uint.MaxValue} || y}', 'binary_expression'],
  ['x is A.B', '{x is {A . B}}', 'is_expression'],
  ['x as A.B', '{x as {A . B}}', 'as_expression'],
  ['x is not A and B or C', '{x is {{{not A} and B} or C}}', 'is_pattern_expression'],
  ['F(a * b)', '{F {( a * b )}}', 'invocation_expression'],
  ['a < b >> c', '{a < {b >> c}}', 'binary_expression'],
  ['&a[0]', '{& {a {[ 0 ]}}}', 'prefix_unary_expression'],
  ['*p++ = 1', '{{* {p ++}} = 1}', 'assignment_expression'],
  ['async ? a : b', '{async ? a : b}', 'conditional_expression'],
  ['$$"""{a}{{b:x}}"""', '{$ $""" {a} {{{ b :x }}} """}', 'interpolated_string_expression'],
])('%s is read as the compiler reads it', (code, shape, type) => {
  const node = parseExpression(code);
  expect([grouped(node), node.type]).toEqual([shape, type]);
});

test.each(['', 'a +', 'a; b', 'a)', '"b'])('%j is no expression', (code) => {
  expect(parseExpression(code)).toBeUndefined();
});

test('a statement after a block may start with an interpolated string', () => {
  const root = parseFile('class A { void M() { if (a) { } $"{a}{b}".C(); } }', []);
  expect([
    errorsIn(root),
    root.descendants('member_access_expression').map(({ children }) => children[0].type),
  ]).toEqual([[], ['interpolated_string_expression']]);
});

test('a masked operator gets its own type back', () => {
  const operators = parseExpression('F(a * b, c < d, e > f)')
    .descendants('binary_expression')
    .map((each) => each.child('operator').type);
  expect(operators).toEqual(['*', '<', '>']);
});

test('names come from the original text', () => {
  const names = parseExpression('@class + \\u0061b + 名前 + async + a\u200Db')
    .descendants('identifier')
    .map(identifierName);
  expect(names).toEqual(['class', 'ab', '名前', 'async', 'ab']);
});

test('C# 15 parses, and an indexer stays in its block', () => {
  const root = parseFile(LATER_SYNTAX, []);
  expect(errorsIn(root)).toEqual([]);
  expect(root.descendants('extension_body')[0].namedChildren.map(({ type }) => type)).toEqual([
    'indexer_declaration',
    'field_declaration',
  ]);
});

test.each(['class A { int x = ; }', 'class A { void M() { a b c } }', 'class A {', '#if A\nclass A { }'])(
  '%j shows its error',
  (code) => {
    expect(errorsIn(parseFile(code, []))).not.toEqual([]);
  },
);

test('a long chain does not overflow the stack', () => {
  expect(parseExpression(`a${'?.B()'.repeat(20_000)}`).descendants('invocation_expression')).toHaveLength(20_000);
});

describe('masks', () => {
  /** Whatever the masks added is gone, whatever they hid is back, and the nodes nest. */
  function expectFaithful(text, root) {
    const nodes = allNodes(root);
    const { tokens } = scan(text);
    // The grammar has no node for the `;` after a type, or for the `(` of some lambdas.
    const squeezed = (code) => code.replace(/[\s;(]/g, '');
    expect(squeezed(leafText(root))).toBe(squeezed(tokens.textOf(0, tokens.count)));
    const misplaced = nodes.filter((node) =>
      node.children.some(
        (child, index) =>
          child.parent !== node || child.start < (node.children[index - 1]?.end ?? node.start) || child.end > node.end,
      ),
    );
    expect(misplaced.map((node) => node.text)).toEqual([]);
  }

  test.each(SAMPLES)('leave the tree of sample %# true to its text', (text) => {
    const root = parseFile(text, []);
    expect(errorsIn(root).map((node) => node.text)).toEqual([]);
    expectFaithful(text, root);
  });

  test('do not throw on a `not` that has lost its operand', () => {
    expect(() => parseFile('class C { bool B => x is not null as not A.B or C; }', [])).not.toThrow();
  });

  test('never throw on damaged code, and leave true trees of what still parses', () => {
    const lines = SAMPLES[0].split('\n').filter((line) => line.startsWith('        '));
    const statements = lines.flatMap((line) => line.split(/(?<=;) (?=_ =)/));
    const piece = fc.constantFrom(
      '',
      ...'? . ( ) [ ] { } < > * & ! , : .. " $" is as not and async await _ a'.split(' '),
    );
    let parsed = 0;
    fc.assert(
      fc.property(
        fc.constantFrom(...statements),
        fc.array(fc.tuple(fc.nat(), piece), { maxLength: 2 }),
        (code, edits) => {
          const parts = code.trim().split(/(\W)/);
          for (const [at, text] of edits) parts[at % parts.length] = text;
          const text = `class C { void M() { ${parts.join('')} } }`;
          const root = parseFile(text, []);
          if (errorsIn(root).length > 0) return;
          parsed++;
          expectFaithful(text, root);
        },
      ),
      { seed: 5, numRuns: 1500 },
    );
    expect(parsed).toBeGreaterThan(400);
  });
});

describe('back ends', () => {
  test('give the same trees, and the same declarations even of broken files', async () => {
    const broken = Array.from(
      { length: 30 },
      (_, index) => SAMPLES[1].slice(0, index * 97) + SAMPLES[1].slice(index * 97 + 5),
    );
    const read = () => ({
      trees: [...SAMPLES, LATER_SYNTAX].map((text) => dump(parseFile(text, []))),
      declarations: [...SAMPLES, LATER_SYNTAX, ...broken].map((text) => extractDeclarations('a.cs', text, [])),
    });
    const original = currentBackEnd();
    try {
      useBackEnd(await loadBackEnd('native'));
      const native = read();
      useBackEnd(await loadBackEnd('wasm'));
      expect(read()).toEqual(native);
    } finally {
      useBackEnd(original);
    }
  });

  test('an unknown one is refused', async () => {
    await expect(loadBackEnd('other')).rejects.toThrow('ECSLINT_PARSER is "other"');
  });
});
