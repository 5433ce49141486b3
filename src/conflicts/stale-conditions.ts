// Project files often give a package, a file or a symbol to today's frameworks by name. Whoever upgrades moves such a
// condition along, so what is lost by it is no finding.
import { isFrameworkSymbol } from '../project/model/preprocessor-symbols';
import type { FileModel } from '../symbols/file-model';
import { conditionsAround } from '../symbols/member-conditions';
import type { MemberSymbol } from '../symbols/member-symbol';
import type { SourceAssembly } from '../symbols/source-assembly';
import { isTurnedOffIn } from './intended-moves';
import { chainTo, packageOf } from './package-way-out';

/** Whether a member is gone in `upgraded` only by a condition in a project that does not know the new framework yet. */
export function isLostToStaleCondition(member: MemberSymbol, file: FileModel, upgraded: FileModel): boolean {
  const home = projectThatDrops(member, file.assembly, upgraded);
  const { name } = upgraded.assembly.compilation.framework;
  return (
    home !== undefined &&
    !home.solution.assemblies.some(
      ({ compilation }) =>
        compilation.projectPath === home.compilation.projectPath && compilation.framework.name === name,
    )
  );
}

function projectThatDrops(
  member: MemberSymbol,
  today: SourceAssembly,
  upgraded: FileModel,
): SourceAssembly | undefined {
  if (member.file) {
    const symbols = conditionsAround(member);
    const isByFramework = symbols.length > 0 && symbols.every(isFrameworkSymbol);
    return !isByFramework && isTurnedOffIn(upgraded, member) ? member.file.assembly : undefined;
  }
  const home = packageOf(member, today);
  if (!home || upgraded.assembly.compilation.packages?.some(({ name }) => name === home.name)) return undefined;
  const fromProject = chainTo(home, today)[0]?.fromProject;
  return today.visibleSources.find(({ name }) => name === fromProject) ?? today;
}
