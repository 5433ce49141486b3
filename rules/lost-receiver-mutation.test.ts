import { testRule } from '../src/dev/harness';
import { lostReceiverMutation } from './lost-receiver-mutation';

testRule(lostReceiverMutation);
