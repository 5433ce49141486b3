import { dirname, parse, sep } from 'node:path';
import { getOrAdd } from '../../core/collections';
import { resolveWritten } from '../../core/paths';
import { globMatcher, hasWildcard, parseGlob } from '../files/glob';
import type { Element } from '../files/xml';
import { evaluateCondition } from './condition';
import type { Evaluation, PendingGroup } from './evaluation';
import { expand, type Scope } from './expand';
import { ItemList, selects, type Item, type Selector } from './item-list';
import { MAX_VALUE_LENGTH } from './members';
import {
  and,
  either,
  escape,
  isUnknown,
  knownPieces,
  splitList,
  unescape,
  unknown,
  whollyUnknown,
  type Truth,
} from './value';

const MAX_COPIED_ITEMS = 100_000;
const MAX_LIST_LENGTH = 5_000_000;
const MAX_LIST_DEPTH = 50;
const FILE_TYPE = /^(compile|projectreference|analyzer|additionalfiles|editorconfigfiles|globalanalyzerconfigfiles)$/;
/** Their includes are never paths. */
const NAMED_TYPE =
  /^(using|(global)?package(reference|version)|(framework|com)?reference|internalsvisibleto|assemblyattribute)$/;
const NOT_METADATA = new Set(['Include', 'Exclude', 'Remove', 'Update', 'Condition', 'Label']);
const ITEM_REFERENCE = /@\(\s*([\w-]*\w)\s*(?:->\s*(?:'([^']*)'|(Count\(\)))\s*)?(?:,\s*'([^']*)'\s*)?\)/gi;
const METADATA_REFERENCE = /%\(\s*(?:\w+\.)?(\w+)\s*\)/g;
const NOTHING: Selector = { keys: new Set(), patterns: [] };

interface Step {
  readonly element: Element;
  readonly group: PendingGroup;
  /** Among all the item elements of the project. */
  readonly position: number;
}

function unknownList(type: string): ItemList {
  const list = new ItemList();
  list.doubt = unknown(`@(${type})`);
  return list;
}

/** Of a source file's metadata, ecslint needs only these. */
function marksGenerated({ attributes, children }: Element): boolean {
  return attributes.AutoGen !== undefined || children.some(({ name }) => name.toLowerCase() === 'autogen');
}

/** MSBuild's item pass. Each type is evaluated when it is first asked for. */
export class Items {
  private readonly elements = new Map<string, Step[]>();
  private readonly definitions = new Map<string, Record<string, string>>();
  private readonly lists = new Map<string, ItemList>();
  private stepCount = 0;
  private depth = 0;
  private copiesLeft = MAX_COPIED_ITEMS;

  constructor(private readonly evaluation: Evaluation) {
    const ownScope = evaluation.properties.scopeOf(evaluation.path);
    for (const entry of evaluation.groups) {
      const group: PendingGroup =
        typeof entry === 'function'
          ? {
              element: { name: 'ItemGroup', attributes: {}, children: entry(), text: '' },
              scope: ownScope,
              truth: true,
            }
          : entry;
      if (group.element.name === 'ItemDefinitionGroup') this.define(group);
      else this.enqueue(group);
    }
  }

  /** The type is in lower case. `before` leaves out the elements from that position on. */
  of(type: string, before = Infinity): ItemList {
    const all = this.elements.get(type) ?? [];
    const steps = before === Infinity ? all : all.filter(({ position }) => position < before);
    return getOrAdd(this.lists, `${type} ${steps.length}`, () => this.evaluate(type, steps));
  }

  /** Only the items with these lower-case names. A central list of package versions is long, and a project uses few. */
  named(type: string, keys: ReadonlySet<string>): Map<string, Item> {
    const steps = (this.elements.get(type) ?? []).filter(({ element: { attributes } }) => {
      const include = attributes.Include ?? '';
      return !/^[\w.-]+$/.test(include) || keys.has(include.toLowerCase());
    });
    return new Map(this.evaluate(type, steps).items.map((item) => [item.include.toLowerCase(), item]));
  }

  /** Only the items of those elements whose `Include` is written so. */
  includedAs(type: string, written: RegExp): Item[] {
    const steps = (this.elements.get(type) ?? []).filter(({ element }) =>
      written.test(element.attributes.Include ?? ''),
    );
    return this.evaluate(type, steps).items;
  }

  private evaluate(type: string, steps: readonly Step[]): ItemList {
    const list = new ItemList();
    const groupTruths = new Map<PendingGroup, Truth>();
    if (++this.depth > MAX_LIST_DEPTH) list.doubt = unknown(`item lists nested deeper than ${MAX_LIST_DEPTH}`);
    else for (const step of steps) this.apply(step, type, list, groupTruths);
    this.depth--;
    return list;
  }

  private enqueue(group: PendingGroup): void {
    for (const element of group.element.children) {
      getOrAdd(this.elements, element.name.toLowerCase(), () => []).push({
        element,
        group,
        position: this.stepCount++,
      });
    }
  }

  private define({ element: group, scope, truth: outer }: PendingGroup): void {
    for (const element of group.children) {
      const truth = [group, element].reduce(
        (all, { attributes }) => and(all, evaluateCondition(attributes.Condition, scope)),
        outer,
      );
      const type = element.name.toLowerCase();
      if (truth !== false)
        this.definitions.set(
          type,
          this.metadataOf(element, scope, { include: '', metadata: this.definitions.get(type) ?? {}, truth }, truth),
        );
    }
  }

  private apply(
    { element, group, position }: Step,
    type: string,
    list: ItemList,
    groupTruths: Map<PendingGroup, Truth>,
  ): void {
    const {
      Include: include,
      Exclude: exclude,
      Remove: remove,
      Update: update,
      Condition: condition,
    } = element.attributes;
    const skipsMetadata = type === 'compile' && !marksGenerated(element);
    if (update !== undefined && skipsMetadata) return;
    const listOf = (other: string): ItemList => {
      if (other === type) return list;
      return group.isInTarget && this.isFilledByTargets(other) ? unknownList(other) : this.of(other, position);
    };
    const expandItems = (text: string): string => this.expandItems(text, listOf);
    const scope: Scope = { ...group.scope, expandItems };
    // A group's condition is evaluated once, before its first item.
    let truth = getOrAdd(groupTruths, group, () =>
      and(group.truth, evaluateCondition(group.element.attributes.Condition, scope)),
    );
    truth = truth !== false && and(truth, evaluateCondition(condition, scope));
    if (truth === false) return;
    const specs = (text: string): string[] => splitList(expandItems(expand(text, scope)));

    if (include !== undefined) {
      const excluded = exclude === undefined ? NOTHING : this.selector(specs(exclude), type, list);
      const defaults = this.definitions.get(type) ?? {};
      for (const name of specs(include).flatMap((spec) => this.resolve(spec, type, list))) {
        const key = name.toLowerCase();
        const item: Item = { include: name, metadata: defaults, truth };
        if (!skipsMetadata) item.metadata = this.metadataOf(element, scope, item, true);
        if (selects(excluded, key)) list.dropped.push(name);
        else list.add(item, key);
      }
    } else if (remove !== undefined) {
      const removed = this.selector(specs(remove), type, list);
      if (truth === true) list.remove(removed);
      // A target often takes files out only to put rewritten ones in, so they stay, as a guess.
      else if (group.isInTarget) for (const item of list.select(removed)) item.mayBeRemoved = truth;
      else for (const item of list.select(removed)) item.truth = and(item.truth, truth);
    } else if (update !== undefined) {
      for (const item of list.select(this.selector(specs(update), type, list))) {
        item.metadata = this.metadataOf(element, scope, item, truth);
      }
    }
  }

  /** Those that the project does not fill are likely MSBuild's own, such as `ReferencePath`. */
  private isFilledByTargets(type: string): boolean {
    return !this.elements.has(type) || this.evaluation.outlines.some(({ outputs }) => outputs.has(type));
  }

  private resolve(spec: string, type: string, list: ItemList): readonly string[] {
    const { folder, context } = this.evaluation;
    if (isUnknown(spec)) {
      list.doubt = whollyUnknown(spec);
      list.unknownPatterns.push(spec);
      return [];
    }
    if (NAMED_TYPE.test(type)) return [unescape(spec)];
    if (!hasWildcard(spec)) {
      const path = resolveWritten(folder, unescape(spec));
      return [FILE_TYPE.test(type) ? (context.disk.find(path) ?? path) : unescape(spec)];
    }
    const glob = parseGlob(folder, spec, unescape);
    const files = glob && context.globs.filesOf(glob);
    if (!files) list.doubt = unknown(`the pattern ${unescape(spec)}, which is too wide`);
    return files ?? [];
  }

  private selector(specs: readonly string[], type: string, list: ItemList): Selector {
    const folder = NAMED_TYPE.test(type) ? undefined : this.evaluation.folder;
    const keys = new Set<string>();
    const patterns: ((key: string) => boolean)[] = [];
    for (const spec of specs) {
      const glob = hasWildcard(spec) ? parseGlob(this.evaluation.folder, spec, unescape) : undefined;
      if (isUnknown(spec)) this.doubtItemsUnder(spec, list);
      else if (glob) patterns.push(folder ? globMatcher(glob) : (key) => glob.rest.test(key));
      else
        keys
          .add(unescape(spec).toLowerCase())
          .add(resolveWritten(this.evaluation.folder, unescape(spec)).toLowerCase());
    }
    return { keys, patterns };
  }

  /** `Polyfills/$(Unknown)/**` may remove anything that starts with `Polyfills/`. */
  private doubtItemsUnder(spec: string, list: ItemList): void {
    list.doubt ??= whollyUnknown(spec);
    list.unknownPatterns.push(spec);
    const start = /^[^*?]*\w[\\/]/.exec(knownPieces(spec)[0]!)?.[0];
    const glob = start && parseGlob(this.evaluation.folder, `${start}**`, unescape);
    if (!glob) return;
    const patterns = [globMatcher(glob)];
    for (const item of list.select({ keys: new Set(), patterns })) item.truth = and(item.truth, whollyUnknown(spec));
  }

  private metadataOf(
    { attributes, children }: Element,
    scope: Scope,
    item: Item,
    outer: Truth,
  ): Record<string, string> {
    const names = Object.keys(attributes).filter((name) => !NOT_METADATA.has(name));
    if (names.length + children.length === 0) return item.metadata;
    const metadata = { ...item.metadata };
    const assign = (name: string, text: string, truth: Truth): void => {
      const value = expand(this.fill(text, { ...item, metadata }), scope);
      const key = name.toLowerCase();
      if (truth !== false)
        metadata[key] = truth === true ? value : either(this.metadatum({ ...item, metadata }, key), value, truth);
    };
    for (const name of names) assign(name, attributes[name]!, outer);
    for (const child of children)
      assign(child.name, child.text, and(outer, evaluateCondition(child.attributes.Condition, scope)));
    return metadata;
  }

  /** Expands `%(…)`. */
  private fill(text: string, item: Item): string {
    let length = 0;
    const filled = text.replace(METADATA_REFERENCE, (_, name: string) => {
      const value = this.metadatum(item, name);
      return (length += value.length) > MAX_VALUE_LENGTH ? '' : value;
    });
    return length > MAX_VALUE_LENGTH ? unknown(`a value longer than ${MAX_VALUE_LENGTH} characters`) : filled;
  }

  private metadatum({ include, metadata }: Item, name: string): string {
    const key = name.toLowerCase();
    if (Object.hasOwn(metadata, key)) return metadata[key]!;
    if (key === 'identity') return escape(include);
    if (key === 'recursivedir') return unknown('%(RecursiveDir)');
    const path = resolveWritten(this.evaluation.folder, include);
    const { name: filename, ext: extension } = parse(path);
    const wellKnown = new Map(
      Object.entries({ fullpath: path, filename, extension, relativedir: dirname(path) + sep }),
    );
    return escape(wellKnown.get(key) ?? '');
  }

  private expandItems(text: string, listOf: (type: string) => ItemList): string {
    if (!/[@%]\(/.test(text)) return text;
    const expanded = text.replace(
      ITEM_REFERENCE,
      (_, type: string, template?: string, count?: string, separator?: string) => {
        if (this.copiesLeft < 0) return unknown(`item lists that copy more than ${MAX_COPIED_ITEMS} items`);
        const { items, doubt } = listOf(type.toLowerCase());
        this.copiesLeft -= items.length;
        const doubts = [doubt, ...items.map(({ truth }) => truth)].filter((truth) => typeof truth === 'string');
        if (count) return doubts[0] ?? String(items.length);
        const values = items
          .filter(({ truth }) => truth === true)
          .map((item) => this.fill(template ?? '%(Identity)', item));
        const length = values.reduce((sum, value) => sum + value.length + (separator?.length ?? 1), 0);
        if (length > MAX_LIST_LENGTH) return unknown(`an item list longer than ${MAX_LIST_LENGTH} characters`);
        return [...values, ...doubts.slice(0, 1)].join(separator ?? ';');
      },
    );
    return /[@%]\(/.test(expanded) ? unknown(text) : expanded;
  }
}
