import type { Compilation } from './compilation';
import type { ProjectLink, Target } from './target';

type Required = 'projectPath' | 'kind' | 'assemblyName' | 'framework' | 'languageVersion' | 'defines' | 'files';

/** A target that no MSBuild file describes. */
export function plainTarget(
  compilation: Pick<Compilation, Required> & Partial<Omit<Compilation, 'references'>>,
  projects: readonly ProjectLink[] = [],
): Target {
  return {
    compilation: {
      id: `${compilation.projectPath}|${compilation.framework.name}`,
      guesses: [],
      globalUsings: [],
      frameworkReferences: [],
      assemblyFiles: [],
      unresolvedReferences: [],
      internalsVisibleTo: [],
      isPackage: false,
      properties: {},
      items: {},
      ...compilation,
    },
    projects,
    packages: [],
    flowingFrameworks: [],
    isTransitive: false,
    hasUnreadImport: false,
    droppedFiles: [],
  };
}
