import { dirname } from 'node:path';
import { distinct, groupBy } from '../../core/collections';
import type { Notice } from '../../core/notice';
import { counted } from '../../core/wording';
import type { Compilation } from '../model/compilation';
import { parseFramework } from '../model/framework';
import { parseLanguageVersion } from '../model/language-version';
import type { WorkspaceOptions } from '../model/options';
import type { Target } from '../model/target';
import type { Build } from '../msbuild/build';
import type { Context } from '../msbuild/context';
import type { Evaluation } from '../msbuild/evaluation';
import { assignmentsTo } from '../msbuild/outline';
import { SwitchFinder } from '../msbuild/switches';
import { evaluateFrameworks, type FrameworkEvaluations } from './frameworks-of-project';
import type { GlobalJson } from './global-json';
import { type BuiltProject, withOtherBuilds } from './other-builds';
import { readTarget } from './read-target';

export interface Projects {
  readonly targets: readonly Target[];
  readonly unreadable: readonly (readonly [path: string, cause: string])[];
}

interface ReadProject extends BuiltProject, Pick<FrameworkEvaluations, 'assumed'> {
  readonly notices: readonly Notice[];
}

/** Reads the projects, and those that they reference wherever they are. */
export function readProjects(
  paths: Iterable<string>,
  options: WorkspaceOptions,
  context: Context,
  globalJson: GlobalJson,
): Projects {
  const projects: { readonly project: ReadProject; readonly read: (build: Build) => ReadProject }[] = [];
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
    const read = (build: Build): ReadProject =>
      readProject(evaluateFrameworks(path, root, sdk, options, context, build), sdk);
    const project = read({});
    projects.push({ project, read });
    if (project.assumed && project.targets.some(({ compilation }) => compilation.files.length > 0)) {
      const { name, guess } = project.assumed;
      assumptions.push(sdk ? `${name} was taken from global.json` : `${name} was assumed`);
      context.notices.add('detail', `${guess.reason.replace(/^the/, 'The')}.`, path);
    }
    for (const notice of project.notices) context.notices.add(notice.kind, notice.message, notice.path);
    for (const link of project.targets.flatMap((target) => target.projects))
      if (/\.csproj$/i.test(link.path) && context.disk.kindOf(link.path)) queue.add(link.path);
  }
  for (const [assumption, { length }] of groupBy(assumptions, (text) => text)) {
    context.notices.add(
      'summary',
      `The target framework of ${counted(length, 'project')} could not be evaluated, so ${assumption}.`,
    );
  }
  const finder = new SwitchFinder(distinct(projects.flatMap(({ project }) => project.outlines)));
  return { targets: projects.flatMap(({ project, read }) => withOtherBuilds(project, finder, read)), unreadable };
}

function readProject({ evaluations, assumed }: FrameworkEvaluations, sdk: Compilation['sdk']): ReadProject {
  const frameworks = evaluations.map(({ framework }) => framework);
  const targets = evaluations.map(({ evaluation, framework }) => {
    const target = readTarget(evaluation, framework, frameworks, sdk);
    if (!assumed) return target;
    const { guess, isListed, name } = assumed;
    // Beside the frameworks that are known, the assumed one stands for those that are not.
    const isReal = isListed || (framework.name !== name && evaluations.length > 1);
    const guesses = [
      ...target.compilation.guesses,
      { ...guess, ...(isReal && { differsByBuild: true }) },
      ...(hasOwnLanguage(evaluation, sdk) ? [] : [{ about: 'language', reason: guess.reason } as const]),
    ];
    return { ...target, compilation: { ...target.compilation, guesses } };
  });
  return {
    targets,
    assumed,
    outlines: distinct(evaluations.flatMap(({ evaluation }) => evaluation.ownOutlines)),
    notices: evaluations.flatMap(({ evaluation }) => evaluation.notices.all),
  };
}

/** Whether the project has the same C# version at any framework. */
function hasOwnLanguage({ properties, outlines }: Evaluation, sdk: Compilation['sdk']): boolean {
  const assignments = assignmentsTo('langversion', outlines);
  const testsFramework = assignments.some(({ conditions }) => /TargetFramework/i.test(conditions.join()));
  const setting = properties.text('LangVersion');
  if (!setting || testsFramework || !assignments.some(({ conditions }) => conditions.length === 0)) return false;
  return parseLanguageVersion(setting, [parseFramework('netstandard2.0')], sdk).uncertainBecause === undefined;
}
