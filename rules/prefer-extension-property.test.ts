import { testRule } from '../src/dev/harness';
import { preferExtensionProperty } from './prefer-extension-property';

testRule(preferExtensionProperty);
