import { spawnSync } from 'node:child_process';
import { dirname } from 'node:path';

interface Answer {
  readonly Properties: Readonly<Record<string, string>>;
  readonly Items: Readonly<Record<string, readonly Readonly<Record<string, string>>[]>>;
}

/** Runs `dotnet msbuild -getProperty -getItem` in the Debug configuration. */
export function askMsbuild(
  project: string,
  properties: readonly string[],
  items: readonly string[],
  flags: readonly string[] = [],
): Answer {
  // With one name, MSBuild would print a bare value instead of JSON.
  const questions = [...properties, 'MSBuildProjectName', 'OS'].map((name) => `-getProperty:${name}`);
  const args = [
    'msbuild',
    project,
    '-nodeReuse:false',
    '-p:Configuration=Debug',
    ...flags,
    ...questions,
    ...items.map((type) => `-getItem:${type}`),
  ];
  const { stdout, stderr, status } = spawnSync('dotnet', args, {
    cwd: dirname(project),
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  if (status !== 0)
    throw new Error(`MSBuild cannot evaluate ${project}: ${/.*error.*/.exec(stdout + stderr)?.[0] ?? stderr}`);
  return JSON.parse(stdout.slice(stdout.indexOf('{'))) as Answer;
}
