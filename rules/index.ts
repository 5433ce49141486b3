import type { Rule } from '../src/lint/api';
import { ambiguousExtension } from './ambiguous-extension';
import { outrankedExtension } from './outranked-extension';
import { shadowedExtension } from './shadowed-extension';
import { upgradeRebinding } from './upgrade-rebinding';

/** Every rule, in the order of their codes. */
export const RULES: readonly Rule[] = [
  ambiguousExtension,
  shadowedExtension,
  outrankedExtension,
  upgradeRebinding,
];
