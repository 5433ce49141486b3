import { testRule } from '../src/dev/harness';
import { extensionStateLeak } from './extension-state-leak';

testRule(extensionStateLeak);
