import { Progress } from './progress';
import { lookOf } from './terminal';

const terminal = { columns: 80 };
const pipe = {};

test.each([
  [terminal, {}, undefined, true],
  [pipe, {}, undefined, false],
  [terminal, { NO_COLOR: '1' }, undefined, false],
  [terminal, { NO_COLOR: '' }, undefined, true],
  [terminal, { TERM: 'dumb' }, undefined, false],
  [pipe, { FORCE_COLOR: '1' }, undefined, true],
  [terminal, { FORCE_COLOR: '0' }, undefined, false],
  [pipe, { NO_COLOR: '1' }, true, true],
  [terminal, {}, false, false],
])('colour for %j with %j and the flag %s', (output, env, flag, color) => {
  expect(lookOf(output, env, flag).color).toBe(color);
});

function progressOn(output, times) {
  const written = [];
  let now = 0;
  const progress = new Progress({ ...output, write: (text) => written.push(text) }, () => now);
  for (now of times) progress.update('Reading', now, 9000);
  progress.clear();
  return written;
}

test('progress shows on a long run, not too often, and is wiped', () => {
  expect(progressOn(terminal, [10, 800, 810, 950])).toEqual([
    '\r\x1b[KReading 800/9000',
    '\r\x1b[KReading 950/9000',
    '\r\x1b[K',
  ]);
});

test('progress stays away from short runs and pipes', () => {
  expect([progressOn(terminal, [10, 600]), progressOn(pipe, [5000])]).toEqual([[], []]);
});
