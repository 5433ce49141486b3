import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { nodeRequire } from '../core/load-package';
import { currentBackEnd, loadParser, parseDeclaration, parseFile, useBackEnd } from './parser';
import { GRAMMAR_WORDS } from './shapes';

beforeAll(loadParser);

const show = (node) => node && [node.type, node.start, node.end, node.children.map((each) => [each.field, show(each)])];

function parseMember(member) {
  const text = `class C { ${member} }`;
  return { text, node: parseDeclaration(text, { start: 'class C { '.length, end: text.length - 2 }, text) };
}

test.each([
  'void M() { var a = "x\\n"; int b = 12; F(a, b, 1.5, @"y", "z"u8, """raw""", $"{a} b"); }',
  'void M() { if (a) b(); else if (c) { d(); } else e(); f(); }',
  'void M() { do a(); while (b); do { a(); } while (b); while (b) { a(); } c(); }',
  'void M() { try { a(); } catch (E e) when (e is { X: 1 }) { b(); } finally { c(); } d(); }',
  'void M() { for (int i = 0; i < 1; i++) { a(); } end: b(); { c(); } int L() { return 1; } L(); }',
  'void M() { switch (a) { case 1: { b(); break; } default: c(); break; } d(); }',
  'void M() { F(x => { a(); return x?.B; }, delegate { b(); }); using var u = new U { A = { 1 } }; }',
  'void M() { if (a) b = new B { C = 1 } as D; if (a is { } named) { c(); } }',
  'void M() { var d = (a) - b; F(a * b); x = [.. a ?? b]; }',
  'int P { get { return a; } private set { b = value; } }',
  'int P { get => a; }',
  'C(int a) : base(() => { b(); }) { c(); }',
  'class D(int a) : B(a) { int b; void M() { c(); } }',
  'async Task M() { await a; await foreach (var b in c) { yield return b; } from = select; }',
])('a member gives the same tree in pieces as in its file: %s', (member) => {
  const { text, node } = parseMember(member);
  const file = parseFile(text, []);
  expect(file.descendants('ERROR')).toEqual([]);
  expect(show(node)).toEqual(show(file.children[0].child('body').children[1]));
  expect(node.descendants().filter((each) => each.children.some(({ parent }) => parent !== each))).toEqual([]);
});

test.each(['void M() { a(); b( ; }', 'void M() { new A { b; }; }', 'void M() { a(); b }'])(
  'a syntax error in one piece fails the member: %s',
  (member) => expect(parseMember(member).node).toBeUndefined(),
);

test('statements that differ only in names and literals are parsed once', () => {
  const backEnd = currentBackEnd();
  const tryParse = jest.fn(backEnd.tryParse);
  useBackEnd({ ...backEnd, tryParse });
  parseMember('void M() { dog.Sit("a", 1); cat.Purr("bc", 22); }');
  const { node } = parseMember('void Other() { bird.Sing("d", 3); }');
  useBackEnd(backEnd);
  expect(tryParse).toHaveBeenCalledTimes(2);
  expect(node.descendants('identifier', 'string_literal').map(({ text }) => text)).toEqual([
    'Other',
    'bird',
    'Sing',
    '"d"',
  ]);
});

test('no word that the grammar knows is hidden', () => {
  const folder = dirname(nodeRequire().resolve('tree-sitter-c-sharp/package.json'));
  const grammar = readFileSync(join(folder, 'src/grammar.json'), 'utf8');
  const known = [...grammar.matchAll(/"type": "STRING",\s*"value": "([a-z_]+)"/g)].map(([, word]) => word);
  expect(known.length).toBeGreaterThan(100);
  expect(known.filter((word) => !GRAMMAR_WORDS.has(word))).toEqual([]);
});
