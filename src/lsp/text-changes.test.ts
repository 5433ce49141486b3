import fc from 'fast-check';
import { applyEdits } from '../core/edit';
import { lineEdits, moveSpan, wordEdits } from './text-changes';

const texts = fc.string({ unit: fc.constantFrom('a', 'b', ' ', '.', '\n', '\r\n', '🐕', '🐈'), maxLength: 30 });

test.each([lineEdits, wordEdits])('%p turns one text into the other', (editsBetween) => {
  fc.assert(
    fc.property(texts, texts, (before, after) => applyEdits(before, editsBetween(before, after)) === after),
    { seed: 1 },
  );
});

test.each([
  ['x; dog.Sit(); y;', 'Sit'],
  ['if (x; dog.Sit(); y = 1;', 'Sit'],
  ['x; dog.Si(); y;', 'Si'],
  ['x; dog.Shout(); y;', 'Shout'],
  ['x; y;', undefined],
])('a span follows its text into %p', (after, expected) => {
  const span = moveSpan({ start: 7, end: 10 }, wordEdits('x; dog.Sit(); y;', after));
  expect(span && after.slice(span.start, span.end)).toBe(expected);
});
