import { spawnSync } from 'node:child_process';

declare const describe: ((name: string, body: () => void) => void) & { skip(name: string, body: () => void): void };

function hasSdk(): boolean {
  const { stdout } = spawnSync('dotnet', ['--list-sdks'], { encoding: 'utf8' });
  return /^[1-9]\d\./m.test(stdout ?? '');
}

/** A test suite that needs the .NET 10 SDK. Without one it says that it was skipped, and in CI it fails. */
export function describeWithSdk(name: string, body: () => void): void {
  if (hasSdk()) return describe(name, body);
  if (process.env.CI) throw new Error(`"${name}" needs the .NET 10 SDK, and CI may not skip it`);
  process.stderr.write(`Skipped "${name}": the .NET 10 SDK is not installed.\n`);
  describe.skip(name, body);
}
