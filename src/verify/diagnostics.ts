import { stripVTControlCharacters } from 'node:util';

/** An error or a warning, as a build printed it. */
export interface Diagnostic {
  /** A file or a tool, as written. */
  readonly origin?: string;
  readonly line?: number;
  readonly column?: number;
  /** `error` or `warning`, or the word of another language. */
  readonly severity: string;
  readonly code?: string;
  readonly message: string;
  readonly project?: string;
}

/** Far more than a path and a code take. The rest of a line is not searched, which could take long. */
const MAX_HEAD = 1000;
/** The terminal logger's links. A path may hold characters at which Node's own pattern would end them. */
// eslint-disable-next-line no-control-regex
const TERMINAL_LINK = /\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)/g;
const NODE_NUMBER = /^\d+(?::\d+)?>\s*/;
const PROJECT = / \[((?:(?! \[).)+?\.\w*proj)(?:::[^\]]*)?\]$/;
/** MSBuild's canonical form: `origin: subcategory error CODE: text`. */
const ENGLISH_HEAD = /^(?:(.*?)\s*:\s*(?:\w+ )*?)??(error|warning)(?: ([^\s:]+))?\s*:/i;
/** In another language, only the code shows that a line is a diagnostic. */
const TRANSLATED_HEAD =
  /^(.*?)\s*:\s+(?!info|message|hidden)([\p{L}\p{M}]+(?: [\p{L}\p{M}]+)?) (\p{Lu}\p{L}+\d{3,})\s*:/u;
const POSITION = /^(.*?)\s*\((\d+)(?:-\d+)?(?:,(\d+))?[\d,-]*\)$/;

/** In the order of the output, with every repetition. */
export function parseDiagnostics(output: string): Diagnostic[] {
  const lines = stripVTControlCharacters(output.replace(TERMINAL_LINK, '')).split(/[\r\n]+/);
  return lines.flatMap((line) => parseLine(line.trim().replace(NODE_NUMBER, '')) ?? []);
}

function parseLine(text: string): Diagnostic | undefined {
  const start = text.slice(0, MAX_HEAD);
  const head = ENGLISH_HEAD.exec(start) ?? TRANSLATED_HEAD.exec(start);
  if (!head) return undefined;
  const [{ length }, source, severity = '', code] = head;
  const [, origin = source, line, column] = POSITION.exec(source ?? '') ?? [];
  const rest = text.slice(length);
  return {
    origin,
    line: line === undefined ? undefined : Number(line),
    column: column === undefined ? undefined : Number(column),
    severity: severity.toLowerCase(),
    code,
    message: rest.replace(PROJECT, '').trim(),
    project: PROJECT.exec(rest)?.[1],
  };
}
