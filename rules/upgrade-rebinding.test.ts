import { testRule } from '../src/dev/testing';
import { upgradeRebinding } from './upgrade-rebinding';

testRule(upgradeRebinding);
