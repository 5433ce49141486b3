import { basename } from 'node:path';
import { bodyAt } from '../binding/bodies';
import { findBetterExtension } from '../conflicts/outranking';
import { generatePrograms } from '../dev/generator/programs';
import { analyzeFolder } from '../dev/oracle/analyze-folder';
import { withFolder } from '../dev/scratch/folder';
import { screenedUses } from './screened-uses';

it.each([1, 3])('passes over no use that binding every use would report (seed %i)', async (seed) => {
  const { files, uses } = generatePrograms(seed, 1000);
  const { missed, reported } = await withFolder(files, async (folder) => {
    const { solution } = (await analyzeFolder(folder, [])).program;
    const missed = [];
    let reported = 0;
    for (const file of solution.assemblies.flatMap((assembly) => assembly.files)) {
      const [ties, outranked] = ['tie', 'outrank'].map((conflict) =>
        screenedUses(file, solution, conflict).map(({ token }) => token.start),
      );
      for (const { offset } of uses.filter(({ path }) => `${folder}/${path}` === file.path)) {
        const body = bodyAt(file, offset);
        const token = body.nodeAt(offset);
        const use = body.useOf(token);
        const isTie = use.verdict === 'ambiguous' && use.search !== undefined;
        if (!isTie && !findBetterExtension({ body, token, use })) continue;
        reported++;
        if ((isTie ? ties : outranked).includes(offset)) continue;
        const candidates = isTie ? use.candidates : [use.member, findBetterExtension({ body, token, use })];
        const texts = candidates.map(
          ({ file: { unit }, declaration: { range }, block }) =>
            `${block?.declaration.receiver.type ?? ''} ${unit.text.slice(range.start, range.end)}`,
        );
        missed.push([basename(file.path), isTie, body.root.text, ...texts].join('\n'));
      }
    }
    return { missed, reported };
  });
  expect(missed).toEqual([]);
  expect(reported).toBeGreaterThan(30);
});
