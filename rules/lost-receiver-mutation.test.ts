import { testRule } from '../src/dev/testing';
import { lostReceiverMutation } from './lost-receiver-mutation';

testRule(lostReceiverMutation);
