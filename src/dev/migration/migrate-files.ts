import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { migratableExtensionClass } from '../../../rules/migratable-extension-class';
import type { RunResult } from '../../report/run-result';
import type { Files } from '../scratch/scratch';
import { lintFolder, withFolder } from '../testing';
import type { TestOptions } from '../testing/lint-folder';

export const KEEP_ORDER: TestOptions = {
  settings: { config: { rules: { [migratableExtensionClass.name]: { options: { keepOrder: true } } } } },
};

export function projectFile(properties = ''): string {
  const common = '<TargetFramework>net10.0</TargetFramework><Nullable>enable</Nullable>';
  return `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>${common}${properties}</PropertyGroup></Project>`;
}

/** Runs `--fix` on files in one project at net10.0, and gives what each then holds. */
export function migrateFiles(
  files: Files,
  options: TestOptions = {},
): Promise<{ result: RunResult; files: Record<string, Buffer> }> {
  return withFolder({ 'Project.csproj': projectFile(), ...files }, async (folder) => {
    const result = await lintFolder([migratableExtensionClass], folder, { fix: 'write', ...options });
    return {
      result,
      files: Object.fromEntries(Object.keys(files).map((name) => [name, readFileSync(join(folder, name))])),
    };
  });
}
