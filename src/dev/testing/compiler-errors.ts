import { relative, sep } from 'node:path';
import { loadWorkspace } from '../../project/workspace';
import { askRoslyn, fromCompilation, type OracleCompilation } from '../oracle/oracle';
import { withFolder } from '../scratch/folder';
import { optionsOf } from './check-fixture';
import type { Fixture } from './fixture';

interface Layout {
  readonly fixture: Fixture;
  /** The fixture's files, perhaps after a fix. */
  readonly files: Readonly<Record<string, string>>;
}

interface CompilerError {
  readonly path: string;
  readonly line: number;
  readonly code: string;
  readonly message: string;
}

/** The errors of each layout under any of its frameworks, from one start of the compiler. */
export async function compilerErrorsOf(layouts: readonly Layout[]): Promise<CompilerError[][]> {
  const batches: OracleCompilation[][] = [];
  for (const layout of layouts) batches.push(await compilationsOf(layout, batches.length));
  const answers = askRoslyn(batches.flat());
  return batches.map((batch) => {
    const errors = answers
      .splice(0, batch.length)
      .flatMap(({ diagnostics }) => diagnostics.filter(({ severity }) => severity === 'error'));
    const byPlace = new Map(
      errors.map(({ path = '', line, code, message }) => [
        `${path} ${line} ${code}`,
        { path: path.replace(/^.*?\/fixture\//, ''), line, code, message },
      ]),
    );
    return [...byPlace.values()];
  });
}

function compilationsOf({ fixture, files }: Layout, index: number): Promise<OracleCompilation[]> {
  return withFolder(files, (cwd) => {
    const { defines, framework, languageVersion } = optionsOf(fixture).settings ?? {};
    return loadWorkspace({ cwd, paths: ['.'], defines, framework, languageVersion }).compilations.map(
      (compilation) => ({
        ...fromCompilation(compilation),
        id: `${index} ${compilation.id}`,
        references: compilation.references.map((id) => `${index} ${id}`),
        files: compilation.files.map((path) => {
          const name = relative(cwd, path).replaceAll(sep, '/');
          return { path: `/fixture/${name}`, text: files[name] };
        }),
      }),
    );
  });
}
