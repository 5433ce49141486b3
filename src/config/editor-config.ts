import { basename, dirname, join } from 'node:path';
import type * as EditorConfig from 'editorconfig';
import { distinct, getOrAdd } from '../core/collections';
import type { ConfiguredLevel } from '../core/finding';
import { InputError, type Notice } from '../core/notice';
import { readSource } from '../source/source-text';
import { isFile } from './find';
import { exceededGlobLimit } from './glob-limits';
import { withoutSingleChoices } from './section-name';
import { describeUnknown } from './suggest';

type Properties = ReadonlyMap<string, string>;

interface ConfigFile {
  readonly path: string;
  /** Only section headers and `key=value` lines. */
  readonly lines: readonly string[];
  /** The properties before the first section. */
  readonly preamble: Properties;
  readonly keys: ReadonlySet<string>;
}

/** The files that apply in a folder, nearest first. */
interface Chain {
  readonly sectioned: readonly ConfigFile[];
  readonly global: readonly ConfigFile[];
}

export const SEVERITIES: ReadonlyMap<string, ConfiguredLevel> = new Map([
  ['error', 'error'],
  ['warning', 'warning'],
  ['suggestion', 'note'],
  ['silent', 'off'],
  ['refactoring', 'off'],
  ['none', 'off'],
]);
const SEVERITY_WORDS = [...SEVERITIES.keys(), 'default', 'unset'];
const OWN_SEVERITY_KEY = /^dotnet_diagnostic\.ecsl\d+\.severity$/;

const EMPTY_CHAIN: Chain = { sectioned: [], global: [] };
/** The compiler's ranks for global configs that state no `global_level`. */
const GLOBAL_LEVELS = { dotGlobalConfig: 100, other: 0 };

/** `.editorconfig` and `.globalconfig` files, as the C# compiler layers them. */
export class EditorConfigs {
  private readonly texts = new Map<string, string>();
  private readonly sources = new Map<string, string>();
  private readonly files = new Map<string, ConfigFile | undefined>();
  private readonly chains = new Map<string, Chain>();
  private readonly chainsByFile = new Map<string, Chain>();
  /** The global configs that projects name, by source file. */
  private readonly named = new Map<string, readonly ConfigFile[]>();
  private readonly resolved = new Map<string, Properties>();
  private readonly parsed: EditorConfig.Cache = new Map();

  constructor(private readonly notices: Notice[]) {}

  propertiesOf(path: string): Properties {
    return getOrAdd(this.resolved, path, () => {
      const { sectioned, global } = this.chainFor(path);
      const ranked = global.toReversed().sort((a, b) => globalLevel(a) - globalLevel(b));
      const properties = new Map([
        ...ranked.flatMap((file) => [...file.preamble]),
        ...this.matchSections(path, sectioned),
      ]);
      for (const [key, value] of properties) if (value.toLowerCase() === 'unset') properties.delete(key);
      return properties;
    });
  }

  /** Matches no glob unless some file has the key, which makes it cheap to ask of every source file. */
  valueOf(path: string, key: string): string | undefined {
    const { sectioned, global } = this.chainFor(path);
    const hasKey = (file: ConfigFile): boolean => file.keys.has(key);
    return sectioned.some(hasKey) || global.some(hasKey) ? this.propertiesOf(path).get(key) : undefined;
  }

  sourcesOf(path: string): string {
    const { sectioned, global } = this.chainFor(path);
    const paths = [...sectioned, ...global].map((file) => file.path);
    return getOrAdd(this.sources, paths.join('\0'), () =>
      JSON.stringify(paths.map((each) => [each, this.textOf(each)])),
    );
  }

  addGlobal(configs: readonly string[], sources: readonly string[]): void {
    const files = configs.flatMap((path) => this.read(path) ?? []).filter(isGlobal);
    if (files.length === 0) return;
    for (const source of sources) this.named.set(source, distinct([...(this.named.get(source) ?? []), ...files]));
    this.resolved.clear();
    this.chainsByFile.clear();
  }

  textOf(path: string): string {
    return getOrAdd(this.texts, path, () => {
      try {
        return isFile(path) ? readSource(path).text : '';
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.notices.push({ kind: 'warning', message: error.message });
        return '';
      }
    });
  }

