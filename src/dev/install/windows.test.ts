// The Windows package of the .NET tool, under Wine.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runtimePackage } from '../pack/dotnet-tool';
import { runtimeNamed } from '../pack/runtimes';
import { scratchFolders, writeFiles } from '../scratch/scratch';
import { CLASH, SILENT_DOG } from '../testing/clash';
import { ONE_SOUND_WORKER, WORKER_PROBE } from './worker-probe';

const scratch = scratchFolders();
const TIME_LIMIT_MS = 600_000;

/** Each starts in C:\Work\Shop, which it calls c:\work\SHOP. */
const RUNS = {
  cold: { args: '--jobs 2', variables: { NODE_OPTIONS: '--require C:/probe.cjs', ECSLINT_PARSER: 'native' } },
  drives: { args: String.raw`c:\work\shop\pets C:\Work\Shop\Pets\Tricks.cs` },
  buffer: { args: String.raw`--stdin-filename PETS\dog.cs`, stdin: String.raw`C:\buffer.txt` },
  wildcards: { args: String.raw`**\t*.cs --no-cache`, variables: { ECSLINT_PARSER: 'wasm' } },
  explain: { args: '--explain ECSL002' },
  fix: { args: String.raw`--fix "pets\r&d.cs"` },
};

/** Handles that come from Linux do not work in Node, so the batch file redirects all three. */
function batchLines([name, { args, stdin = 'NUL', variables = {} }]) {
  return [
    'setlocal',
    ...Object.entries(variables).map(([variable, value]) => `set ${variable}=${value}`),
    String.raw`C:\tools\any\win-x64\ecslint.exe ${args} <${stdin} >C:/${name}.out 2>C:/${name}.err`,
    `echo %errorlevel% >C:/${name}.status`,
    'endlocal',
  ].map((line) => line.replaceAll('>C:/', '>C:\\'));
}

// Wine runs only programs of the machine's own architecture.
(process.platform === 'linux' && process.arch === 'x64' ? describe : describe.skip)('under Wine', () => {
  let drive;
  const read = (name) => readFileSync(join(drive, name), 'utf8');
  const resultOf = (name) => ({
    status: Number(read(`${name}.status`)),
    stdout: read(`${name}.out`),
    stderr: read(`${name}.err`),
  });

  beforeAll(async () => {
    const prefix = scratch();
    drive = join(prefix, 'drive_c');
    // Without the overrides, Wine offers to download Mono and Gecko.
    const env = {
      ...process.env,
      WINEPREFIX: prefix,
      WINEDEBUG: '-all',
      WINEDLLOVERRIDES: 'mscoree,mshtml=',
      DISPLAY: '',
    };
    const run = (command, ...args) => {
      const { status, error } = spawnSync(command, args, { env, cwd: prefix, stdio: 'ignore', timeout: TIME_LIMIT_MS });
      if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${error?.message ?? status}`);
    };
    const { files } = await runtimePackage(runtimeNamed('win-x64'));
    run('wine', 'winecfg', '-v', 'win10');
    const script = ['@echo off', String.raw`cd /d c:\work\SHOP`, ...Object.entries(RUNS).flatMap(batchLines), 'exit 0'];
    writeFiles(drive, {
      ...Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])),
      ...Object.fromEntries(Object.entries(CLASH).map(([name, text]) => [`Work/Shop/Pets/${name}`, text])),
      'Work/Shop/Pets/R&D.cs': CLASH['Tricks.cs'].replace('Tricks', 'Sitting').replace('Bark', 'Sit'),
      'buffer.txt': SILENT_DOG,
      'probe.cjs': WORKER_PROBE,
      'runs.bat': script.join('\r\n'),
    });
    run('wine', 'cmd', '/c', String.raw`C:\runs.bat`);
    run('wineserver', '--wait');
  });

  test('it lints with the native parser and a worker', () => {
    const { status, stdout, stderr } = resultOf('cold');
    expect({ status, stderr }).toEqual({ status: 1, stderr: ONE_SOUND_WORKER });
    expect(stdout).toMatch(/^Pets.Tricks\.cs:3:24: warning shadowed-extension/m);
    expect(stdout).toMatch(/^1 warning.* in 3 files of 1 project\./m);
  });

  test('c: beside C: is one drive, and the cache changes nothing', () => {
    expect(resultOf('drives')).toEqual({ ...resultOf('cold'), stderr: '' });
  });

  test('standard input stands for the file, whatever the case of its name', () => {
    expect(resultOf('buffer')).toEqual({ status: 0, stdout: expect.stringContaining(' in 1 file '), stderr: '' });
  });

  test('it expands wildcards, and lints with WebAssembly', () => {
    const stdout = expect.stringMatching(/^1 warning.* in 1 file of/m);
    expect(resultOf('wildcards')).toEqual({ status: 1, stdout, stderr: '' });
  });

  test('it explains a rule', () => {
    expect(resultOf('explain')).toMatchObject({ status: 0, stdout: expect.stringContaining('```csharp') });
  });

  test('it fixes a file that is named in the wrong case', () => {
    expect(resultOf('fix')).toMatchObject({ status: 0, stderr: '' });
    expect(read('Work/Shop/Pets/R&D.cs')).toContain('extension(Dog dog)');
  });
});
