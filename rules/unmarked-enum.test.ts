import { testRule } from '../src/dev/testing';
import { unmarkedEnum } from './unmarked-enum';

testRule(unmarkedEnum);
