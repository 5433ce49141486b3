import { testRule } from '../src/dev/harness';
import { receiverAttributeMismatch } from './receiver-attribute-mismatch';

testRule(receiverAttributeMismatch);
