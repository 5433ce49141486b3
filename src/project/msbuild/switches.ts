// Finds the configurations, systems and environment variables that a project's conditions test.
import { distinct, getOrAdd } from '../../core/collections';
import { type Build, SYSTEM, SYSTEMS, THIS_SYSTEM } from './build';
import { assignmentsTo, type Outline, referencesIn, type Statement, valueOf } from './outline';

/** The values worth trying for each switch, by lower-case name. */
type Switches = ReadonlyMap<string, readonly string[]>;

const GLOBAL_PROPERTIES = ['configuration', 'platform'];
/** MSBuild, the SDK or a test package sets these. */
const SET_BY_TOOLS =
  /^(_|msbuild(?!runtimetype)|target|using|use(wpf|winui|maui|windowsforms)|solution|netcoresdk|bundled|nuget|excluderestore|designtime|is\w*project$|(language|langversion|outputtype|assemblyname|rootnamespace|defineconstants|nullable|os|ispackable|iscrosstargetingbuild|visualstudioversion|vstoolspath)$)/;
const TESTS_SYSTEM = /\$\(\s*OS\s*[).]|IsOS(Platform|UnixLike)/i;
const OPERAND = String.raw`'[^']*'|\$\(\w+\)|[\w.]+`;
const COMPARISON = new RegExp(String.raw`(${OPERAND})\s*[=!]=\s*(${OPERAND})`, 'g');
const STRING_TEST = /\$\((\w+)(?:\.To\w+\(\))?\.(?:Contains|StartsWith|EndsWith|Equals)\(\s*['"`]?([\w.-]+)/gi;
const BARE_TEST = /(?:^|[(!]|\b(?:and|or))\s*'?\$\((\w+)\)'?\s*(?=$|\)|and\b|or\b)/gi;

const testsByCondition = new Map<string, readonly (readonly [name: string, value: string])[]>();

/** The properties that a condition tests, each with a value that would turn the test. */
function testsIn(condition: string): readonly (readonly [name: string, value: string])[] {
  return getOrAdd(testsByCondition, condition, () => {
    const tests: [string, string][] = [];
    for (const [, left = '', right = ''] of condition.matchAll(COMPARISON)) {
      const [names, values] = (right.includes('$(') ? [right, left] : [left, right]).map((operand) =>
        operand.replaceAll("'", '').split('|'),
      );
      names?.forEach((written, index) => {
        const name = /^\s*\$\((\w+)(?:\.To\w+\(\))?\)\s*$/.exec(written)?.[1];
        const value = values?.[index]?.trim();
        if (name && value !== undefined && !value.includes('$(')) tests.push([name, value]);
      });
    }
    for (const [, name = '', value = ''] of condition.matchAll(STRING_TEST)) tests.push([name, value]);
    for (const [, name = ''] of condition.matchAll(BARE_TEST)) tests.push([name, 'true'], [name, 'false']);
    if (TESTS_SYSTEM.test(condition)) for (const system of Object.keys(SYSTEMS)) tests.push([SYSTEM, system]);
    return tests.map(([name, value]) => [name.toLowerCase(), value]);
  });
}

/** `<Name Condition="'$(Name)' == ''">false</Name>`, which leaves the choice to whoever starts the build. */
function isDefault({ element, conditions }: Statement): boolean {
  const name = element.name.toLowerCase();
  const isUnset = (condition: string): boolean =>
    !condition.includes('!=') && testsIn(condition).some(([tested, value]) => tested === name && value === '');
  return !element.text.includes('$(') && conditions.some(isUnset);
}

/** The configuration that a project falls back on, if it has none named Debug. */
export function ownConfiguration(outlines: readonly Outline[], configurations: readonly string[]): string | undefined {
  const isDebug = (name: string): boolean => name.toLowerCase() === 'debug';
  const fallback = assignmentsTo('configuration', outlines).find(isDefault)?.element.text.trim() || configurations[0];
  if (!fallback || isDebug(fallback) || configurations.some(isDebug)) return undefined;
  const statements = outlines.flatMap(({ properties }) => [...properties.values()].flat());
  const tests = distinct(statements.flatMap(({ conditions }) => conditions))
    .filter((condition) => condition.includes('=='))
    .flatMap(testsIn);
  const hasDebug = tests.some(([name, value]) => name === 'configuration' && isDebug(value));
  return hasDebug && configurations.length === 0 ? undefined : fallback;
}

/** Tells the switches of a workspace from the properties that its projects set for themselves. */
export class SwitchFinder {
  private readonly verdicts = new Map<string, boolean>();

  constructor(private readonly allOutlines: readonly Outline[]) {}

  /** Those that decide whether a statement runs and what it says, also by way of other properties. */
  behind(statement: Statement, outlines: readonly Outline[]): Switches {
    const switches = new Map<string, string[]>();
    const seen = new Set([statement.element.name.toLowerCase()]);
    const statements = [statement];
    for (const each of statements) {
      for (const [name, value] of each.conditions.flatMap(testsIn)) {
        const isOwnDefault = value === '' && name === each.element.name.toLowerCase();
        if (!isOwnDefault && this.isSwitch(name)) getOrAdd(switches, name, () => []).push(...valuesFor(name, value));
      }
      for (const name of referencesIn([...each.conditions, valueOf(each)].join(' '), '$')) {
        // The frameworks are tried one by one in any case.
        if (seen.has(name) || name.startsWith('targetframework')) continue;
        seen.add(name);
        statements.push(...assignmentsTo(name, outlines).filter(({ isInTarget }) => !isInTarget));
      }
    }
    return new Map(
      [...switches].filter(([, values]) => values.length > 0).map(([name, values]) => [name, distinct(values)]),
    );
  }

  private isSwitch(name: string): boolean {
    return getOrAdd(
      this.verdicts,
      name,
      () =>
        name === SYSTEM ||
        GLOBAL_PROPERTIES.includes(name) ||
        (!SET_BY_TOOLS.test(name) && assignmentsTo(name, this.allOutlines).every(isDefault)),
    );
  }
}

/** Without the default build's own value. */
function valuesFor(name: string, tested: string): string[] {
  if (name === SYSTEM) return tested === THIS_SYSTEM ? [] : [tested];
  if (name === 'configuration') return /^(debug|release|)$/i.test(tested) ? ['Release'] : ['Release', tested];
  if (name === 'platform') return tested === '' ? [] : [tested];
  if (name === 'msbuildruntimetype') return ['Full'];
  return /^(true|false)$/i.test(tested) ? ['true', 'false'] : [tested || 'true'];
}

/** Every way to set some of the switches, those that set the fewest first. Undefined when there are more than `limit`. */
export function buildsOf(switches: Switches, limit: number): Build[] | undefined {
  let builds: Build[] = [{}];
  for (const [name, values] of switches) {
    builds = [...builds, ...builds.flatMap((build) => values.map((value) => ({ ...build, [name]: value })))];
    if (builds.length > limit) return undefined;
  }
  return builds.slice(1).sort((a, b) => Object.keys(a).length - Object.keys(b).length);
}
