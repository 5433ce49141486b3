import { testRule } from '../src/dev/testing';
import { synchronizedExtension } from './synchronized-extension';

testRule(synchronizedExtension);
