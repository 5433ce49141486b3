import { join } from 'node:path';
import type { Finding } from '../../core/finding';
import { LineMap } from '../../core/line-map';
import type { RuleInfo } from '../../core/rule-info';
import type { Location } from '../../core/span';
import type { RunResult } from '../../report/run-result';

const RULE: RuleInfo = {
  name: 'some-rule',
  code: 'ECSL900',
  level: 'warning',
  preset: 'recommended',
  summary: 'A rule for tests.',
  description: 'It speaks of List<T> and `extension(T x) { }`.',
  help: 'Do something.',
  fix: 'safe',
};

/** Makes up the results of runs over some files, for the tests of the formats. */
export class MadeUpRun {
  private findingCount = 0;

  constructor(
    private readonly files: Readonly<Record<string, string>>,
    readonly root = '/repo',
  ) {}

  /** Where `word` first stands in a file. */
  at(name: string, word: string): Location {
    const start = this.files[name]!.indexOf(word);
    return { path: join(this.root, name), start, end: start + word.length };
  }

  finding(location: Location, fields: Partial<Finding> = {}): Finding {
    const words = { message: 'It is wrong.', advice: 'Mend it.', fingerprint: `f${++this.findingCount}` };
    return {
      rule: RULE.name,
      code: RULE.code,
      level: 'warning',
      location,
      related: [],
      fixes: [],
      ...words,
      ...fields,
    };
  }

  result(findings: readonly Finding[], fields: Partial<RunResult> = {}): RunResult {
    const sources = Object.entries(this.files).map(([name, text]) => ({ name, text, lines: new LineMap(text) }));
    return {
      root: this.root,
      cwd: this.root,
      rules: [RULE],
      findings,
      notices: [],
      unchecked: { razorFiles: [], files: [], partsOfFiles: [], projects: [], otherCount: 0, unknownSdks: [] },
      failures: [],
      fileCount: sources.length,
      projectCount: 1,
      suppressedCount: 0,
      baselinedCount: 0,
      sourceOf: (path) => {
        const source = sources.find(({ name }) => join(this.root, name) === path);
        if (!source) throw new Error(`${path} is not among the sources of this result`);
        return source;
      },
      ...fields,
    };
  }
}
