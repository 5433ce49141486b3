import { testRule } from '../src/dev/harness';
import { enumExtensionConflict } from './enum-extension-conflict';

testRule(enumExtensionConflict);
