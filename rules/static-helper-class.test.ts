import { testRule } from '../src/dev/testing';
import { staticHelperClass } from './static-helper-class';

testRule(staticHelperClass);
