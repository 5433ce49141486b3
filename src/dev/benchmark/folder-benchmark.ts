import { cpSync } from 'node:fs';
import { join, relative } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { getOrAdd } from '../../core/collections';
import { CLOCK_STEP_MS } from '../../program/file-record';
import { withFolder } from '../scratch/folder';
import { chooseFilesToEdit, type EditedFile } from './edits';
import { pastEdits } from './history';
import { measureDotnet, measureEcslint, measureNode, medianOf, type Sample } from './measure';

export const PLAIN_PARSE = 'plain parse';
export const BARE_NODE = 'node -e 0';
export const SMALL_FILE = 'ecslint, one small file';

const MAX_RUNS_PER_EDIT = 3;
const SMALL_SOURCE = `public static class Words
{
    public static bool IsBlank(this string text) => text.Trim().Length == 0;
}
`;

export interface FolderOptions {
  readonly runs: number;
  /** How many edits from the folder's git history are replayed. */
  readonly editCount: number;
  readonly backEnd: string;
  /** What `dotnet build` is given; `false` builds nothing. */
  readonly build: readonly string[] | false;
}

interface ReplayedEdit extends Sample {
  readonly path: string;
}

interface FolderResult {
  /** The fastest first. */
  readonly edits: readonly ReplayedEdit[];
  readonly medians: ReadonlyMap<string, Sample>;
  readonly notes: readonly string[];
}

/** Works on a copy, so that the folder is left as it is. The measures take turns, so that noise falls on all alike. */
export function measureFolder(
  original: string,
  { runs, editCount, backEnd, build }: FolderOptions,
): Promise<FolderResult> {
  return withFolder({ 'small/Words.cs': SMALL_SOURCE }, async (scratch) => {
    const folder = join(scratch, 'copy');
    cpSync(original, folder, { recursive: true, verbatimSymlinks: true });
    const { file, project } = await chooseFilesToEdit(folder);
    const samples = new Map<string, Sample[]>();
    const add = (name: string, sample: Sample): void => void getOrAdd(samples, name, () => []).push(sample);
    const cache = ['--cache-dir', join(scratch, 'cache')];
    const cached = (): ReturnType<typeof measureEcslint> => measureEcslint(folder, [...cache, '.']);

    // The cache reads a file that was written a moment ago, whatever its stamp says.
    await setTimeout(CLOCK_STEP_MS);
    cached();
    let parsed = '';
    for (let run = 0; run < runs; run++) {
      const plain = measureNode(folder, [join(__dirname, 'plain-parse.cjs'), backEnd]);
      parsed = plain.output.trim();
      add(PLAIN_PARSE, plain);
      add('ecslint, cold', measureEcslint(folder, ['--no-cache', '.']));
      add('ecslint, nothing changed', cached());
      file.editBody();
      add('ecslint, one body changed', cached());
      file.editDeclaration();
      add('ecslint, one member added', cached());
      file.addExtension();
      add('ecslint, one extension added', cached());
      file.editBody();
      add('ecslint, a body beside that extension changed', cached());
      file.removeExtension();
      cached();
      if (project) {
        project.raiseVersion();
        add("ecslint, a project's version changed", cached());
      }
      add('ecslint, all checked again', measureEcslint(folder, [...cache, '--define', 'BENCHMARK', '.']));
      cached();
      add(BARE_NODE, measureNode(folder, ['-e', '0']));
      add(SMALL_FILE, measureEcslint(join(scratch, 'small'), [...cache, 'Words.cs']));
    }
    project?.restore();
    const report = measureEcslint(folder, ['--no-cache', '.']).output;
    const checked = (): Sample => {
      const sample = cached();
      if (sample.output !== report) throw new Error('the cache changed the report');
      return sample;
    };
    checked();
    const edits = pastEdits(original, folder, editCount).filter(({ path }) => path !== file.path);
    const replayed = edits.map((edit): ReplayedEdit => {
      const samples = Array.from({ length: Math.min(runs, MAX_RUNS_PER_EDIT) }, () => {
        edit.undo();
        cached();
        edit.redo();
        return checked();
      });
      return { ...medianOf(samples), path: relative(folder, edit.path) };
    });

    const notes = [`${parsed}; the edits are in ${relative(folder, file.path)}`];
    if (build && !(await measureBuilds(folder, build, file, runs, add)))
      notes.push('`dotnet build` fails here, so it was not measured');
    const medians = new Map([...samples].map(([name, list]) => [name, medianOf(list)]));
    return { medians, edits: replayed.sort((a, b) => a.seconds - b.seconds), notes };
  });
}

/** Packages are restored first, and that is not timed. */
async function measureBuilds(
  folder: string,
  args: readonly string[],
  file: EditedFile,
  runs: number,
  add: (name: string, sample: Sample) => void,
): Promise<boolean> {
  file.restore();
  if (!(await measureDotnet(folder, ['build', ...args]))) return false;
  for (let run = 0; run < runs; run++) {
    const clean = await measureDotnet(folder, ['build', '--no-restore', '--no-incremental', ...args]);
    // Analyzers may refuse an edit, but writing the file is enough to make the compiler run again.
    file.restore();
    const again = await measureDotnet(folder, ['build', '--no-restore', ...args]);
    if (!clean || !again) return false;
    add('dotnet build, clean', clean);
    add('dotnet build, one file changed', again);
  }
  return true;
}
