import { distinct, groupBy } from '../core/collections';
import { counted } from '../core/wording';
import type { Compilation } from '../project/model/compilation';
import { impliedVersion } from '../project/model/language-version';
import type { UpgradeReach } from '../report/run-result';
import type { Analysis } from './analysis';

export function upgradeReachOf({ input, checkedFiles, wasChecked }: Analysis, framework: string): UpgradeReach {
  const { current, upgraded } = input.workspaces;
  const after = groupBy(upgraded?.compilations ?? [], ({ projectPath }) => projectPath);
  const changes = (before: Compilation): boolean =>
    after.get(before.projectPath)?.every((each) => !isAlike(before, each)) ?? false;
  const comparers = input.rules.filter(({ needsUpgrade }) => needsUpgrade);
  const isCompared = (path: string): boolean => comparers.some((rule) => wasChecked(rule, path));

  const checked = new Set(checkedFiles);
  const linted = current.compilations.filter(({ files }) => files.some((path) => checked.has(path)));
  const changed = linted.filter(changes);
  const loose = changed.filter(({ kind }) => kind === 'loose');
  return {
    framework,
    comparedProjects: countProjects(changed.filter(({ files }) => files.some(isCompared))),
    unchangedProjects: countProjects(linted) - countProjects(changed),
    comparedLooseFiles: distinct(loose.flatMap(({ files }) => files.filter(isCompared))).length,
    changesNothing: changed.length === 0,
  };
}

export function describeUpgradeReach(reach: UpgradeReach): string {
  const { framework, comparedProjects, unchangedProjects, comparedLooseFiles } = reach;
  if (reach.changesNothing) return `The upgrade to ${framework} changes no project, so nothing was compared.`;
  const compared = [
    ...(comparedProjects > 0 || comparedLooseFiles === 0 ? [counted(comparedProjects, 'project')] : []),
    ...(comparedLooseFiles > 0 ? [`${counted(comparedLooseFiles, 'file')} outside any project`] : []),
  ];
  const rest = unchangedProjects > 0 ? ` It does not change ${counted(unchangedProjects, 'other project')}.` : '';
  return `Compared ${compared.join(' and ')} before and after the upgrade to ${framework}.${rest}`;
}

function isAlike(a: Compilation, b: Compilation): boolean {
  return a.framework.name === b.framework.name && impliedVersion(a) === impliedVersion(b);
}

function countProjects(compilations: readonly Compilation[]): number {
  return new Set(compilations.filter(({ kind }) => kind !== 'loose').map(({ projectPath }) => projectPath)).size;
}
