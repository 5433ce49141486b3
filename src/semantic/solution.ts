import { getOrAdd } from '../core/collections';
import type { Library } from '../metadata/library';
import { LibraryAssembly } from './library-assembly';
import { SourceAssembly } from './source-assembly';
import { type CompilationInput, SourceProject } from './source-index';

export type { CompilationInput };

/**
 * The symbols of all compilations that have the same libraries. A project is seen again in the world of each project
 * that references it, so that `string` is one type on both sides. Symbols of different worlds are never identical.
 */
class World {
  private readonly libraries: LibraryAssembly[] = [];
  private readonly sources = new Map<SourceProject, SourceAssembly>();

  constructor(
    libraries: readonly Library[],
    private readonly projects: ReadonlyMap<string, SourceProject>,
  ) {
    for (const library of libraries) this.libraries.push(new LibraryAssembly(library, this.libraries));
  }

  assemblyOf(project: SourceProject): SourceAssembly {
    return getOrAdd(
      this.sources,
      project,
      () =>
        new SourceAssembly(project, () => [
          ...project.input.compilation.references
            .flatMap((id) => this.projects.get(id) ?? [])
            .map((each) => this.assemblyOf(each)),
          ...this.libraries,
        ]),
    );
  }
}

export class Solution {
  /** One for each compilation, in the order given. */
  readonly assemblies: readonly SourceAssembly[];
  /** The files for whose types symbols have been made so far. The cache learns from it what a result rests on. */
  readonly pathsWithSymbols = new Set<string>();

  constructor(readonly inputs: readonly CompilationInput[]) {
    const projects = new Map(
      inputs.map((input) => [input.compilation.id, new SourceProject(input, this.pathsWithSymbols)]),
    );
    const worlds = new Map<string, World>();
    this.assemblies = [...projects.values()].map((project) => {
      const { libraries } = project.input;
      const key = libraries.map(({ id }) => id).join('\n');
      return getOrAdd(worlds, key, () => new World(libraries, projects)).assemblyOf(project);
    });
  }
}
