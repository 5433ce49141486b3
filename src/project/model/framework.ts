import type { TargetFramework } from './compilation';

const SHORT_NAME = /^\.?(netcoreapp|netstandard|net)(\d+(?:\.\d+)*)(?:-[a-z]+[\d.]*)?$/;
const LONG_NAME = /^\.(netcoreapp|netstandard|netframework)(?:,\s*version=v?)?(\d+(?:\.\d+)*)/;

/** Reads `net8.0-windows`, `net472` or `.NETStandard,Version=v2.0`. A version has at least two parts. */
export function parseFramework(name: string): TargetFramework {
  const lower = name.trim().toLowerCase();
  const [, prefix, digits] = SHORT_NAME.exec(lower) ?? LONG_NAME.exec(lower) ?? [];
  if (!prefix || !digits) return { name, family: 'unknown', version: [] };
  const version = digits.split(digits.includes('.') ? '.' : '').map(Number);
  if (version.length === 1) version.push(0);
  while (version.length > 2 && version.at(-1) === 0) version.pop();
  if (prefix !== 'net') return { name, family: prefix as TargetFramework['family'], version };
  return { name, family: version[0]! >= 5 ? 'netcoreapp' : 'netframework', version };
}

/** The operating system of a name such as `net8.0-windows10.0.19041`, in lower case. */
export function platformOf(framework: TargetFramework): { name: string; version: string } | undefined {
  const match = isAtLeast(framework, 'netcoreapp', 5) ? /-([a-z]+)([\d.]*)$/.exec(framework.name.toLowerCase()) : null;
  return match ? { name: match[1]!, version: match[2]! } : undefined;
}

/** Empty for a platform whose default version depends on the installed workload. */
function platformVersionOf(framework: TargetFramework): number[] {
  const platform = platformOf(framework);
  if (platform?.version) return platform.version.split('.').map(Number);
  return platform?.name === 'windows' ? [7, 0] : [];
}

/** Missing parts count as zero. */
export function compareVersions(a: readonly number[], b: readonly number[]): number {
  for (let index = 0; index < Math.max(a.length, b.length); index++) {
    const difference = (a[index] ?? 0) - (b[index] ?? 0);
    if (difference !== 0) return Math.sign(difference);
  }
  return 0;
}

export function isAtLeast(
  framework: TargetFramework,
  family: TargetFramework['family'],
  ...version: number[]
): boolean {
  return framework.family === family && compareVersions(framework.version, version) >= 0;
}

/** The highest .NET Standard that a framework implements. */
function standardOf(framework: TargetFramework): readonly number[] {
  if (framework.family === 'netcoreapp')
    return (
      [
        [1, 6],
        [2, 0],
        [2, 1],
      ][Math.min(framework.version[0]!, 3) - 1] ?? []
    );
  if (isAtLeast(framework, 'netframework', 4, 6, 1)) return [2, 0];
  if (isAtLeast(framework, 'netframework', 4, 6)) return [1, 3];
  if (isAtLeast(framework, 'netframework', 4, 5, 1)) return [1, 2];
  return isAtLeast(framework, 'netframework', 4, 5) ? [1, 1] : [];
}

/** Whether a project at `consumer` can reference one at `candidate`. */
export function canReference(consumer: TargetFramework, candidate: TargetFramework): boolean {
  if (consumer.family === 'unknown' || candidate.family === 'unknown') {
    return consumer.name.toLowerCase() === candidate.name.toLowerCase();
  }
  if (consumer.family !== candidate.family) {
    return candidate.family === 'netstandard' && compareVersions(candidate.version, standardOf(consumer)) <= 0;
  }
  const platform = platformOf(candidate);
  if (platform && platform.name !== platformOf(consumer)?.name) return false;
  return compareVersions(candidate.version, consumer.version) <= 0;
}

/** NuGet's choice: the same family before .NET Standard, then the highest version, then the same platform. */
export function nearestFramework<T extends { readonly framework: TargetFramework }>(
  consumer: TargetFramework,
  candidates: readonly T[],
): T | undefined {
  const rank = ({ framework }: T): number[] => [
    Number(framework.name.toLowerCase() === consumer.name.toLowerCase()),
    Number(framework.family === consumer.family),
    ...[0, 1, 2].map((index) => framework.version[index] ?? 0),
    Number(platformOf(framework) !== undefined),
    ...platformVersionOf(framework),
  ];
  const offered = platformVersionOf(consumer);
  return candidates
    .filter(({ framework }) => canReference(consumer, framework))
    .filter(({ framework }) => offered.length === 0 || compareVersions(platformVersionOf(framework), offered) <= 0)
    .sort((a, b) => compareVersions(rank(b), rank(a)))[0];
}

/** The frameworks that a project has after a move to `goal`. Platforms are kept, and no project moves backwards. */
export function upgradedFrameworks(current: readonly TargetFramework[], goal: TargetFramework): TargetFramework[] {
  const isLater = ({ family, version }: TargetFramework): boolean =>
    family === goal.family ? compareVersions(version, goal.version) > 0 : family === 'netcoreapp';
  if (current.some(isLater)) return [...current];
  const keepsPlatform = isAtLeast(goal, 'netcoreapp', 5) && !platformOf(goal);
  const names = current.map((framework) => {
    const platform = keepsPlatform && platformOf(framework);
    return platform ? `${goal.name}-${platform.name}${platform.version}` : goal.name;
  });
  return [...new Set(names)].map(parseFramework);
}
