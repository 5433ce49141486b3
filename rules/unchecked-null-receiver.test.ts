import { testRule } from '../src/dev/harness';
import { uncheckedNullReceiver } from './unchecked-null-receiver';

testRule(uncheckedNullReceiver);
