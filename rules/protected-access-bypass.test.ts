import { testRule } from '../src/dev/harness';
import { protectedAccessBypass } from './protected-access-bypass';

testRule(protectedAccessBypass);
