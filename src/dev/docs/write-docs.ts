// `npm run docs`: brings the generated parts of the README and the docs up to date.
import { writeFileSync } from 'node:fs';
import { RULES } from '../../../rules';
import { generatedPages } from './generated-docs';

for (const { path, expected } of generatedPages(RULES)) writeFileSync(path, expected);
