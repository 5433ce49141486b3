import type { Cursor } from './back-end';
import type { Draft } from './draft';
import { SyntaxNode } from './node';
import { adopt, unmask } from './unmask';

interface NodeKind {
  readonly type: string;
  readonly isNamed: boolean;
  readonly isLeaf: boolean;
}

/** What to leave out of a copy, as each node costs several calls into the back end. */
interface Pruning {
  /** Nodes of these types are left out. */
  readonly skipped: ReadonlySet<string>;
  /** Nodes of these types get no children. */
  readonly leaves: ReadonlySet<string>;
}

/** Comparing with a literal is quickest for a string that the engine has interned, as it does every key. */
function interned(text: string): string {
  return Object.keys({ [text]: true })[0]!;
}

/** A node with the offsets of the text that was parsed. */
interface FlatNode {
  readonly kind: NodeKind;
  readonly field: string | undefined;
  readonly start: number;
  readonly end: number;
  readonly isMissing: boolean;
  /** The index of the first node that is not below this one. */
  after: number;
}

/** The nodes below a root, in source order. It rests on the parsed text alone, so drafts with one text can share it. */
export type FlatTree = readonly Readonly<FlatNode>[];

/** Copies trees out of the back end. It does not recurse, as a long chain of calls is a deep tree. */
export class TreeFlattener {
  /** By the grammar's ids; null for a kind that is skipped. */
  private readonly kinds = new Map<number, NodeKind | null>();
  private readonly fields: string[] = [];

  constructor(private readonly pruning: Pruning) {}

  flatten(cursor: Cursor): FlatTree {
    const nodes: FlatNode[] = [];
    const open: FlatNode[] = [];
    if (!cursor.gotoFirstChild()) return nodes;
    for (;;) {
      const kind = this.kindAt(cursor);
      const node = kind && this.nodeAt(cursor, kind, nodes.length);
      if (node) nodes.push(node);
      if (node && !kind.isLeaf && cursor.gotoFirstChild()) {
        open.push(node);
        continue;
      }
      while (!cursor.gotoNextSibling()) {
        const parent = open.pop();
        if (!parent) return nodes;
        cursor.gotoParent();
        parent.after = nodes.length;
      }
    }
  }

  private kindAt(cursor: Cursor): NodeKind | null {
    const id = cursor.nodeTypeId;
    let kind = this.kinds.get(id);
    if (kind === undefined) {
      const { skipped, leaves } = this.pruning;
      const [type, isNamed] = [interned(cursor.nodeType), cursor.nodeIsNamed];
      kind = skipped.has(type) ? null : { type, isNamed, isLeaf: !isNamed || leaves.has(type) };
      this.kinds.set(id, kind);
    }
    return kind;
  }

  private nodeAt(cursor: Cursor, kind: NodeKind, index: number): FlatNode {
    const { startIndex: start, endIndex: end, currentFieldId } = cursor;
    const field = currentFieldId
      ? (this.fields[currentFieldId] ??= interned(cursor.currentFieldName ?? ''))
      : undefined;
    return { kind, field, start, end, isMissing: start === end && cursor.nodeIsMissing, after: index + 1 };
  }
}

/** The top-level nodes of a draft's tree, with the file's offsets and without the masks. */
export function nodesOf(tree: FlatTree, draft: Draft, source: string): SyntaxNode[] {
  const open: { node: SyntaxNode; siblings: SyntaxNode[]; after: number }[] = [];
  let siblings: SyntaxNode[] = [];
  for (let index = 0; index < tree.length;) {
    const flat = tree[index]!;
    const node = nodeOf(flat, draft, source);
    index = node ? index + 1 : flat.after;
    if (node && index < flat.after) {
      open.push({ node, siblings, after: flat.after });
      siblings = [];
    } else if (node) siblings.push(node);
    for (let parent = open.at(-1); parent?.after === index; parent = open.at(-1)) {
      open.pop();
      parent.siblings.push(unmask(adopt(parent.node, siblings), draft.masks));
      siblings = parent.siblings;
    }
  }
  return siblings;
}

function nodeOf(
  { kind, field, start, end, isMissing }: FlatNode,
  draft: Draft,
  source: string,
): SyntaxNode | undefined {
  // What the parser supplies in recovering from an error stays in the tree, with no text.
  const span = isMissing ? draft.pointAt(start) : draft.originOf(start, end);
  if (!span) return undefined;
  const type = kind.isNamed ? kind.type : (draft.masks.types.get(span.start) ?? kind.type);
  return new SyntaxNode(type, kind.isNamed, field, span.start, span.end, undefined, source);
}
