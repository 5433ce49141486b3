import { testRule } from '../src/dev/harness';
import { synchronizedExtension } from './synchronized-extension';

testRule(synchronizedExtension);
