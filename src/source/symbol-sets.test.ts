import { variationsOf } from './symbol-sets';

const lines = (directives) => directives.replaceAll('; ', '\n');

test.each([
  ['#region A; #endregion', ['A'], []],
  ['#if A; #endif', ['', 'A'], []],
  ['#if A; #endif', ['X'], ['A X']],
  ['#if A; #endif', ['A X'], ['X']],
  ['#if A && B // both; #endif', [''], ['A B']],
  ['#if A; #elif B; #else; #if C; #endif; #endif', ['A'], ['B', 'C', '']],
  ['#if A && B; #endif', ['X', 'A Y'], ['A B Y']],
  ['#if false; #endif; #if A; #if !A; #endif; #endif', ['A'], ['']],
  ['#endif; #else; #if (; #endif', [''], []],
])('%s, known under %j, is also read under %j', (directives, known, expected) => {
  const builds = known.map((names) => ({ defines: names.split(' ').filter(Boolean) }));
  const found = variationsOf([lines(directives)], builds);
  expect(found.map(({ defines }) => defines.toSorted().join(' '))).toEqual(expected);
});
