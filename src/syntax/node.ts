import type { Span } from '../core/span';

const NO_NODES: readonly SyntaxNode[] = [];

/**
 * A tree-sitter node copied into JavaScript, so that it is cheap to walk and the same under both back ends.
 * Types and fields are tree-sitter-c-sharp's. Comments, directives and inactive code are not in the tree.
 */
export class SyntaxNode implements Span {
  /** Every child, punctuation and keywords included. */
  children: readonly SyntaxNode[] = NO_NODES;

  constructor(
    readonly type: string,
    readonly isNamed: boolean,
    /** The field of `parent` that holds this node. */
    readonly field: string | undefined,
    readonly start: number,
    readonly end: number,
    readonly parent: SyntaxNode | undefined,
    /** The whole text that offsets refer to, without masking. */
    readonly source: string,
  ) {}

  get text(): string {
    return this.source.slice(this.start, this.end);
  }

  get namedChildren(): SyntaxNode[] {
    return this.children.filter((child) => child.isNamed);
  }

  child(field: string): SyntaxNode | undefined {
    return this.children.find((child) => child.field === field);
  }

  childOfType(type: string): SyntaxNode | undefined {
    return this.children.find((child) => child.type === type);
  }

  childrenOfType(type: string): SyntaxNode[] {
    return this.children.filter((child) => child.type === type);
  }

  /** The nearest ancestor of one of these types. */
  ancestor(...types: string[]): SyntaxNode | undefined {
    let node = this.parent;
    while (node && !types.includes(node.type)) node = node.parent;
    return node;
  }

  /** This node and the named nodes below it in source order; only those of the given types, if any are given. */
  descendants(...types: string[]): SyntaxNode[] {
    const found: SyntaxNode[] = [];
    const pending: SyntaxNode[] = [this];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (types.length === 0 || types.includes(node.type)) found.push(node);
      for (let index = node.children.length - 1; index >= 0; index--) {
        const child = node.children[index]!;
        if (child.isNamed) pending.push(child);
      }
    }
    return found;
  }
}
