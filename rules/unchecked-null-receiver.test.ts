import { testRule } from '../src/dev/testing';
import { uncheckedNullReceiver } from './unchecked-null-receiver';

testRule(uncheckedNullReceiver);
