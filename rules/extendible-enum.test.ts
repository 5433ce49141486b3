import { testRule } from '../src/dev/testing';
import { extendibleEnum } from './extendible-enum';

testRule(extendibleEnum);
