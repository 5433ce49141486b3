// What tests import. docs/internals/development.md describes it.
export { lintFixture, warningsOf } from './check-fixture';
export { filesOf, parseFixture } from './fixture';
export { withFolder } from '../scratch/folder';
export { lintFolder, listFindings } from './lint-folder';
export { assertMarks, testRule } from './test-rule';
