import { basename, dirname, parse, sep } from 'node:path';
import { distinct } from '../../core/collections';
import type { Context } from './context';
import { escape, unknown } from './value';

const VALUES: Readonly<Record<string, (solution: string) => string>> = {
  solutiondir: (solution) => dirname(solution) + sep,
  solutionpath: (solution) => solution,
  solutionfilename: (solution) => basename(solution),
  solutionname: (solution) => parse(solution).name,
};

/**
 * `$(SolutionDir)` and its like, which a build of a solution gives to its projects. Undefined for any other property,
 * and for a project that no solution lists. Unknown when the solutions disagree.
 */
export function solutionProperty(key: string, projectPath: string, context: Context): string | undefined {
  const valueIn = Object.hasOwn(VALUES, key) ? VALUES[key] : undefined;
  const [value, other] = valueIn ? distinct(context.solutionsOf(projectPath).map(valueIn)) : [];
  return other === undefined ? value && escape(value) : unknown('which solution is built');
}
