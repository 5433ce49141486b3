import { testRule } from '../src/dev/testing';
import { outrankedExtension } from './outranked-extension';

testRule(outrankedExtension);
