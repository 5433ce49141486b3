// Targets run after evaluation, and may change what the compiler gets. Their property and item groups are followed.
// Their tasks are not run, so what a task gives is unknown.
import { getOrAdd } from '../../core/collections';
import type { Element } from '../files/xml';
import { evaluateCondition } from './condition';
import type { Document, Evaluation } from './evaluation';
import type { Scope } from './expand';
import { type Outline, outlineOf } from './outline';
import { and, splitList, type Truth, unknown } from './value';

const INPUT_PROPERTY = /^(DefineConstants|LangVersion)$/i;
const INPUT_ITEM = /^(Compile|Using)$/i;
export const REFERENCE_ITEM =
  /^(Reference(Path(WithRefAssemblies)?)?|ProjectReference|_ResolvedProjectReferencePaths|ResolvedCompileFileDefinitions)$/i;
/** A restore does not see what a target adds to these. */
const RESTORED_ITEM = /^(Package|Framework)Reference$/i;

const anyOf = (names: string): RegExp => new RegExp(`^(${names.trim().split(/\s+/).join('|')})$`, 'i');
/** Steps of every build that come before the compiler. */
const EARLY_STEPS = `BeforeBuild PrepareForBuild PreBuildEvent BeforeResolveReferences ResolveReferences
  ResolveAssemblyReferences AfterResolveReferences ResolvePackageAssets FindReferenceAssembliesForReferences
  AddImplicitDefineConstants BeforeCompile`;
const LATE_STEPS = `Build Rebuild AfterBuild AfterCompile PostBuildEvent CopyFilesToOutputDirectory
  \\w*(Pack|Nuspec|Publish|Clean|Test)`;
const RUNS_WHEN_BEFORE = anyOf(`${EARLY_STEPS} CoreCompile`);
const RUNS_WHEN_AFTER = anyOf(EARLY_STEPS);
/** A target's dependencies run before those that name it in `BeforeTargets`, so "before Build" is after the compiler. */
const LATE_WHEN_BEFORE = anyOf(LATE_STEPS);
const LATE_WHEN_AFTER = anyOf(`${LATE_STEPS} CoreBuild CoreCompile Compile`);

/** A target that may run before the compiler, and names one of its inputs. */
export interface EarlyTarget {
  readonly element: Element;
  readonly name: string;
  readonly scope: Scope;
  readonly truth: Truth;
  readonly isInPackages: boolean;
}

const inputTargets = new WeakMap<Element, readonly Element[]>();

/** Runs the groups of the targets that change the compiler's inputs, and gives those targets. */
export function runEarlyTargets(evaluation: Evaluation): EarlyTarget[] {
  const found = evaluation.documents.flatMap((document) =>
    getOrAdd(inputTargets, document.root, () => outlineOf(document.root).targets.filter(namesInputs)).map((element) =>
      earlyTarget(element, document, evaluation),
    ),
  );
  const early = found.filter(({ truth }) => truth !== false);
  for (const target of early) runGroups(target, evaluation);
  return early;
}

function namesInputs({ children }: Element): boolean {
  return children.some(({ name: group, children: elements }) =>
    elements.some(({ name, attributes: { PropertyName = '', ItemName = '' } }) => {
      if (group === 'PropertyGroup') return INPUT_PROPERTY.test(name);
      if (group === 'ItemGroup') return INPUT_ITEM.test(name) || REFERENCE_ITEM.test(name);
      return INPUT_PROPERTY.test(PropertyName) || INPUT_ITEM.test(ItemName);
    }),
  );
}

function earlyTarget(element: Element, { path, isInPackages }: Document, evaluation: Evaluation): EarlyTarget {
  const { Name: name = '', Condition: condition } = element.attributes;
  const scope = scopeInTarget(element, evaluation.properties.scopeOf(path), evaluation.outlines);
  const truth = and(timingOf(element, evaluation.outlines), evaluateCondition(condition, scope));
  return { element, name, scope, truth, isInPackages };
}

function timingOf({ attributes }: Element, outlines: readonly Outline[]): Truth {
  const name = attributes.Name ?? '';
  const [before, after] = [splitList(attributes.BeforeTargets ?? ''), splitList(attributes.AfterTargets ?? '')];
  if (before.some((step) => RUNS_WHEN_BEFORE.test(step)) || after.some((step) => RUNS_WHEN_AFTER.test(step)))
    return true;
  const mayRun =
    RUNS_WHEN_AFTER.test(name) ||
    before.some((step) => !LATE_WHEN_BEFORE.test(step)) ||
    after.some((step) => !LATE_WHEN_AFTER.test(step)) ||
    outlines.some(({ requestedTargets }) => requestedTargets.has(name.toLowerCase()));
  return mayRun && unknown(`the target ${name}`);
}

/** What other targets set is unknown, and so are the items, most of which MSBuild's own targets fill. */
function scopeInTarget(target: Element, scope: Scope, outlines: readonly Outline[]): Scope {
  const doubt = unknown(`the target ${target.attributes.Name ?? ''}`);
  const own = new Set(target.children.flatMap(({ children }) => children));
  const isSetElsewhere = (key: string): boolean =>
    outlines.some(
      ({ outputs, properties }) =>
        outputs.has(key) || properties.get(key)?.some(({ element, isInTarget }) => isInTarget && !own.has(element)),
    );
  return {
    ...scope,
    property: (name) => {
      const value = scope.property(name);
      const isInternal = value === '' && name.startsWith('_') && ![...own].some((each) => each.name === name);
      return isInternal || (!INPUT_PROPERTY.test(name) && isSetElsewhere(name.toLowerCase())) ? doubt : value;
    },
  };
}

function runGroups(
  { element: target, name, scope, truth: outer, isInPackages }: EarlyTarget,
  evaluation: Evaluation,
): void {
  const doubt = unknown(`the target ${name}`);
  // The SDK adds the framework's symbols in a target of its own, so a test of the list cannot be answered here.
  const truthOf = ({ attributes: { Condition: condition = '' } }: Element): Truth =>
    /\$\(DefineConstants/i.test(condition) ? doubt : evaluateCondition(condition, scope);
  for (const group of target.children) {
    const truth = and(outer, truthOf(group));
    if (truth === false) continue;
    if (group.name === 'PropertyGroup') {
      for (const element of group.children) evaluation.assign(element, scope, and(truth, truthOf(element)));
    } else if (group.name === 'ItemGroup' && !isInPackages) {
      const children = group.children.filter(
        (item) => !REFERENCE_ITEM.test(item.name) && !RESTORED_ITEM.test(item.name),
      );
      evaluation.groups.push({ element: { ...group, attributes: {}, children }, scope, truth, isInTarget: true });
    } else {
      for (const { attributes } of group.children)
        if (INPUT_PROPERTY.test(attributes.PropertyName ?? ''))
          evaluation.properties.set(attributes.PropertyName ?? '', doubt);
    }
  }
}
