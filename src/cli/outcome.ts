import { LEVEL_RANK } from '../core/finding';
import { InputError } from '../core/notice';
import type { Rule } from '../lint/rule';
import { parseFramework } from '../project/model/framework';
import { hasFailed, type RunResult } from '../report/run-result';
import type { RunOptions } from '../run/model';
import { run } from '../run/run';

export const EXIT = { clean: 0, findings: 1, failure: 2 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

interface Outcome {
  readonly result: RunResult;
  readonly exitCode: ExitCode;
}

/** One run and its verdict, the same for the command line and the API. */
export async function runToOutcome(rules: readonly Rule[], options: RunOptions): Promise<Outcome> {
  const { failOn, framework, only } = options.settings;
  if (framework !== undefined && (parseFramework(framework)?.family ?? 'unknown') === 'unknown') {
    throw new InputError(`"${framework}" is not a target framework, such as net8.0, netstandard2.0 or net472`);
  }
  const idle = rules.find(({ name, needsUpgrade }) => needsUpgrade && only?.has(name));
  if (idle && options.upgradeTo === undefined) throw new InputError(`--only ${idle.name} needs --upgrade-to`);
  const result = await run(rules, options);
  if (hasFailed(result)) return { result, exitCode: EXIT.failure };
  const fails = result.findings.some(({ level, location }) => {
    const lowest = failOn(location.path);
    return lowest !== 'never' && LEVEL_RANK[level] >= LEVEL_RANK[lowest];
  });
  return { result, exitCode: fails ? EXIT.findings : EXIT.clean };
}
