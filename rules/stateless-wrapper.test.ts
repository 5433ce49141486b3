import { testRule } from '../src/dev/harness';
import { statelessWrapper } from './stateless-wrapper';

testRule(statelessWrapper);
