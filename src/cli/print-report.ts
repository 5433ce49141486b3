import { mkdirSync } from 'node:fs';
import { dirname, extname, resolve } from 'node:path';
import type { Settings } from '../config/settings';
import { InputError, type Notice } from '../core/notice';
import { writeWholeFile } from '../fix/replace-file';
import { type FormatName, type FormatOptions, formatReport } from '../report/format';
import { joinLines, plain } from '../report/plain-text';
import type { RunResult } from '../report/run-result';
import { createStyle } from '../report/style';
import { summaryLines } from '../report/summary';
import { FAILURE_MESSAGES } from '../report/unchecked';
import { describeNotice } from '../report/wording';
import type { FlagValues } from './flags';
import { lookOf, type Terminal } from './terminal';
import { VERSION } from './version';

const FORMAT_BY_EXTENSION: Readonly<Record<string, FormatName>> = { '.sarif': 'sarif', '.json': 'json' };

/** `ecslint -o *.cs` and a forgotten file name would otherwise overwrite the first source file. */
export function checkOutputFile(
  { output, baseline, config, ...flags }: FlagValues,
  cwd: string,
  settings: Settings,
): void {
  if (output === undefined) return;
  const inputs = [baseline, flags['write-baseline'], config, settings.baselineOf(resolve(cwd, output))];
  const isInput = inputs.some((input) => input && resolve(cwd, input) === resolve(cwd, output));
  if (isInput || /\.(cs|razor|cshtml|csproj|slnx?|props|targets)$/i.test(output)) {
    throw new InputError(`--output: refusing to overwrite ${output} with a report`);
  }
}

/** Standard output gets one thing only, so that it can be piped. The rest goes to standard error. */
export async function printReport(result: RunResult, flags: FlagValues, terminal: Terminal): Promise<void> {
  const { stdout, stderr, env } = terminal;
  const aside = createStyle(lookOf(stderr, env, flags.color));
  const onNotice = (notice: Notice): void => {
    const label = notice.kind === 'warning' ? aside.level('warning', 'warning') : aside.dim('detail');
    stderr.write(joinLines([`ecslint: ${label}: ${plain(describeNotice(notice, result.cwd))}`]));
  };
  const options: FormatOptions = { version: VERSION, allNotes: flags['all-notes'], onNotice };
  const onScreen = { ...options, ...lookOf(stdout, env, flags.color) };
  result.notices.filter(({ kind }) => kind === 'warning' || (kind === 'detail' && flags.verbose)).forEach(onNotice);

  const output = flags.output === '-' ? undefined : flags.output;
  if (output !== undefined) {
    const format = flags.format ?? FORMAT_BY_EXTENSION[extname(output).toLowerCase()] ?? 'text';
    writeReportFile(resolve(result.cwd, output), await formatReport(format, result, { ...options, allNotes: true }));
  }
  const format = output === undefined ? (flags.format ?? 'text') : 'text';
  if (flags.diff) stdout.write(result.fixed?.patch ?? '');
  else if (flags.statistics) stdout.write((await import('../report/statistics')).formatStatistics(result, onScreen));
  else stdout.write(await formatReport(format, result, onScreen));
  if (flags.diff || format !== 'text') stderr.write(joinLines(summaryLines(result, aside)));
  for (const failure of result.failures) stderr.write(joinLines([`ecslint: error: ${FAILURE_MESSAGES[failure]}`]));
}

function writeReportFile(path: string, report: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeWholeFile(path, Buffer.from(report));
  } catch (error) {
    throw new InputError(`${path}: cannot write the report: ${(error as Error).message}`);
  }
}
