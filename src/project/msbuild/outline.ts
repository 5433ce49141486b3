import { distinct, getOrAdd } from '../../core/collections';
import type { Element } from '../files/xml';
import { splitList } from './value';

/** A property's assignment, an item's element or an import, whether or not its conditions hold. */
export interface Statement {
  readonly element: Element;
  /** Its own and those around it. A later branch of a `Choose` has those of the branches before it. */
  readonly conditions: readonly string[];
  readonly isInTarget: boolean;
}

/** What an MSBuild file says, without evaluating it. Keys are in lower case. */
export interface Outline {
  readonly properties: Map<string, Statement[]>;
  readonly items: Map<string, Statement[]>;
  readonly imports: Statement[];
  readonly targets: Element[];
  /** The properties and item types that tasks fill. */
  readonly outputs: Set<string>;
  /** The targets that it asks for by name. */
  readonly requestedTargets: Set<string>;
}

const outlines = new WeakMap<Element, Outline>();

export function outlineOf(root: Element): Outline {
  return getOrAdd(outlines, root, () => {
    const outline: Outline = {
      properties: new Map(),
      items: new Map(),
      imports: [],
      targets: [],
      outputs: new Set(),
      requestedTargets: new Set(),
    };
    request(outline, root.attributes.InitialTargets);
    addChildren(outline, root, [], false);
    return outline;
  });
}

function addChildren(outline: Outline, parent: Element, outer: readonly string[], isInTarget: boolean): void {
  let around = outer;
  for (const element of parent.children) {
    const { name, attributes, text } = element;
    const conditions = attributes.Condition ? [...around, attributes.Condition] : around;
    const statement = { element, conditions, isInTarget };
    if (parent.name === 'Choose') around = conditions;
    if (parent.name === 'PropertyGroup' || parent.name === 'ItemGroup') {
      const statements = parent.name === 'ItemGroup' ? outline.items : outline.properties;
      getOrAdd(statements, name.toLowerCase(), () => []).push(statement);
      if (/DependsOn(Targets)?$/i.test(name)) request(outline, text);
      continue;
    }
    if (name === 'Import') outline.imports.push(statement);
    if (name === 'Target') outline.targets.push(element);
    if (name === 'Output') outline.outputs.add((attributes.PropertyName ?? attributes.ItemName ?? '').toLowerCase());
    request(outline, name === 'CallTarget' ? attributes.Targets : attributes.DependsOnTargets);
    addChildren(outline, element, conditions, isInTarget || name === 'Target');
  }
}

function request({ requestedTargets }: Outline, list = ''): void {
  for (const name of splitList(list)) requestedTargets.add(name.toLowerCase());
}

/** What a statement assigns, includes or removes, as written. */
export function valueOf({ element: { text, attributes } }: Statement): string {
  return [text, attributes.Include, attributes.Remove, attributes.Update, attributes.Exclude].filter(Boolean).join(';');
}

/** The names in `$(Name)` or `@(Name)`, in lower case. */
export function referencesIn(text: string, sign: '$' | '@'): string[] {
  const pattern = sign === '$' ? /\$\(\s*([A-Za-z_][\w-]*)/g : /@\(\s*(\w+)/g;
  return text.includes(sign) ? distinct([...text.matchAll(pattern)].map(([, name = '']) => name.toLowerCase())) : [];
}

/** These statements, and those that their values are made of. */
export function withSources(statements: readonly Statement[], outlines: readonly Outline[]): Statement[] {
  const all = new Set(statements);
  for (const statement of all) {
    const value = valueOf(statement);
    const own = statement.element.name.toLowerCase();
    const others = (sign: '$' | '@'): string[] => referencesIn(value, sign).filter((name) => name !== own);
    const [properties, items] = [others('$'), others('@')];
    for (const outline of outlines) {
      for (const name of properties) outline.properties.get(name)?.forEach((source) => all.add(source));
      for (const name of items) outline.items.get(name)?.forEach((source) => all.add(source));
    }
  }
  return [...all];
}

export function assignmentsTo(name: string, outlines: readonly Outline[]): Statement[] {
  return outlines.flatMap(({ properties }) => properties.get(name) ?? []);
}
