import { testRule } from '../src/dev/testing';
import { preferExtensionProperty } from './prefer-extension-property';

testRule(preferExtensionProperty);
