import { distinct } from '../../core/collections';
import type { Element } from '../files/xml';
import type { Compilation, TargetFramework } from '../model/compilation';
import { nearestFramework, parseFramework, upgradedFrameworks } from '../model/framework';
import type { FrameworkGuess } from '../model/guess';
import type { WorkspaceOptions } from '../model/options';
import type { Build } from '../msbuild/build';
import type { Context } from '../msbuild/context';
import { Evaluation } from '../msbuild/evaluation';
import { RESTORED_FRAMEWORK } from '../msbuild/properties';
import { frameworkOf } from '../msbuild/sdk';
import { ownConfiguration } from '../msbuild/switches';
import { causesOf, isUnknown, knownEntries, splitList, unescape, unknownProperty } from '../msbuild/value';

export const DEFAULT_FRAMEWORK = 'net10.0';

/** Properties of the Arcade SDK, which name a version of .NET that was supported when it was 6 or later. */
const MODERN_FRAMEWORK_PROPERTY = /^\$\(Net(Tool)?(Current|Previous|Minimum)\)$/i;

export interface FrameworkEvaluations {
  readonly evaluations: readonly { readonly evaluation: Evaluation; readonly framework: TargetFramework }[];
  /** Set when a framework could not be evaluated, and this one was taken instead. */
  readonly assumed?: {
    readonly name: string;
    /** The project also names this framework in so many words. */
    readonly isListed: boolean;
    readonly guess: FrameworkGuess;
  };
}

/** Evaluates a project once for each of its target frameworks. */
export function evaluateFrameworks(
  path: string,
  root: Element,
  sdk: Compilation['sdk'],
  options: WorkspaceOptions,
  context: Context,
  build: Build = {},
): FrameworkEvaluations {
  const globals: Record<string, string> = { Configuration: 'Debug' };
  const evaluate = (more: Record<string, string> = {}): Evaluation =>
    new Evaluation(path, root, { ...globals, ...more }, context, build);
  let outer = evaluate();
  const configuration = ownConfiguration(outer.ownOutlines, knownEntries(outer.properties.raw('Configurations')));
  if (configuration && !build.configuration) {
    globals.Configuration = configuration;
    outer = evaluate();
  }
  const single = frameworkOf(outer);
  const written = splitList(outer.properties.raw('TargetFramework') || outer.properties.raw('TargetFrameworks'));

  let frameworks = single
    ? [single]
    : written.filter((name) => !isUnknown(name)).map((name) => parseFramework(unescape(name)));
  let assumed: FrameworkEvaluations['assumed'];
  if (options.framework) {
    frameworks = [parseFramework(options.framework)];
  } else if (!single && (written.length === 0 || written.some(isUnknown))) {
    const causes = causesOf(written.join(';'));
    const reason = causes.length > 0 ? `depends on ${causes.join(', ')}` : 'is not set';
    const isModern = causes.length > 0 && causes.every((cause) => MODERN_FRAMEWORK_PROPERTY.test(cause));
    assumed = {
      name: frameworkOfSdk(sdk),
      isListed: written.includes(frameworkOfSdk(sdk)),
      guess: { about: 'framework', reason: `the target framework ${reason}`, ...(isModern && { oldest: 'net6.0' }) },
    };
    frameworks.push(parseFramework(assumed.name));
    // Conditions often compare the framework with the very property that it came from.
    const property = written.length === 1 ? unknownProperty(written[0]!) : undefined;
    if (property) globals[property] = assumed.name;
  }
  const current = frameworks.map((framework) => ({ framework }));
  if (options.upgradeTo) frameworks = upgradedFrameworks(frameworks, parseFramework(options.upgradeTo));

  const evaluations = distinct(frameworks.map(({ name }) => name)).map((name) => {
    const restored = nearestFramework(parseFramework(name), current) ?? current.at(-1)!;
    const evaluation =
      name === single?.name
        ? outer
        : evaluate({ TargetFramework: name, [RESTORED_FRAMEWORK]: restored.framework.name });
    return { evaluation, framework: frameworkOf(evaluation) ?? parseFramework(name) };
  });
  return { evaluations, assumed };
}

function frameworkOfSdk(sdk: Compilation['sdk']): string {
  if (!sdk) return DEFAULT_FRAMEWORK;
  const [major = 0, minor = 0] = sdk.version.split('.').map((part) => parseInt(part, 10));
  return `${major >= 5 ? 'net' : 'netcoreapp'}${major}.${minor}`;
}
