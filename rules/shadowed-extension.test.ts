import { testRule } from '../src/dev/testing';
import { shadowedExtension } from './shadowed-extension';

testRule(shadowedExtension);
