import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { packageRoot } from '../../core/package-root';

/** What Roslyn's parser finds in a file. See `tool/Program.cs` for the form of the entries. */
export interface RoslynReading {
  readonly path: string;
  readonly isValid: boolean;
  readonly declarations: readonly string[];
  readonly expressions: readonly string[];
}

/** One file at a time, as the readings of a large repository do not fit in memory together. */
export async function* readWithRoslyn(
  paths: readonly string[],
  defines: readonly string[],
): AsyncGenerator<RoslynReading> {
  const folder = mkdtempSync(join(tmpdir(), 'ecslint-census-'));
  try {
    const project = join(packageRoot(), 'src/dev/census/tool/Census.csproj');
    const options = ['-c', 'Release', '--artifacts-path', folder, '-o', folder, '--disable-build-servers'];
    execFileSync('dotnet', ['build', project, ...options], { encoding: 'utf8' });
    const tool = spawn('dotnet', [join(folder, 'Census.dll'), ...defines], { stdio: ['pipe', 'pipe', 'inherit'] });
    const closed = once(tool, 'close');
    tool.stdin.end(paths.join('\n'));
    for await (const line of createInterface({ input: tool.stdout })) yield JSON.parse(line) as RoslynReading;
    const [status] = await closed;
    if (status !== 0) throw new Error(`The census tool ended with status ${status}`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
