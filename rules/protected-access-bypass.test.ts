import { testRule } from '../src/dev/testing';
import { protectedAccessBypass } from './protected-access-bypass';

testRule(protectedAccessBypass);
