import { groupBy } from '../../core/collections';
import type { Rule } from '../../lint/rule';
import { analyzeFolder, assembliesIn } from './analyze-folder';
import type { ShadowProbe } from './model';
import { askRoslyn, fromCompilation } from './oracle';

interface ShadowComparison {
  /** One for each compilation that has the member. */
  readonly probes: readonly ShadowProbe[];
  /** A member that one framework still reaches is a polyfill, and is not shadowed. */
  readonly isShadowed: boolean;
  readonly isReported: boolean;
}

/** Sets Roslyn's answer for each extension member in a folder beside the findings of `shadowed-extension`. */
export async function compareShadows(folder: string, shadowedExtension: Rule): Promise<ShadowComparison[]> {
  const { program, findings } = await analyzeFolder(folder, [shadowedExtension]);
  const answers = askRoslyn(
    assembliesIn(program).map(({ compilation }) => fromCompilation(compilation)),
    { shadows: true },
  );
  const probes = answers
    .flatMap(({ shadows = [] }) => shadows)
    .filter(({ member: { path = '' } }) => program.isOwn(path) && program.workspaces.current.selectedFiles.has(path));
  const byPlace = groupBy(probes, ({ member }) => `${member.path}:${member.offset}`);
  const reported = new Set(findings.map(({ location }) => `${location.path}:${location.start}`));
  const stray = [...reported].find((place) => !byPlace.has(place));
  if (stray) throw new Error(`ecslint reports a shadowed member at ${stray}, where Roslyn sees no extension member`);
  return [...byPlace].map(([place, copies]) => ({
    probes: copies,
    isShadowed: copies.every(({ verdict }) => verdict === 'shadowed'),
    isReported: reported.has(place),
  }));
}
