import { relative, sep } from 'node:path';
import { loadSettings, type SettingsInput } from '../../config/load';
import type { Location } from '../../core/span';
import type { Rule } from '../../lint/rule';
import type { RunResult } from '../../report/run-result';
import type { RunOptions } from '../../run/model';
import { run } from '../../run/run';

export interface TestOptions extends Partial<Omit<RunOptions, 'settings'>> {
  readonly settings?: Partial<SettingsInput>;
}

/** Lints a folder in this process, with the given rules on and, unless asked for, no cache. */
export async function lintFolder(rules: readonly Rule[], cwd: string, options: TestOptions = {}): Promise<RunResult> {
  const settings = await loadSettings({ cwd, rules, preset: 'strict', ...options.settings });
  return run(rules, { cwd, paths: ['.'], cache: false, jobs: 1, ...options, settings });
}

export function placeOf(result: RunResult, { path, start }: Location): { path: string; line: number } {
  return {
    path: relative(result.cwd, path).replaceAll(sep, '/'),
    line: result.sourceOf(path).lines.position(start).line,
  };
}

/** Each finding as `path:line rule`. */
export function listFindings(result: RunResult): string[] {
  return result.findings.map(({ location, rule }) => {
    const { path, line } = placeOf(result, location);
    return `${path}:${line} ${rule}`;
  });
}
