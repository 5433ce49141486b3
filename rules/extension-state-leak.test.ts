import { testRule } from '../src/dev/testing';
import { extensionStateLeak } from './extension-state-leak';

testRule(extensionStateLeak);
