import { testRule } from '../src/dev/harness';
import { closedSwitchOnExtendibleEnum } from './closed-switch-on-extendible-enum';

testRule(closedSwitchOnExtendibleEnum);
