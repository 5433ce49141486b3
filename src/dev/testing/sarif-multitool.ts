import { spawnSync } from 'node:child_process';
import { chmodSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

/** The one piece of advice that ecslint cannot follow, since it has no web site to name. */
const NO_HOME_PAGE = /warning SARIF2005: .*'informationUri'/;

/** What the SARIF Multitool objects to under its SARIF and GitHub rules. Its exit code does not tell. */
export function sarifFaults(sarif: string, scratchFolder: string): string[] {
  const binary = createRequire(__filename)('@microsoft/sarif-multitool') as string;
  chmodSync(binary, 0o755);
  const path = join(scratchFolder, 'report.sarif');
  writeFileSync(path, sarif);
  const { stdout, stderr } = spawnSync(binary, ['validate', path, '--rule-kind', 'Sarif;Gh'], {
    encoding: 'utf8',
    env: { ...process.env, DOTNET_SYSTEM_GLOBALIZATION_INVARIANT: '1' },
  });
  if (!/\b1 files? scanned/.test(stdout)) throw new Error(`the Multitool did not check the file:\n${stdout}${stderr}`);
  return stdout.split(/\r?\n/).filter((line) => /\b(error|warning) [A-Z]+\d+/.test(line) && !NO_HOME_PAGE.test(line));
}
