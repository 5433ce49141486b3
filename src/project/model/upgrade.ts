// The compilations on the two sides of `--upgrade-to`.
import { distinct, groupBy } from '../../core/collections';
import type { Compilation } from './compilation';
import { nearestFramework } from './framework';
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

/** Compilations at another framework, with what they take over from today's. */
export function withCarriedOver(upgraded: readonly Compilation[], current: readonly Compilation[]): Compilation[] {
  const byProject = groupBy(current, ({ projectPath }) => projectPath);
  return upgraded.map((compilation) => {
    const today = byProject.get(compilation.projectPath) ?? [];
    return withSharedFrameworks(withUpgradedSdk(compilation, today), today);
  });
}

/** A floating version is that of the SDK which the move needs, or today's if later. */
function withUpgradedSdk(compilation: Compilation, today: readonly Compilation[]): Compilation {
  const { implied } = compilation.languageVersion;
  if (implied === undefined) return compilation;
  return { ...compilation, languageVersion: { number: Math.max(implied, ...today.map(impliedVersion)) } };
}

/** Whoever upgrades also moves a condition that gives ASP.NET Core or the desktop to today's framework alone. */
function withSharedFrameworks(compilation: Compilation, today: readonly Compilation[]): Compilation {
  const before = nearestFramework(compilation.framework, today)?.frameworkReferences ?? [];
  return { ...compilation, frameworkReferences: distinct([...compilation.frameworkReferences, ...before]) };
}
