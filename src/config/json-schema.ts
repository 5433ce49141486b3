import { toJSONSchema } from 'zod/mini';
import type { RuleInfo } from '../core/rule-info';
import { configSchema } from './schema';

export function configJsonSchema(rules: readonly RuleInfo[]): object {
  const schema = toJSONSchema(configSchema(rules), { target: 'draft-7', reused: 'ref' });
  return { title: 'ecslint configuration', allowComments: true, allowTrailingCommas: true, ...schema };
}
