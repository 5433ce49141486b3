import { applyPatch, structuredPatch } from 'diff';
import fc from 'fast-check';
import { hunksBetween } from './hunks';

const textOf = (...lines) =>
  fc
    .tuple(fc.array(fc.constantFrom(...lines), { maxLength: 40, size: 'max' }), fc.constantFrom('', 'a', 'end'))
    .map(([chosen, last]) => chosen.map((line) => `${line}\n`).join('') + last);
const changedLines = (hunks) => hunks.flatMap(({ lines }) => lines).filter((line) => /^[-+]/.test(line)).length;
const linesOf = (text) => text.split('\n');

test('the hunks stand at the right lines, give the new text, and are as short as can be', () => {
  fc.assert(
    fc.property(textOf('a', 'b', '', 'old', 'older'), textOf('a', 'b', '', 'new', 'newer'), (before, after) => {
      const hunks = hunksBetween(before, after);
      for (const { oldStart, oldLines, newStart, newLines, lines } of hunks) {
        const side = (sign) => lines.filter(([first]) => first === sign || first === ' ').map((line) => line.slice(1));
        expect(linesOf(before).slice(oldStart - 1, oldStart - 1 + oldLines)).toEqual(side('-'));
        expect(linesOf(after).slice(newStart - 1, newStart - 1 + newLines)).toEqual(side('+'));
      }
      expect(applyPatch(before, { hunks })).toBe(after);
      expect(changedLines(hunks)).toBe(changedLines(structuredPatch('', '', before, after).hunks));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('thousands of indented lines leave the rest of the file out of the patch', () => {
  const head = 'using System;\n'.repeat(50);
  const body = Array.from({ length: 5000 }, (_, index) => `line ${index}\n`);
  const hunks = hunksBetween(head + body.join(''), head + body.map((line) => `    ${line}`).join(''));
  expect(hunks).toMatchObject([{ oldStart: 48, oldLines: 5003, newStart: 48, newLines: 5003 }]);
});
