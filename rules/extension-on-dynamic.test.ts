import { testRule } from '../src/dev/testing';
import { extensionOnDynamic } from './extension-on-dynamic';

testRule(extensionOnDynamic);
