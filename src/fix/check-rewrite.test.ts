import { loadParser } from '../syntax/parser';
import { checkRewrite } from './check-rewrite';

beforeAll(() => loadParser());

const [A, B] = ['A', 'B'].map((name) => `static int ${name}(this int n) => n;`);
const [X, Y] = ['X', 'Y'].map((name) => `static int ${name} = Next();`);
const BOTH = 'extension(int n) { int A() => n; int B() => n; }';

function problemOf(members, moved) {
  const [before, after] = [members, moved].map((lines) => `static class C {\n${lines.join('\n')}\n}`);
  const fix = { title: 'Move', edits: [{ start: 0, end: before.length, text: after }], keepsCompiledCode: true };
  return checkRewrite(before, after, [fix], [[]]);
}

test('extension methods may pass other members', () => expect(problemOf([X, B, Y, A], [BOTH, X, Y])).toBeUndefined());

test.each([
  ['fields that change places', [A, X, B, Y], [BOTH, Y, X]],
  ['a method that is doubled', [A, B], [BOTH, A]],
  ['a method that is lost', [A, B], [A]],
  ['a move to another class', [A, '} static class D {', B], [BOTH, '} static class D {']],
  ['a move out of a region', [A, '#region R', B, '#endregion'], [BOTH, '#region R', '#endregion']],
  ['a move out of an #if', [A, '#if FAST', B, '#endif'], [BOTH, '#if FAST', '#endif']],
  ['a move past a #pragma', [A, '#pragma warning disable CS0618', B], [BOTH, '#pragma warning disable CS0618']],
  ['a move past a #nullable', [A, '#nullable disable', B], [BOTH, '#nullable disable']],
])('refuses %s', (_, members, moved) => expect(problemOf(members, moved)).toMatch(/^the new text would change/));
