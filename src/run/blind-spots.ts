import { basename } from 'node:path';
import { distinct, getOrAdd } from '../core/collections';
import type { Notice } from '../core/notice';
import type { Program } from '../program/program';
import { readOptionalText } from '../project/files/text';
import type { Compilation } from '../project/model/compilation';
import type { Guess } from '../project/model/guess';
import { isSkippedProject } from './unchecked';

/** Knows where the lack of a finding proves nothing, because its other party may be out of sight. */
export class BlindSpots {
  private readonly ownReasons = new Map<string, string | undefined>();
  private readonly reasons = new Map<string, string | undefined>();

  constructor(private readonly program: Program) {}

  /** A clause that says what is unknown to the file's compilations or to their users, if anything is. */
  around(path: string): string | undefined {
    const ids = this.program.compilationsOf(path).map(({ id }) => id);
    return getOrAdd(this.reasons, ids.join('\n'), () => {
      const { compilations } = this.program.workspaces.current;
      const users = compilations.filter(({ id, references }) => [id, ...references].some((each) => ids.includes(each)));
      const visible = distinct([...ids, ...users.flatMap(({ id, references }) => [id, ...references])]);
      for (const id of visible) {
        const reason = getOrAdd(this.ownReasons, id, () => this.inCompilation(id));
        if (reason !== undefined) return reason;
      }
      return this.inWorkspace(users);
    });
  }

  private inCompilation(id: string): string | undefined {
    const { solution, sources, libraries } = this.program;
    const input = solution.inputs.find(({ compilation }) => compilation.id === id);
    if (!input) return undefined;
    const { unresolvedReferences, assemblyFiles, guesses } = input.compilation;
    const [unresolved] = unresolvedReferences;
    if (unresolved !== undefined) return `the reference ${unresolved} is not restored or cannot be read`;
    const corrupt = skippedPaths(libraries.notices).find((path) => assemblyFiles.includes(path));
    if (corrupt !== undefined) return `${basename(corrupt)} is corrupt`;
    const partlyRead = new Set(sources.unparsed.map(({ path }) => path));
    const broken = input.units.find(
      ({ path, declarations }) => declarations.syntaxErrorAt !== undefined || partlyRead.has(path),
    );
    return broken ? `${basename(broken.path)} cannot be read in full` : guesses.find(mayHideCode)?.reason;
  }

  /** A skipped project may use those that it names. A skipped folder or import may hold anything. */
  private inWorkspace(users: readonly Pick<Compilation, 'projectPath'>[]): string | undefined {
    const workspace = this.program.workspaces.current;
    const names = users.map(({ projectPath }) => basename(projectPath).toLowerCase());
    const mayMatter = (path: string): boolean => {
      if (!isSkippedProject(path, workspace)) return true;
      const text = readOptionalText(path)?.toLowerCase();
      return text === undefined || names.some((name) => text.includes(name));
    };
    const skipped = skippedPaths(workspace.notices).find(mayMatter);
    return skipped && `${basename(skipped)} cannot be read in full`;
  }
}

function skippedPaths(notices: readonly Notice[]): string[] {
  return notices.flatMap(({ kind, path }) => (kind === 'warning' && path) || []);
}

function mayHideCode(guess: Guess): boolean {
  return guess.about === 'symbols' ? !guess.differsByBuild : guess.about === 'files' || guess.about === 'references';
}
