// What a Razor file gets from the compiler's defaults and from its imports files.
import { getOrAdd, groupBy, innerMap } from '../core/collections';
import type { ImportedDirectives } from './class-name';
import type { Directive } from './directives';

export type RazorKind = 'component' | 'view' | 'page';

export interface Inherited {
  /** By name, outermost first. */
  readonly directives: ReadonlyMap<string, readonly Directive[]>;
  /** Without repeats. */
  readonly usings: readonly Directive[];
}

export const COMPONENTS = 'global::Microsoft.AspNetCore.Components';
export const MVC = 'global::Microsoft.AspNetCore.Mvc';
export const COMPONENT_BASE = `${COMPONENTS}.ComponentBase`;
const SYSTEM_USINGS = ['', '.Collections.Generic', '.Linq', '.Threading.Tasks'].map((name) => `global::System${name}`);

const directivesOf = (name: string, values: readonly string[]): Directive[] => values.map((value) => ({ name, value }));
const VIEW_DEFAULTS = [
  ...directivesOf('using', [...SYSTEM_USINGS, MVC, `${MVC}.Rendering`, `${MVC}.ViewFeatures`]),
  ...directivesOf('inherits', [`${MVC}.Razor.RazorPage<TModel>`]),
  ...directivesOf('inject', [
    `${MVC}.Rendering.IHtmlHelper<TModel> Html`,
    `${MVC}.Rendering.IJsonHelper Json`,
    `${MVC}.IViewComponentHelper Component`,
    `${MVC}.IUrlHelper Url`,
    `${MVC}.ViewFeatures.IModelExpressionProvider ModelExpressionProvider`,
  ]),
];
const DEFAULTS: Readonly<Record<RazorKind, readonly Directive[]>> = {
  component: [...directivesOf('using', [...SYSTEM_USINGS, COMPONENTS]), ...directivesOf('inherits', [COMPONENT_BASE])],
  view: VIEW_DEFAULTS,
  page: [...VIEW_DEFAULTS, ...directivesOf('inherits', [`${MVC}.RazorPages.Page`])],
};

const byImports = new WeakMap<readonly ImportedDirectives[], Map<RazorKind, Inherited>>();

/** Files with one list of imports get the same object. */
export function inheritedBy(kind: RazorKind, imports: readonly ImportedDirectives[]): Inherited {
  return getOrAdd(innerMap(byImports, imports), kind, () => {
    const directives = byName([...DEFAULTS[kind], ...imports.flatMap((each) => each.directives)]);
    return { directives, usings: lastOfEach(directives.get('using') ?? [], ({ value }) => value) };
  });
}

/** Without those that have no value. */
export function byName(directives: readonly Directive[]): Map<string, Directive[]> {
  return groupBy(
    directives.filter(({ value }) => value !== ''),
    ({ name }) => name,
  );
}

/** Of the directives that say the same, the last one counts. */
export function lastOfEach(directives: readonly Directive[], keyOf: (each: Directive) => string): readonly Directive[] {
  return directives.length < 2 ? directives : [...new Map(directives.map((each) => [keyOf(each), each])).values()];
}
