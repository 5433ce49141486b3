import { scan } from '../source/scanner';
import { mayHaveWord, wordFilterOf } from './word-filter';

const filterOf = (text) => wordFilterOf(scan(text).tokens);

test('every word of the code passes, also after a trip through JSON', () => {
  const words = Array.from({ length: 3000 }, (_, index) => `w${(index * 7919).toString(36)}é`);
  const filter = JSON.parse(JSON.stringify(filterOf(words.join(' . '))));
  expect(words.filter((word) => !mayHaveWord(filter, word))).toEqual([]);
  expect(mayHaveWord(filterOf('@dynamic x = $"{ViewBag}";'), 'dynamic')).toBe(true);
  expect(mayHaveWord(filterOf('@dynamic x = $"{ViewBag}";'), 'ViewBag')).toBe(true);
});

test('words of comments and strings are ruled out', () => {
  const filter = filterOf('class Dog { string Name => "ViewBag"; } // dynamic');
  expect(['dynamic', 'ViewBag', 'Cat'].filter((word) => mayHaveWord(filter, word))).toEqual([]);
});
