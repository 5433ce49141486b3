import { preprocess } from '../source/preprocess';
import { type BackEnd, type Cursor, loadBackEnd } from './back-end';
import { maskCode, maskDeclarations } from './mask';
import { SyntaxNode } from './node';
import { needsRepair, repair } from './repair';

export interface Parsed {
  readonly root: SyntaxNode;
  /** Where the first error is, in the offsets of the nodes. */
  readonly errorAt?: number;
}

interface NodeKind {
  readonly type: string;
  readonly isNamed: boolean;
  /** Reading declarations needs only the text of these, and none of the plain punctuation. */
  readonly isOpaque: boolean;
  readonly isNoise: boolean;
}

const OPAQUE = /^(identifier|modifier|\w+_name|(?!primary)\w+_type|\w+_literal|\w+_expression|explicit_interface_specifier|type_parameter_constraint|block)$/;
const NOISE = ['(', ')', '{', '}', '[', ']', ',', ';', ':'];
const kinds: NodeKind[] = [];
const fields: (string | undefined)[] = [];
let backEnd: BackEnd | undefined;

/** Everything else here is synchronous, and needs this to have finished. */
export async function loadParser(): Promise<void> {
  backEnd ??= await loadBackEnd(process.env.ECSLINT_PARSER);
}

/** For tests and the benchmark, which choose a back end or call it directly. */
export function useBackEnd(chosen: BackEnd): void {
  backEnd = chosen;
  kinds.length = fields.length = 0;
}

export function currentBackEnd(): BackEnd {
  if (!backEnd) throw new Error('the parser is not loaded');
  return backEnd;
}

function kindAt(cursor: Cursor): NodeKind {
  return (kinds[cursor.nodeTypeId] ??= {
    type: cursor.nodeType, isNamed: cursor.nodeIsNamed, isOpaque: OPAQUE.test(cursor.nodeType), isNoise: NOISE.includes(cursor.nodeType),
  });
}

/** `isOutline` leaves out what declarations do not need, since each property of a node costs a call into the parser. */
function parse(code: string, source: string, offset: number, isOutline: boolean): Parsed {
  const tree = currentBackEnd().parse(code);
  const cursor = tree.walk();
  const { hasError } = tree.rootNode;
  const toRepair: SyntaxNode[] = [];
  let errorAt: number | undefined;
  let root: SyntaxNode | undefined;
  for (let parent: SyntaxNode | undefined; !root || parent;) {
    const { type, isNamed, isOpaque, isNoise } = kindAt(cursor);
    if (hasError && (type === 'ERROR' || cursor.nodeIsMissing)) errorAt ??= cursor.startIndex + offset;
    if (!isOutline || !isNoise) {
      const fieldId = cursor.currentFieldId;
      const field = fieldId ? (fields[fieldId] ??= cursor.currentFieldName ?? undefined) : undefined;
      const node: SyntaxNode = new SyntaxNode(type, isNamed, field, cursor.startIndex + offset, cursor.endIndex + offset, parent, source);
      root ??= node;
      (parent?.children as SyntaxNode[] | undefined)?.push(node);
      if (!isOutline && needsRepair(node)) toRepair.push(node);
      if (isNamed && type !== 'identifier' && !(isOutline && isOpaque) && cursor.gotoFirstChild()) {
        node.children = [];
        parent = node;
        continue;
      }
    }
    while (parent && !cursor.gotoNextSibling()) {
      cursor.gotoParent();
      parent = parent.parent;
    }
  }
  cursor.delete?.();
  tree.delete?.();
  if (!hasError) repair(toRepair);
  return { root, errorAt: hasError ? (errorAt ?? root.start) : undefined };
}

/** Parses code without comments or directives, whose first character stands at `offset` of `source`. */
export function parseCode(code: string, source: string, offset: number): Parsed {
  return parse(maskCode(code), source, offset, false);
}

/** Parses declarations that have no bodies. Types and expressions are leaves, and punctuation is left out. */
export function parseOutline(code: string): Parsed {
  return parse(maskDeclarations(code), code, 0, true);
}

export function parseFile(text: string, defines: readonly string[]): SyntaxNode {
  return parseCode(preprocess(text, defines).code, text, 0).root;
}

export function parseExpression(text: string): SyntaxNode | undefined {
  const prefix = 'return ';
  const { root, errorAt } = parseCode(`${prefix}${text};`, text, -prefix.length);
  const node = errorAt === undefined && root.children.length === 1 ? root.descendants('return_statement')[0]?.children[1] : undefined;
  return node && Object.assign(node, { parent: undefined });
}
