import type { SourceProject } from './source-index';

/** For each project that it concerns: the projects that it sees in place of its own references. */
export type Unified = ReadonlyMap<SourceProject, readonly SourceProject[]>;

/**
 * The compiler knows a referenced assembly by its name. So a project below `top` that was built against another
 * framework of a project, against a namesake or against its package, means the one that `top` references.
 */
export function unify(top: SourceProject, referencesOf: (project: SourceProject) => readonly SourceProject[]): Unified {
  const direct = referencesOf(top);
  const projects = new Map(direct.map((project) => [nameOf(project), project]));
  const libraries = new Set(top.input.libraries.map(({ name }) => name.toLowerCase()));
  const unified = new Map<SourceProject, readonly SourceProject[]>();
  const below = new Set(direct);
  for (const project of below) {
    const own = referencesOf(project);
    const seen = new Set<SourceProject>();
    for (const reference of own) {
      const name = nameOf(reference);
      const meant = projects.get(name) ?? (libraries.has(name) ? undefined : reference);
      if (meant) seen.add(meant);
    }
    const { libraries: packages, compilation } = project.input;
    for (const name of [...packages.map((library) => library.name), ...compilation.unresolvedReferences]) {
      const meant = projects.get(name.toLowerCase());
      if (meant) seen.add(meant);
    }
    seen.delete(project);
    if (seen.size !== own.length || own.some((reference) => !seen.has(reference))) unified.set(project, [...seen]);
    for (const reference of seen) below.add(reference);
  }
  return unified;
}

function nameOf({ input }: SourceProject): string {
  return input.compilation.assemblyName.toLowerCase();
}
