import { testRule } from '../src/dev/testing';
import { closedSwitchOnExtendibleEnum } from './closed-switch-on-extendible-enum';

testRule(closedSwitchOnExtendibleEnum);
