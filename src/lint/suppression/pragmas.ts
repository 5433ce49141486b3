import type { RuleInfo } from '../../core/rule-info';
import type { SourceUnit } from '../../declarations/source-unit';

/** A `#pragma warning` line in active code. */
export interface Pragma {
  readonly start: number;
  readonly disables: boolean;
  /** Empty for all warnings. */
  readonly ids: readonly string[];
}

/** A rule goes by its name or its code, in any case. */
export function namesRule(id: string, { name, code }: RuleInfo): boolean {
  return id.toLowerCase() === name || id.toUpperCase() === code;
}

/** The ids of a pragma, of `NoWarn` or of a comment. */
export function splitIds(list: string): string[] {
  return list.split(/[\s,;]+/).filter((id) => id !== '');
}

export function readPragmas(unit: SourceUnit): Pragma[] {
  const { text } = unit;
  if (!text.includes('pragma')) return [];
  const { directives, inactiveRegions } = unit.preprocessed;
  return directives.flatMap(({ start, end }) => {
    const [, action, list] = /^\s*#\s*pragma\s+warning\s+(disable|restore)\b([^/]*)/.exec(text.slice(start, end)) ?? [];
    if (list === undefined || inactiveRegions.some((region) => region.start <= start && start < region.end)) return [];
    return { start, disables: action === 'disable', ids: splitIds(list) };
  });
}

export function isDisabledByPragma(pragmas: readonly Pragma[], rule: RuleInfo, offset: number): boolean {
  const last = pragmas.findLast(
    ({ start, ids }) => start < offset && (ids.length === 0 || ids.some((id) => namesRule(id, rule))),
  );
  return last?.disables ?? false;
}
