import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { distinct } from '../../core/collections';
import { type CommandLine, parseCommandLine } from './command-line';

/** These let a project restore and build on any system, with the package versions that are to be had. */
const LENIENT = [
  'NuGetAudit=false',
  'EnableWindowsTargeting=true',
  'TreatWarningsAsErrors=false',
  'NoWarn=NU1605',
  'EnableSourceControlManagerQueries=false',
  'EnableSourceLink=false',
];

interface Recording {
  /** One for each project and framework whose build got as far as the compiler. */
  readonly commandLines: readonly CommandLine[];
  readonly errors: readonly string[];
}

/** Restores the projects and builds them up to the compiler, in one run of MSBuild. It runs their targets. */
export function recordCommandLines(projects: readonly string[], cwd: string): Recording {
  const folder = mkdtempSync(join(tmpdir(), 'ecslint-inputs-'));
  try {
    writeFileSync(join(folder, 'projects.txt'), projects.join(';'));
    const properties = [`RecordFolder=${folder}`, 'Configuration=Debug', ...LENIENT];
    const args = ['msbuild', join(__dirname, 'record.proj'), '-nodeReuse:false', '-verbosity:quiet'];
    const { stdout, error } = spawnSync('dotnet', [...args, ...properties.map((each) => `-p:${each}`)], {
      cwd,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
      // ecslint reads no variables, and many projects build in another way where this one is set.
      env: { ...process.env, CI: undefined },
    });
    if (error) throw new Error(`The .NET SDK cannot be run: ${error.message}`);
    const commandLines = readdirSync(folder)
      .filter((name) => name !== 'projects.txt')
      .flatMap((name) => parseCommandLine(readFileSync(join(folder, name), 'utf8')) ?? []);
    return { commandLines, errors: distinct(stdout.match(/^.*\berror\b.*:.*$/gm) ?? []) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
