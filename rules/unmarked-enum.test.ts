import { testRule } from '../src/dev/harness';
import { unmarkedEnum } from './unmarked-enum';

testRule(unmarkedEnum);
