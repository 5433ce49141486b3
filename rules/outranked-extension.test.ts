import { testRule } from '../src/dev/harness';
import { outrankedExtension } from './outranked-extension';

testRule(outrankedExtension);
