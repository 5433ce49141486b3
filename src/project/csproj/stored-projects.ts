import { homedir } from 'node:os';
import { hashOf } from '../../core/hash';
import type { Notice } from '../../core/notice';
import type { Disk, Observations } from '../files/disk';
import type { SourceTree } from '../files/tree';
import { Notices } from '../model/notices';
import type { WorkspaceOptions } from '../model/options';
import { Context } from '../msbuild/context';
import { GlobalJson } from './global-json';
import { type Projects, readProjects } from './projects';

/** Evaluated projects, with all that they rest on. Plain data. */
export interface StoredProjects extends Projects {
  /** A hash of the options and of the source tree. */
  readonly key: string;
  readonly observations: Observations;
  readonly notices: readonly Notice[];
}

/** Evaluates the projects, unless `known` was made from the same options and the same disk. */
export function projectsFor(
  paths: readonly string[],
  options: WorkspaceOptions,
  { disk, tree }: { disk: Disk; tree: SourceTree },
  known: StoredProjects | undefined,
): StoredProjects {
  const { defines, framework, languageVersion, upgradeTo } = options;
  const key = hashOf(JSON.stringify([paths, defines, framework, languageVersion, upgradeTo, homedir(), tree.contents]));
  if (known?.key === key && disk.agreesWith(known.observations)) return known;
  const context = new Context(disk, tree, new Notices());
  const projects = readProjects(paths, options, context, new GlobalJson(context));
  return { ...projects, key, observations: disk.observations, notices: context.notices.all };
}
