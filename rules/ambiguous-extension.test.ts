import { testRule } from '../src/dev/harness';
import { ambiguousExtension } from './ambiguous-extension';

testRule(ambiguousExtension);
