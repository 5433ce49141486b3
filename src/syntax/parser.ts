import type { Span } from '../core/span';
import { type Scan, scan } from '../source/scanner';
import { Token, type TokenRange, type Tokens } from '../source/tokens';
import { type BackEnd, loadBackEnd } from './back-end';
import { Draft } from './draft';
import { type FlatTree, nodesOf, TreeFlattener } from './flat-tree';
import { maskGrammarGaps } from './grammar-gaps';
import { words } from './lookahead';
import { Masks } from './masks';
import { maskMisreading } from './misreadings';
import { SyntaxNode } from './node';
import { type DraftParser, parseInPieces } from './pieces';
import { ShapeCache } from './shapes';
import { adopt } from './unmask';

/** Correcting one misreading can uncover another. */
const MAX_PARSES = 4;
const WHOLE_TREES = new TreeFlattener({
  skipped: new Set(),
  leaves: words('identifier predefined_type string_literal'),
});
const PIECE_SHAPES = new ShapeCache((shape) => parseFlat(shape, WHOLE_TREES));

let backEnd: BackEnd | undefined;

/** Everything else here is synchronous, and needs this to have finished in the same thread. */
export async function loadParser(): Promise<void> {
  backEnd ??= await loadBackEnd(process.env.ECSLINT_PARSER);
}

/** For tests and the benchmark, which choose a back end or call it directly. */
export function useBackEnd(chosen: BackEnd): void {
  backEnd = chosen;
}

export function currentBackEnd(): BackEnd {
  if (!backEnd) throw new Error('the parser is not loaded');
  return backEnd;
}

/** Undefined on a syntax error, unless it `recovers`. */
export function parseFlat(text: string, flattener: TreeFlattener, recovers = false): FlatTree | undefined {
  const tree = recovers ? currentBackEnd().parse(text) : currentBackEnd().tryParse(text);
  const cursor = tree && (recovers || !tree.rootNode.hasError) ? tree.walk() : undefined;
  try {
    return cursor && flattener.flatten(cursor);
  } finally {
    cursor?.delete?.();
    tree?.delete?.();
  }
}

/** After any syntax error, the root's last child is an empty `ERROR` node, as recovery need not leave one. */
export function parseFile(text: string, defines: readonly string[]): SyntaxNode {
  const scanned = scan(text, defines);
  const sound = parseScan(scanned, text, {});
  if (sound) return unitOf(sound, text);
  const { tokens, errorAt = 0, isTooDeep } = scanned;
  const recovered = isTooDeep ? [] : (parseTokens(tokens, allOf(tokens), text, { recovers: true }) ?? []);
  return unitOf([...recovered, new SyntaxNode('ERROR', true, undefined, errorAt, errorAt, undefined, text)], text);
}

/** Undefined on a syntax error. */
export function parseExpression(text: string): SyntaxNode | undefined {
  const nodes = parseScan(scan(text), text, { before: 'return ', after: ';' });
  const statement = nodes?.length === 1 ? nodes[0]!.children[0] : undefined;
  return statement?.children.length === 1 ? detached(statement.children[0]!) : undefined;
}

/** The declaration of a member or a type. `code` is the preprocessed `source`. Undefined on a syntax error. */
export function parseDeclaration(code: string, span: Span, source: string): SyntaxNode | undefined {
  const scanned = scan(code, [], span);
  const last = scanned.tokens.kind(scanned.tokens.count - 1);
  const before = last === Token.Semicolon || last === Token.CloseBrace ? 'class C{' : 'enum E{';
  const members = parseScan(scanned, source, { before, after: '}', isInPieces: true })?.[0]?.child('body')?.children;
  return members?.length === 1 ? detached(members[0]!) : undefined;
}

/** A compilation unit of top-level statements. Undefined on a syntax error. */
export function parseStatements(tokens: Tokens, span: Span, source: string): SyntaxNode | undefined {
  const nodes = parseTokens(tokens, { from: tokens.indexAt(span.start), to: tokens.indexAt(span.end) }, source, {});
  return nodes && unitOf(nodes, source);
}

interface Setting {
  /** The code that makes a compilation unit of the tokens. */
  readonly before?: string;
  readonly after?: string;
  readonly recovers?: boolean;
  /** For all of the tokens. */
  readonly isInPieces?: boolean;
}

function parseScan({ tokens, errorAt, isTooDeep }: Scan, source: string, setting: Setting): SyntaxNode[] | undefined {
  return errorAt !== undefined || isTooDeep ? undefined : parseTokens(tokens, allOf(tokens), source, setting);
}

function parseTokens(tokens: Tokens, range: TokenRange, source: string, setting: Setting): SyntaxNode[] | undefined {
  const { before = '', after = '', recovers, isInPieces } = setting;
  const masks = new Masks(tokens);
  maskGrammarGaps(tokens, range, masks);
  const nodesIn = (draft: Draft, tree?: FlatTree): SyntaxNode[] | undefined => tree && nodesOf(tree, draft, source);
  const parsePiece: DraftParser = (draft) => nodesIn(draft, PIECE_SHAPES.treeOf(draft.text, currentBackEnd()));
  const parseWhole: DraftParser = (draft) => nodesIn(draft, parseFlat(draft.text, WHOLE_TREES, recovers));
  for (let parses = 1; ; parses++) {
    const nodes =
      (isInPieces && parseInPieces(tokens, masks, { before, after }, parsePiece)) ||
      parseWhole(new Draft(tokens, masks).add(before).copy(range).add(after));
    if (!nodes || recovers) return nodes;
    let [misreadings, accesses] = [0, 0];
    for (const node of nodes.flatMap((each) => each.descendants())) {
      if (maskMisreading(node, tokens, masks)) misreadings++;
      if (node.type === 'conditional_access_expression') accesses++;
    }
    // A hidden `?` that did not come back in an access was a syntax error.
    if (misreadings === 0) return accesses >= masks.nullConditionals.size ? nodes : undefined;
    if (parses === MAX_PARSES) return undefined;
  }
}

function allOf(tokens: Tokens): TokenRange {
  return { from: 0, to: tokens.count };
}

function unitOf(nodes: readonly SyntaxNode[], source: string): SyntaxNode {
  return adopt(new SyntaxNode('compilation_unit', true, undefined, 0, source.length, undefined, source), nodes);
}

function detached(node: SyntaxNode): SyntaxNode {
  return Object.assign(node, { parent: undefined, field: undefined });
}
