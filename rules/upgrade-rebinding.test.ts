import { testRule } from '../src/dev/harness';
import { upgradeRebinding } from './upgrade-rebinding';

testRule(upgradeRebinding);
