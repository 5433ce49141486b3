import { testRule } from '../src/dev/testing';
import { enumExtensionConflict } from './enum-extension-conflict';

testRule(enumExtensionConflict);
