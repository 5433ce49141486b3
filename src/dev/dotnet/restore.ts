import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { groupBy } from '../../core/collections';
import type { ReferencePack } from './packs';

/** Downloads the packs with `dotnet restore`, and gives the folder of each. */
export function restorePacks(packs: readonly ReferencePack[]): (pack: ReferencePack) => string {
  const downloads = [...groupBy(packs, (pack) => pack.packageName)].map(
    ([name, versions]) =>
      `<PackageDownload Include="${name}" Version="${versions.map((pack) => `[${pack.packageVersion}]`).join(';')}" />`,
  );
  const folder = mkdtempSync(join(tmpdir(), 'ecslint-catalog-'));
  try {
    writeFileSync(
      join(folder, 'packs.csproj'),
      `<Project Sdk="Microsoft.NET.Sdk">
      <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
      <ItemGroup>${downloads.join('\n')}</ItemGroup>
    </Project>`,
    );
    execFileSync('dotnet', ['restore', '-nodeReuse:false'], { cwd: folder, stdio: 'inherit' });
    const assets = JSON.parse(readFileSync(join(folder, 'obj', 'project.assets.json'), 'utf8')) as {
      project: { restore: { packagesPath: string } };
    };
    return (pack) => join(assets.project.restore.packagesPath, pack.packageName.toLowerCase(), pack.packageVersion);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
