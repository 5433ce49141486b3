import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { RULES } from '../../rules';
import { Random } from '../dev/generator/random';
import { scratchFolders } from '../dev/scratch/scratch';
import { lintFolder } from '../dev/testing';
import { applyChanges, solutionHistories } from '../dev/testing/changing-solution';
import { LspClient } from '../dev/testing/lsp-client';
import { toLintReport } from '../report/json';

const scratch = scratchFolders();
const seed = Number(process.env.SEED ?? 1);
const scale = Number(process.env.SCALE ?? 1);
const LEVELS = [undefined, 'error', 'warning', 'note'];

/** Half-typed code is meant to differ from the command line. */
const parsing = ({ path, text }) => ({ path, text: text?.replaceAll('int broken = ;', '').replace('void (', '') });

test("findings equal a cold run's after random edits to buffers and files", async () => {
  const codesSeen = new Set();
  const random = new Random(seed);
  await fc.assert(
    fc.asyncProperty(solutionHistories(20), async ([first, ...history]) => {
      // The second folder is what saving every buffer would leave.
      const [folder, saved] = [scratch(), scratch()];
      for (const each of [folder, saved]) applyChanges(each, first.map(parsing));
      const client = new LspClient(folder, ['--lsp', '--preset', 'strict']);
      const open = new Set();
      const close = async (path) => {
        if (open.delete(path)) await client.close(path);
        const file = join(folder, path);
        applyChanges(saved, [{ path, text: existsSync(file) ? readFileSync(file, 'utf8') : undefined }]);
      };
      try {
        await client.initialize();
        for (const changes of history) {
          for (const { path, text } of changes.map(parsing)) {
            if (path.endsWith('.cs') && text !== undefined && random.chance(80)) {
              await client.type(path, text);
              open.add(path);
              applyChanges(saved, [{ path, text }]);
            } else {
              applyChanges(folder, [{ path, text }]);
              await client.tellOfChange(path);
              await close(path);
            }
          }
          if (open.size > 0 && random.chance(10)) await close(random.pick([...open]));
          const { findings } = toLintReport(await lintFolder(RULES, saved));
          for (const path of open) {
            const shown = (await client.diagnosticsOf(path)).map(
              ({ code, severity, range: { start, end }, message, relatedInformation }) => ({
                code,
                level: LEVELS[severity],
                place: [start.line + 1, start.character + 1, end.line + 1, end.character + 1],
                message,
                related: relatedInformation.map((each) => each.message),
              }),
            );
            const expected = findings
              .filter((finding) => finding.location.path === path)
              .map(({ code, level, location: { startLine, startColumn, endLine, endColumn }, message, related }) => ({
                code,
                level,
                place: [startLine, startColumn, endLine, endColumn],
                message: expect.stringContaining(message),
                related: related.map((each) => each.message),
              }));
            expect({ path, findings: shown }).toEqual({ path, findings: expected });
            for (const { code } of shown) codesSeen.add(code);
          }
        }
        expect(client.shownMessages).toEqual([]);
      } finally {
        client.process.kill();
      }
    }),
    { seed, numRuns: 2 * scale, endOnFailure: true },
  );
  expect(codesSeen.size).toBeGreaterThan(2);
});
