import { testRule } from '../src/dev/harness';
import { extendibleEnum } from './extendible-enum';

testRule(extendibleEnum);
