import { dirname } from 'node:path';
import { resolveWritten } from '../../core/paths';
import { BadFile } from '../../core/regular-file';
import type { Disk } from './disk';
import { asObject, asString, asStrings, parseJson } from './text';
import { parseXml, type Element } from './xml';

export function isSolutionFile(path: string): boolean {
  return /\.sln[xf]?$/i.test(path);
}

/** The paths of the C# projects in a `.sln`, `.slnx` or `.slnf` file. Throws what `causeOf` explains. */
export function projectsOfSolution(path: string, disk: Disk): string[] {
  const text = disk.readText(path);
  let folder = dirname(path);
  let written: string[];
  if (/x$/i.test(path)) {
    written = projectsIn(parseXml(text));
  } else if (/f$/i.test(path)) {
    const solution = asObject(parseJson(text).solution);
    folder = dirname(resolveWritten(folder, asString(solution.path) ?? 'solution'));
    written = asStrings(solution.projects);
  } else {
    if (!text.includes('Visual Studio Solution File')) throw new BadFile('it is not a solution file');
    written = [...text.matchAll(/^[ \t]*Project\("[^"\n]*"\)\s*=\s*"[^"\n]*"\s*,\s*"([^"\n]*)"/gm)].map(
      (match) => match[1]!,
    );
  }
  return written.filter((project) => /\.csproj$/i.test(project)).map((project) => resolveWritten(folder, project));
}

function projectsIn({ name, attributes, children }: Element): string[] {
  return name === 'Project' ? [attributes.Path ?? ''] : children.flatMap(projectsIn);
}
