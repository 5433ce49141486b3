import { testRule } from '../src/dev/harness';
import { staticHelperClass } from './static-helper-class';

testRule(staticHelperClass);
