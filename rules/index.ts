import type { Rule } from '../src/lint/api';

/** Every rule, in the order of their codes. */
export const RULES: readonly Rule[] = [
];