  private chainFor(path: string): Chain {
    let chain = this.chainsByFile.get(path);
    if (chain) return chain;
    chain = this.chainOf(dirname(path));
    const named = this.named.get(path);
    if (named) chain = { sectioned: chain.sectioned, global: [...chain.global, ...named] };
    this.chainsByFile.set(path, chain);
    return chain;
  }

  private matchSections(path: string, files: readonly ConfigFile[]): [string, string][] {
    if (files.length === 0) return [];
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- Slow to load, and the callers are synchronous.
    const { parseFromFilesSync } = require('editorconfig') as typeof EditorConfig;
    const inputs = files.map((file) => {
      const name = withoutBraces(file.path);
      return { name, contents: this.parsed.get(name) ? undefined : Buffer.from(`${file.lines.join('\n')}\n`) };
    });
    const properties = parseFromFilesSync(withoutBraces(path), inputs, { cache: this.parsed });
    return Object.entries(properties).map(([key, value]) => [key, String(value)]);
  }

  private chainOf(folder: string): Chain {
    return getOrAdd(this.chains, folder, () => {
      const above = dirname(folder) === folder ? EMPTY_CHAIN : this.chainOf(dirname(folder));
      const sectioned = this.read(join(folder, '.editorconfig'));
      const global = this.read(join(folder, '.globalconfig'));
      if (!sectioned && !global) return above;
      const isRoot = sectioned?.preamble.get('root')?.toLowerCase() === 'true';
      return {
        sectioned: [...(sectioned ? [sectioned] : []), ...(isRoot ? [] : above.sectioned)],
        global: [...(global ? [global] : []), ...above.global],
      };
    });
  }

  private read(path: string): ConfigFile | undefined {
    return getOrAdd(this.files, path, () => {
      const text = this.textOf(path);
      return text === '' ? undefined : parseLines(path, text, this.notices);
    });
  }
}

/** The library makes a config's folder part of its globs, where braces would be a choice. */
function withoutBraces(path: string): string {
  return join(dirname(path).replaceAll('{', '\uff5b').replaceAll('}', '\uff5d'), basename(path));
}

function isGlobal({ path, preamble }: ConfigFile): boolean {
  return basename(path) === '.globalconfig' || preamble.get('is_global')?.toLowerCase() === 'true';
}

function globalLevel({ path, preamble }: ConfigFile): number {
  const stated = Number.parseInt(preamble.get('global_level') ?? '', 10);
  if (!Number.isNaN(stated)) return stated;
  return basename(path) === '.globalconfig' ? GLOBAL_LEVELS.dotGlobalConfig : GLOBAL_LEVELS.other;
}

/** The compiler skips lines that it cannot read and allows a comment after a value; the library does neither. */
function parseLines(path: string, text: string, notices: Notice[]): ConfigFile {
  const lines: string[] = [];
  const preamble = new Map<string, string>();
  const keys = new Set<string>();
  const warn = (index: number, message: string): void =>
    void notices.push({ kind: 'warning', path, message: `line ${index + 1}: ${message}` });
  let section: 'preamble' | 'read' | 'skipped' = 'preamble';
  for (const [index, raw] of text.split(/\r\n?|\n/).entries()) {
    const line = raw.replace(/(?<!\\)[#;].*/, '').trim();
    const [, name, value] = /^([\w.-]+)\s*[=:]\s*(.+)$/.exec(line) ?? [];
    if (/^\[.+\]$/.test(line)) {
      const limit = exceededGlobLimit(line.slice(1, -1));
      section = limit === undefined ? 'read' : 'skipped';
      if (limit === undefined) lines.push(`[${withoutSingleChoices(line.slice(1, -1))}]`);
      else warn(index, `the section was skipped: ${limit}`);
    } else if (name !== undefined && value !== undefined) {
      const key = name.toLowerCase();
      keys.add(key);
      if (OWN_SEVERITY_KEY.test(key) && !SEVERITY_WORDS.includes(value.toLowerCase())) {
        warn(index, describeUnknown('severity', value, SEVERITY_WORDS));
      }
      if (section === 'read') lines.push(`${key}=${value}`);
      if (section === 'preamble') preamble.set(key, value);
    }
  }
  return { path, lines, preamble, keys };
}
