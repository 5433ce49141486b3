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
export interface Pruning {
  /** Nodes of these types are left out. */
  readonly skipped: ReadonlySet<string>;
  /** Nodes of these types get no children. */
  readonly leaves: ReadonlySet<string>;
}

/** Comparing with a literal is quickest for a string that the engine has interned, as it does every key. */
function interned(text: string): string {
  return Object.keys({ [text]: true })[0]!;
}

/** Copies trees into SyntaxNodes, with the file's offsets and without the masks. */
export class TreeCopier {
  /** By the grammar's ids; null for a kind that is skipped. */
  private readonly kinds = new Map<number, NodeKind | null>();
  private readonly fields: string[] = [];

  constructor(private readonly pruning: Pruning) {}

  /** Gives the children of the root. It does not recurse, as a long chain of calls is a deep tree. */
  copy(cursor: Cursor, draft: Draft, source: string): SyntaxNode[] {
    const open: { node: SyntaxNode; siblings: SyntaxNode[] }[] = [];
    let siblings: SyntaxNode[] = [];
    if (!cursor.gotoFirstChild()) return siblings;
    for (;;) {
      const kind = this.kindAt(cursor);
      const node = kind && this.nodeAt(cursor, kind, draft, source);
      if (node && !kind.isLeaf && cursor.gotoFirstChild()) {
        open.push({ node, siblings });
        siblings = [];
        continue;
      }
      if (node) siblings.push(node);
      while (!cursor.gotoNextSibling()) {
        const parent = open.pop();
        if (!parent) return siblings;
        cursor.gotoParent();
        parent.siblings.push(unmask(adopt(parent.node, siblings), draft.masks));
        siblings = parent.siblings;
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

  private nodeAt(cursor: Cursor, kind: NodeKind, draft: Draft, source: string): SyntaxNode | undefined {
    const { startIndex, endIndex, currentFieldId } = cursor;
    // What the parser supplies in recovering from an error stays in the tree, with no text.
    const span =
      startIndex === endIndex && cursor.nodeIsMissing
        ? draft.pointAt(startIndex)
        : draft.originOf(startIndex, endIndex);
    if (!span) return undefined;
    const field = currentFieldId ? (this.fields[currentFieldId] ??= interned(cursor.currentFieldName!)) : undefined;
    const type = kind.isNamed ? kind.type : (draft.masks.types.get(span.start) ?? kind.type);
    return new SyntaxNode(type, kind.isNamed, field, span.start, span.end, undefined, source);
  }
}
