import { testRule } from '../src/dev/testing';
import { receiverAttributeMismatch } from './receiver-attribute-mismatch';

testRule(receiverAttributeMismatch);
