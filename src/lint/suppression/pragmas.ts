import type { RuleInfo } from '../../core/rule-info';
import type { SourceUnit } from '../../declarations/source-unit';
import { type Pragma, pragmasAmong } from '../../source/pragmas';

/** A rule goes by its name or its code, in any case. */
export function namesRule(id: string, { name, code }: RuleInfo): boolean {
  return id.toLowerCase() === name || id.toUpperCase() === code;
}

/** Those in active code. */
export function readPragmas(unit: SourceUnit): Pragma[] {
  if (!unit.text.includes('pragma')) return [];
  const { directives, inactiveRegions } = unit.preprocessed;
  return pragmasAmong(directives, unit.text).filter(
    ({ start }) => !inactiveRegions.some((region) => region.start <= start && start < region.end),
  );
}
