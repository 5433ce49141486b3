import { testRule } from '../src/dev/testing';
import { statelessWrapper } from './stateless-wrapper';

testRule(statelessWrapper);
