import { testRule } from '../src/dev/harness';
import { misplacedExtension } from './misplaced-extension';

testRule(misplacedExtension);
