import { dirname } from 'node:path';
import { groupBy } from '../core/collections';
import { evaluateFrameworks } from './frameworks-of-project';
import type { GlobalJson } from './global-json';
import type { WorkspaceOptions } from './model';
import type { Context } from './msbuild/context';
import { counted } from './notices';
import { readTarget } from './read-target';
import type { Target } from './target';

export interface Projects {
  readonly targets: readonly Target[];
  readonly unreadable: readonly (readonly [path: string, cause: string])[];
}

/** Reads the projects, and those that they reference wherever they are. */
export function readProjects(
  paths: Iterable<string>,
  options: WorkspaceOptions,
  context: Context,
  globalJson: GlobalJson,
): Projects {
  const targets: Target[] = [];
  const unreadable: [string, string][] = [];
  const assumptions: string[] = [];
  const queue = new Set(paths);
  for (const path of queue) {
    const root = context.document(path);
    if (typeof root === 'string') {
      unreadable.push([path, root]);
      context.notices.add('warning', `The project and its files were skipped: ${root}.`, path);
      continue;
    }
    const sdk = globalJson.sdkFor(dirname(path));
    const { evaluations, assumed } = evaluateFrameworks(path, root, sdk, options, context);
    if (assumed) assumptions.push(sdk ? `${assumed} was taken from global.json` : `${assumed} was assumed`);
    const frameworks = evaluations.map(({ framework }) => framework);
    for (const { evaluation, framework } of evaluations) {
      const target = readTarget(evaluation, framework, frameworks, sdk);
      targets.push(target);
      for (const notice of evaluation.notices.all) context.notices.add(notice.kind, notice.message, notice.path);
      for (const link of target.projects)
        if (/\.csproj$/i.test(link.path) && context.disk.kindOf(link.path)) queue.add(link.path);
    }
  }
  for (const [assumption, { length }] of groupBy(assumptions, (text) => text)) {
    context.notices.add(
      'summary',
      `The target framework of ${counted(length, 'project')} could not be evaluated, so ${assumption}.`,
    );
  }
  return { targets, unreadable };
}
