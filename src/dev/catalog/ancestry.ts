import { compareText, getOrAdd, groupBy } from '../../core/collections';
import { type TypeDeclaration, typeKey } from '../../declarations/model';
import { keyOf, qualify } from '../../declarations/plain';
import type { DerivedEntry } from '../../metadata/catalog-format';
import { IMPLICIT_BASES } from '../../symbols/hierarchy';
import { parseType } from '../../symbols/type-syntax';

interface Node {
  readonly namespace: string;
  /** The keys of the types around it, and its own. */
  readonly path: readonly string[];
  /** By their dotted keys. */
  readonly bases: Set<string>;
}

/** What derives from what, in all packs together. */
export class Ancestry {
  private readonly nodes = new Map<string, Node>();

  add(namespace: string, type: TypeDeclaration, outer: readonly string[] = []): void {
    const path = [...outer, keyOf(type)];
    const node = getOrAdd(this.nodes, qualify(namespace, path.join('.')), () => ({
      namespace,
      path,
      bases: new Set<string>(),
    }));
    for (const text of type.kind === 'enum' ? [] : (type.bases ?? [])) {
      const syntax = parseType(text);
      if (syntax.kind === 'name')
        node.bases.add(syntax.segments.map(({ name, args }) => typeKey(name, args.length)).join('.'));
    }
    // Every type derives from `object`, so no list of those is kept.
    if (type.kind !== 'class' && type.kind !== 'interface') node.bases.add(IMPLICIT_BASES[type.kind]);
    for (const nested of type.nested ?? []) this.add(namespace, nested, path);
  }

  /** By the key of the base. A type counts as derived from itself. */
  entries(): Map<string, DerivedEntry> {
    const derived = new Map<string, Set<Node>>();
    const inOrder = [...this.nodes].sort(
      ([, a], [, b]) => compareText(a.namespace, b.namespace) || compareText(a.path[0]!, b.path[0]!),
    );
    for (const [name, node] of inOrder) {
      const ancestors = new Set([name]);
      for (const each of ancestors) this.nodes.get(each)?.bases.forEach((base) => ancestors.add(base));
      for (const each of ancestors) getOrAdd(derived, each.slice(each.lastIndexOf('.') + 1), () => new Set()).add(node);
    }
    return new Map([...derived].map(([key, nodes]) => [key, entryOf(nodes)]));
  }
}

function entryOf(nodes: Iterable<Node>): DerivedEntry {
  return [...groupBy(nodes, ({ namespace }) => namespace)].map(([namespace, inside]) => [
    namespace,
    ...inside.map(({ path }) => path.join('+')),
  ]);
}
