import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** What the binaries that come with tree-sitter were compiled for. Node has it from 22.14. */
const PREBUILT_NODE_API = 10;

/** The Node-API version that the binding in tree-sitter's folder needs. One compiled at install comes first. */
export function nodeApiOfBinding(folder: string): number {
  const settings = join(folder, 'build', 'config.gypi');
  const isCompiled = existsSync(join(folder, 'build', 'Release', 'tree_sitter_runtime_binding.node'));
  if (!isCompiled || process.env.PREBUILDS_ONLY || !existsSync(settings)) return PREBUILT_NODE_API;
  return Number(/"napi_build_version": "?(\d+)/.exec(readFileSync(settings, 'latin1'))?.[1] ?? PREBUILT_NODE_API);
}
