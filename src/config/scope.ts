import { basename, dirname, resolve } from 'node:path';
import { InputError } from '../core/notice';
import type { RuleInfo } from '../core/rule-info';
import type { FoundConfig } from './find';
import { exceededGlobLimit } from './glob-limits';
import type { Config, Preset } from './model';
import type * as Patterns from './patterns';
import { type RuleLayers, RuleSettings } from './rule-settings';
import type * as Validate from './validate';

/** One config, ready to answer for the files that it governs. */
export interface Scope {
  readonly configFile?: string;
  readonly config: Config;
  readonly preset: Preset;
  readonly rules: RuleSettings;
  readonly ignores: Patterns.PathTest;
  /** Absolute. */
  readonly baseline?: string;
}

/** What all configs of a run share. */
export interface ScopeContext extends Pick<RuleLayers, 'editorConfigs' | 'flags' | 'only'> {
  readonly cwd: string;
  readonly rules: readonly RuleInfo[];
  readonly preset?: Preset;
}

/** Without a path, the content stands in for a config file in the working folder. */
export function createScope({ path, content }: Partial<FoundConfig>, context: ScopeContext): Scope {
  const { editorConfigs, flags, only } = context;
  const origin = path ?? 'config';
  const config = content === undefined ? {} : validated(content, context.rules, origin);
  const base = path === undefined ? context.cwd : patternBase(path);
  const overrides = (config.overrides ?? []).map(({ files, rules }) => ({
    rules,
    matches: pathTest(origin, base, [files].flat()),
  }));
  const preset = context.preset ?? config.preset ?? 'recommended';
  const rules = new RuleSettings({ preset, rules: config.rules ?? {}, overrides, editorConfigs, flags, only });
  const baseline = config.baseline && resolve(base, config.baseline.replaceAll('\\', '/'));
  return { configFile: path, config, preset, rules, baseline, ignores: pathTest(origin, base, config.ignore) };
}

export function pathTest(origin: string, base: string, patterns: readonly string[] = []): Patterns.PathTest {
  const limit = patterns.map(exceededGlobLimit).find((exceeded) => exceeded !== undefined);
  if (limit !== undefined) throw new InputError(`${origin}: ${limit}`);
  if (patterns.length === 0) return () => false;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Slow to load, and the callers are synchronous.
  return (require('./patterns') as typeof Patterns).matchPatterns(base, patterns);
}

function validated(content: unknown, rules: readonly RuleInfo[], origin: string): Config {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Slow to load, and the callers are synchronous.
  return (require('./validate') as typeof Validate).validateConfig(content, rules, origin);
}

/** A file in `.config` speaks of the folder above. */
function patternBase(configFile: string): string {
  const folder = dirname(configFile);
  return basename(folder) === '.config' ? dirname(folder) : folder;
}
