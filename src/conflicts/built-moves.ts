import { useAt } from '../binding/bodies';
import type { FileModel } from '../symbols/file-model';
import { isKnown, isSameMember, type Rebinding } from './rebinding';

/** Another of today's frameworks of the file's project, on which the use already goes where the upgrade sends it. */
export function frameworkWithSameMove({ token, after }: Rebinding, { assembly, path }: FileModel): string | undefined {
  if (after.verdict !== 'bound') return undefined;
  const goesThere = (view: FileModel): boolean => {
    const use = useAt(view, token.start);
    return isKnown(use) && isSameMember(use.member, after.member);
  };
  const { projectPath, id } = assembly.compilation;
  return assembly.solution
    .viewsOf(path)
    .filter(({ assembly: { compilation } }) => compilation.projectPath === projectPath && compilation.id !== id)
    .find(goesThere)?.assembly.compilation.framework.name;
}
