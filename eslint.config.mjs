import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default defineConfig(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.recommended],
    rules: {
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // This is `no-non-null-assertion`, but for indexing, where the compiler cannot see that an index is in range.
      'no-restricted-syntax': [
        'error',
        {
          selector: 'TSNonNullExpression:not([expression.computed=true]):not([expression.callee.property.name="at"])',
          message: 'Let the type say that the value is there, or handle its absence.',
        },
      ],
    },
  },
  {
    files: ['**/*.test.ts'],
    languageOptions: { globals: globals.jest },
    rules: { '@typescript-eslint/explicit-function-return-type': 'off' },
  },
);
