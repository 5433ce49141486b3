import { getOrAdd, groupBy } from '../core/collections';
import { Fact, type FactKind, factOf } from '../core/facts';
import { type Memo, noteFact, noteRead, remember } from '../core/reads';
import type { SourceUnit } from '../declarations/source-unit';
import type { Library } from '../metadata/library';
import type { FileModel } from './file-model';
import { FileSearch } from './file-search';
import { LibraryAssembly } from './library-assembly';
import { SourceAssembly } from './source-assembly';
import { type CompilationInput, SourceProject } from './source-index';
import { Unifier } from './unification';

/** Where results outlast a run: the memos of earlier runs that still hold, and a prefix for the keys of new ones. */
interface Store {
  readonly memos: Map<string, Memo<unknown>>;
  readonly prefix: string;
}

/**
 * The symbols of all compilations that have the same libraries and mean the same by each reference. A project is seen
 * again in the world of each project that references it, so that `string` is one type on both sides. Symbols from the
 * source of different worlds are never identical.
 */
class World {
  private readonly sources = new Map<SourceProject, SourceAssembly>();

  constructor(
    private readonly solution: Solution,
    private readonly libraries: readonly LibraryAssembly[],
    private readonly referencesOf: (project: SourceProject) => readonly SourceProject[],
  ) {}

  assemblyOf(project: SourceProject): SourceAssembly {
    return getOrAdd(
      this.sources,
      project,
      () =>
        new SourceAssembly(this.solution, project, () => [
          ...this.referencesOf(project).map((each) => this.assemblyOf(each)),
          ...this.libraries,
        ]),
    );
  }
}

/** Each project in its own world. */
function assembliesOf(solution: Solution, inputs: readonly CompilationInput[]): SourceAssembly[] {
  const idOf = ({ input }: SourceProject): string => input.compilation.id;
  const projects = new Map(inputs.map((input) => [input.compilation.id, new SourceProject(input)]));
  const unifier = new Unifier(projects);
  const libraries = new Map<string, readonly LibraryAssembly[]>();
  const worlds = new Map<string, World>();
  return [...projects.values()].map((project) => {
    const librariesKey = project.input.libraries.map(({ id }) => id).join('\n');
    const shared = getOrAdd(libraries, librariesKey, () => libraryAssemblies(project.input.libraries));
    const unified = unifier.below(project);
    const key = librariesKey + JSON.stringify([...unified].map(([each, seen]) => [each, ...seen].map(idOf)).sort());
    const create = (): World => new World(solution, shared, (each) => unified.get(each) ?? unifier.referencesOf(each));
    return getOrAdd(worlds, key, create).assemblyOf(project);
  });
}

function libraryAssemblies(libraries: readonly Library[]): LibraryAssembly[] {
  const assemblies: LibraryAssembly[] = [];
  for (const library of libraries) assemblies.push(new LibraryAssembly(library, assemblies));
  return assemblies;
}

/** All the compilations of a run. It has nothing to do with a solution file, which only lists projects. */
export class Solution {
  /** One for each compilation, in the order given. */
  readonly assemblies: readonly SourceAssembly[];
  private readonly search = new FileSearch(() => this.inputs.flatMap(({ units }) => units));
  private readonly users = new Map<SourceProject, readonly SourceAssembly[]>();
  private byContent?: ReadonlyMap<string | undefined, readonly SourceUnit[]>;
  private holders?: Map<string, [SourceAssembly, SourceUnit][]>;

  constructor(
    readonly inputs: readonly CompilationInput[],
    private readonly store: Store,
  ) {
    this.assemblies = assembliesOf(this, inputs);
  }

  /** The same compilations and kept results, with no symbol made yet. */
  afresh(): Solution {
    return new Solution(this.inputs, this.store);
  }

  /** The result of `work`, perhaps from an earlier run. It must be plain JSON, and `key` must say all that is asked. */
  keep<T>(key: string, work: () => T): T {
    return remember(this.store.memos, this.store.prefix + key, work) as T;
  }

  /** A file in each compilation that holds it. */
  viewsOf(path: string): FileModel[] {
    noteRead(Fact.Declarations, path);
    if (!this.holders) {
      this.holders = new Map();
      for (const assembly of this.assemblies) {
        for (const unit of assembly.project.input.units)
          getOrAdd(this.holders, unit.path, () => []).push([assembly, unit]);
      }
    }
    return this.holders.get(path)?.map(([assembly, unit]) => assembly.fileOf(unit)) ?? [];
  }

  /** The files that have one of the things that `Fact` lists last, in each compilation. It may find too many. */
  filesWith(kind: FactKind, name?: string): FileModel[] {
    return this.unitsWith(kind, name).flatMap((unit) => this.viewsOf(unit.path).filter((file) => file.unit === unit));
  }

  /** The same, for a caller that notes which of them it goes on to use. */
  unitsWith(kind: FactKind, name?: string): readonly SourceUnit[] {
    const mark = factOf(kind, name);
    noteFact(mark);
    return this.search.unitsWith(mark);
  }

  /** A shortcut: only a result that takes it rests on the answer. */
  lacks(kind: FactKind): boolean {
    if (this.search.unitsWith(factOf(kind)).length > 0) return false;
    noteRead(kind);
    return true;
  }

  /** The files that have the content of this one, itself among them. All of them get the same list. */
  unitsWithSameContent(unit: SourceUnit): readonly SourceUnit[] {
    noteRead(Fact.File, unit.path);
    this.byContent ??= groupBy(
      this.inputs.flatMap(({ units }) => units),
      ({ digest }) => digest,
    );
    return this.byContent.get(unit.digest) ?? [unit];
  }

  /** A project's own compilation, and those that reference it. */
  usersOf({ project, compilation: { id } }: SourceAssembly): readonly SourceAssembly[] {
    return getOrAdd(this.users, project, () =>
      this.assemblies.filter(({ compilation }) => compilation.id === id || compilation.references.includes(id)),
    );
  }
}
