import { dirname, resolve } from 'node:path';
import { distinct } from '../core/collections';
import { InputError } from '../core/notice';
import { counted } from '../core/wording';
import type { Projects } from './csproj/projects';
import { projectsFor } from './csproj/stored-projects';
import { discover } from './discover';
import { Disk } from './files/disk';
import type { SourceTree } from './files/tree';
import { readInputs, type Input } from './inputs';
import type { Compilation } from './model/compilation';
import { Notices } from './model/notices';
import { parseLanguageVersion, plainVersion } from './model/language-version';
import type { WorkspaceOptions } from './model/options';
import type { Target } from './model/target';
import { Context } from './msbuild/context';
import { noteLooseFiles, withCodeOutside } from './outside-projects';
import { withRazorContexts } from './razor-contexts';
import { RestoredPackages } from './references/assets';
import { linkTargets, type Linked } from './references/link';
import { selectFiles } from './selection';
import { uncheckedIn } from './unchecked';
import type { LoadOptions, Workspace } from './workspace-model';

/** Finds what the compiler would be given, without running MSBuild. Throws `InputError` for a bad path. */
export function loadWorkspace(options: LoadOptions): Workspace {
  const cwd = resolve(options.cwd);
  const overlay = new Map(options.overlay);
  if (options.virtualFile) overlay.set(resolve(cwd, options.virtualFile), options.virtualBytes ?? new Uint8Array());
  const disk = new Disk(overlay);
  const notices = new Notices();
  const inputs = readInputs(options, disk, notices);
  const { root, tree } = discover(inputs, cwd, disk, notices);
  options.onDiscovered?.(root, tree.sources);
  const context = new Context(disk, tree, notices);

  const projects = projectsFor(projectPaths(inputs, tree), options, context, options.knownProjects?.(root));
  for (const { kind, message, path } of projects.notices) notices.add(kind, message, path);
  const all = withCodeOutside(projects, root, context, options);
  const { targets } = all;
  refuseUnreadable(inputs, all, targets);

  const restored = new RestoredPackages(context, options.upgradeTo !== undefined);
  const linked = linkTargets(targets, restored, notices);
  const { compilations, razorContexts } = withRazorContexts(
    linked.compilations.map((compilation) => withOptions(compilation, options)),
    context,
  );
  const selection = selectFiles(inputs, compilations, context);
  noteUnrestored(linked, selection.selectedFiles, notices);
  noteLooseFiles(compilations, selection.selectedFiles, notices);
  const unchecked = uncheckedIn(inputs, tree, all, selection.selectedFiles);
  return {
    root,
    compilations,
    razorContexts,
    ...selection,
    unchecked,
    notices: notices.all,
    stored: projects,
    asked: disk.asked,
  };
}

function projectPaths(inputs: readonly Input[], tree: SourceTree): string[] {
  const named = inputs.flatMap(({ projects }) => projects).filter((path) => /\.csproj$/i.test(path));
  // The project files in a Unity project's own folder are Unity's output for editors.
  const found = [...tree.projects].filter((path) => !tree.unityRoots.includes(dirname(path)));
  return distinct([...found, ...named.map((path) => tree.originalOf(path))]).sort();
}

/** An unreadable project is a warning while there is other work to do. */
function refuseUnreadable(inputs: readonly Input[], { unreadable }: Projects, targets: readonly Target[]): void {
  for (const [path, cause] of unreadable) {
    const written = inputs.find((input) => input.path === path)?.written;
    if (written ?? targets.length === 0) throw new InputError(`${written ?? path} cannot be read: ${cause}.`);
  }
}

function withOptions(compilation: Compilation, { defines = [], languageVersion }: WorkspaceOptions): Compilation {
  const { framework, sdk } = compilation;
  return {
    ...compilation,
    defines: distinct([...compilation.defines, ...defines]),
    ...(languageVersion && {
      languageVersion: plainVersion(parseLanguageVersion(languageVersion, [framework], sdk)),
      guesses: compilation.guesses.filter(({ about }) => about !== 'language'),
    }),
  };
}

function noteUnrestored({ compilations, unrestored }: Linked, selected: ReadonlySet<string>, notices: Notices): void {
  const linted = compilations.filter(({ files }) => files.some((file) => selected.has(file)));
  const names = distinct(linted.flatMap(({ id }) => unrestored.get(id) ?? [])).sort();
  if (names.length === 0) return;
  const subject = `${counted(names.length, 'package')} ${names.length === 1 ? 'is' : 'are'} not restored`;
  notices.add('summary', `${subject}, so package types are unknown. A \`dotnet restore\` would find more.`);
  notices.add('detail', `Not restored: ${names.join(', ')}.`);
}
