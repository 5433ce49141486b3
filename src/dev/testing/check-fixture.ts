import { parseArgs } from 'node:util';
import { applyEdits } from '../../core/edit';
import { editsByFile, type Finding, type Fix } from '../../core/finding';
import type { Rule } from '../../lint/rule';
import { relativePath } from '../../report/places';
import type { RunResult } from '../../report/run-result';
import { withFolder } from '../scratch/folder';
import { filesOf, type Fixture } from './fixture';
import { lintFolder, placeOf, type TestOptions } from './lint-folder';
import { formatMarks, marksOf, meets } from './marks';

/** The fixture's files after one fix. */
interface FixedFixture {
  readonly finding: Finding;
  readonly fix: Fix;
  /** Of the finding. */
  readonly path: string;
  readonly line: number;
  readonly files: Record<string, string>;
}

export function optionsOf(fixture: Fixture): TestOptions {
  const text = { type: 'string' } as const;
  const { values } = parseArgs({
    args: [...fixture.flags],
    options: { 'upgrade-to': text, framework: text, 'language-version': text, define: { ...text, multiple: true } },
  });
  return {
    upgradeTo: values['upgrade-to'],
    settings: { framework: values.framework, languageVersion: values['language-version'], defines: values.define },
  };
}

export function lintFixture(rule: Rule, fixture: Fixture, files = filesOf(fixture)): Promise<RunResult> {
  return withFolder(files, (folder) => lintFolder([rule], folder, optionsOf(fixture)));
}

/** How the findings differ from the marks. */
export function compareWithMarks(fixture: Fixture, result: RunResult): string[] {
  const problems: string[] = [];
  const unmatched = new Map(result.findings.map((finding) => [finding, placeOf(result, finding.location)]));
  for (const [path, lines] of fixture.files) {
    lines.forEach(({ number, text, findings: expectations }, index) => {
      const here = [...unmatched]
        .filter(([, place]) => place.path === path && place.line === index + 1)
        .map(([each]) => each);
      for (const finding of here) unmatched.delete(finding);
      const complain = (problem: string): number =>
        problems.push(`${fixture.name}:${number}: ${problem} | ${text.trim()}`);
      for (const expectation of expectations) {
        const match = here.findIndex((finding) => meets(finding, expectation));
        if (match < 0) complain(`missing ${formatMarks(expectation)}`);
        else here.splice(match, 1);
      }
      for (const finding of here) complain(`unexpected ${formatMarks(marksOf(finding))}`);
    });
  }
  return problems;
}

/** Files that did not parse and rules that threw. */
export function warningsOf(result: RunResult): string[] {
  return result.notices
    .filter(({ kind }) => kind === 'warning')
    .map(({ path, message }) => `${path ?? ''}: ${message}`);
}

export function applyEachFix(fixture: Fixture, result: RunResult): FixedFixture[] {
  const files = filesOf(fixture);
  return result.findings.flatMap((finding) => {
    const { path, line } = placeOf(result, finding.location);
    return finding.fixes.map((fix) => ({
      finding,
      fix,
      path,
      line,
      files: {
        ...files,
        ...Object.fromEntries(
          editsByFile(finding, fix).map((file) => {
            const name = relativePath(result.cwd, file.path);
            return [name, applyEdits(files[name]!, file.edits)];
          }),
        ),
      },
    }));
  });
}

export function describeFix(fixture: Fixture, { path, line, fix }: FixedFixture): string {
  return `${fixture.name}:${fixture.files.get(path)?.[line - 1]?.number ?? line}: after "${fix.title}"`;
}

/** What is wrong with the offered fixes: each must leave a file that parses, and one finding fewer. */
export async function checkFixes(rule: Rule, fixture: Fixture, result: RunResult): Promise<string[]> {
  const problems: string[] = [];
  for (const fixed of applyEachFix(fixture, result)) {
    const after = await lintFixture(rule, fixture, fixed.files);
    const remains = after.findings.length >= result.findings.length;
    const faults = [...warningsOf(after), ...(remains ? ['the finding remains'] : [])];
    problems.push(...faults.map((fault) => `${describeFix(fixture, fixed)}: ${fault}\n${fixed.files[fixed.path]}`));
  }
  return problems;
}
