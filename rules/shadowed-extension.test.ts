import { testRule } from '../src/dev/harness';
import { shadowedExtension } from './shadowed-extension';

testRule(shadowedExtension);
