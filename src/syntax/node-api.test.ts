import { scratchFolders } from '../dev/scratch/scratch';
import { nodeApiOfBinding } from './node-api';

const scratch = scratchFolders();
const BINARY = { 'build/Release/tree_sitter_runtime_binding.node': '' };
const settings = (version) => ({ 'build/config.gypi': `{ "variables": { "napi_build_version": "${version}" } }` });

test.each([
  ['prebuilt', {}, 10],
  ['compiled under Node 20', { ...BINARY, ...settings(9) }, 9],
  ['compiled under a later Node', { ...BINARY, ...settings(11) }, 11],
  ['prebuilt, as the compiler failed', settings(9), 10],
  ['compiled under an unknown Node', BINARY, 10],
])('a binding that is %s', (_, files, version) => {
  expect(nodeApiOfBinding(scratch(files))).toBe(version);
});
