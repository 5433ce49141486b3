import type { Notice } from '../core/notice';
import type { RunResult } from './run-result';

export interface FormatOptions {
  /** ecslint's version. */
  readonly version: string;
  readonly color?: boolean;
  /** The terminal's width. Without it, lines are not wrapped. */
  readonly columns?: number;
  /** The text format shows every note, not only the first of each rule. */
  readonly allNotes?: boolean;
  /** Hears of findings that a format had to leave out. */
  readonly onNotice?: (notice: Notice) => void;
}

type Formatter = (result: RunResult, options: FormatOptions) => string;

/** A run loads only the format that it prints. */
const FORMATS = {
  text: async () => (await import('./text')).formatText,
  concise: async () => (await import('./concise')).formatConcise,
  json: async () => (await import('./json')).formatJson,
  sarif: async () => (await import('./sarif')).formatSarif,
  github: async () => (await import('./github')).formatGitHub,
  msbuild: async () => (await import('./msbuild')).formatMsBuild,
  gitlab: async () => (await import('./gitlab')).formatGitLab,
} satisfies Record<string, () => Promise<Formatter>>;

export type FormatName = keyof typeof FORMATS;
export const FORMAT_NAMES = Object.keys(FORMATS) as readonly FormatName[];

export async function formatReport(name: FormatName, result: RunResult, options: FormatOptions): Promise<string> {
  const format: Formatter = await FORMATS[name]();
  return format(result, options);
}
