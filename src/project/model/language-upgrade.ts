import { groupBy } from '../../core/collections';
import type { Compilation } from './compilation';
import { impliedVersion, LATEST_VERSION } from './language-version';

/** What `--upgrade-to` calls a new compiler with the same frameworks. */
export const NEW_COMPILER = `csharp${LATEST_VERSION}`;

/** Whoever asks what the new compiler changes does not have it yet, whatever the framework implies. */
export function beforeNewCompiler(compilation: Compilation): Compilation {
  const { number, implied } = compilation.languageVersion;
  if (implied === undefined) return compilation;
  return { ...compilation, languageVersion: { number, implied: Math.min(implied, LATEST_VERSION - 1) } };
}

/** Unity brings its own compiler. */
export function withNewCompiler(compilation: Compilation): Compilation {
  if (compilation.kind === 'unity') return compilation;
  return { ...compilation, languageVersion: { number: Math.max(compilation.languageVersion.number, LATEST_VERSION) } };
}

/** After a move to another framework, a floating version is that of the SDK which the move needs, or today's if later. */
export function withUpgradedSdk(upgraded: readonly Compilation[], current: readonly Compilation[]): Compilation[] {
  const byProject = groupBy(current, ({ projectPath }) => projectPath);
  return upgraded.map((compilation) => {
    const { implied } = compilation.languageVersion;
    if (implied === undefined) return compilation;
    const today = byProject.get(compilation.projectPath)?.map(impliedVersion) ?? [];
    return { ...compilation, languageVersion: { number: Math.max(implied, ...today) } };
  });
}
