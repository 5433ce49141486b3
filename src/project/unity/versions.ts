import { compareVersions } from '../model/framework';

/** The last minor release of each major one. */
const LAST_MINORS = new Map([
  [5, 6],
  [2017, 4],
  [2018, 4],
  [2019, 4],
  [2020, 3],
  [2021, 3],
  [2022, 3],
  [2023, 3],
  [6000, 9],
]);

/** The numbers that a version such as `2022.3.10f1` or `1.4.0-pre.2` starts with. */
export function parseVersion(text: string | undefined): number[] | undefined {
  return /^\d{1,9}(\.\d{1,9})*/
    .exec(text?.trim() ?? '')?.[0]
    .split('.')
    .map(Number);
}

/** `UNITY_2021_3_OR_NEWER` and the like, for this editor and all before it. */
export function orNewerSymbols([major = 0, minor = 0]: readonly number[]): string[] {
  const majors = [...[...LAST_MINORS].filter(([earlier]) => earlier < major), [major, Math.min(minor, 9)] as const];
  return majors.flatMap(([each, last]) => {
    const first = each === 5 ? 3 : each < 6000 ? 1 : 0;
    return Array.from({ length: last + 1 }, (_, index) => `UNITY_${each}_${index}_OR_NEWER`).slice(first);
  });
}

/** The version symbols that some editor from `oldest` on defines, and another does not. */
export function openVersionSymbols(oldest: readonly number[]): string[] {
  const [major = 0, minor = 0] = oldest;
  const lastMinor = LAST_MINORS.get(major) ?? minor;
  const laterMinors = Array.from({ length: Math.max(0, lastMinor - minor) }, (_, index) => minor + index + 1);
  return [
    `UNITY_${major}`,
    `UNITY_${major}_${minor}`,
    ...laterMinors.map((later) => `UNITY_${major}_${later}*`),
    ...[...LAST_MINORS.keys()].filter((later) => later > major).map((later) => `UNITY_${later}*`),
  ];
}

/** An expression of `versionDefines`: empty, a least version, or an interval such as `[1.2,2)` or `[1.2]`. */
export function isInRange(version: readonly number[], expression: string): boolean {
  const interval = /^([[(])(.*)([\])])$/.exec(expression.trim());
  const [low, high = low] = (interval?.[2] ?? `${expression},`).split(',');
  const [least, most] = [parseVersion(low), parseVersion(high)];
  const [aboveLeast, belowMost] = [
    least ? compareVersions(version, least) : 1,
    most ? compareVersions(most, version) : 1,
  ];
  return (
    (interval?.[1] === '(' ? aboveLeast > 0 : aboveLeast >= 0) &&
    (interval?.[3] === ')' ? belowMost > 0 : belowMost >= 0)
  );
}
