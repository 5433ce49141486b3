// Parses a member without the insides of its blocks, and each statement of those alone. Small pieces repeat far more
// often than whole members do.
import { spanContains } from '../core/span';
import { Token, type TokenRange, type Tokens } from '../source/tokens';
import { Draft } from './draft';
import { words } from './lookahead';
import type { Masks } from './masks';
import type { SyntaxNode } from './node';
import { adopt } from './unmask';

/** The top-level nodes of a draft; undefined on a syntax error. */
export type DraftParser = (draft: Draft) => SyntaxNode[] | undefined;

export interface Wrapping {
  readonly before: string;
  readonly after: string;
}

/** After a `{`, these start the sections of a switch, or accessors. */
const NO_STATEMENT = words('case default get set init add remove private protected internal public readonly');
const ENDS_IN_BLOCK = words('if for foreach while try using lock switch');
const CONTINUES_STATEMENT = words('else catch finally while');
const IN_BLOCK: Wrapping = { before: '{', after: '}' };

/** Undefined when a piece does not parse. That is a syntax error, or a cut in the wrong place. */
export function parseInPieces(
  tokens: Tokens,
  masks: Masks,
  wrapping: Wrapping,
  parse: DraftParser,
): SyntaxNode[] | undefined {
  const emptied: { readonly block: SyntaxNode; readonly open: number }[] = [];
  const parsePiece = (range: TokenRange, { before, after }: Wrapping): SyntaxNode[] | undefined => {
    const opens = blocksIn(tokens, range);
    const draft = new Draft(tokens, masks, { hidesNames: true }).add(before);
    let { from } = range;
    for (const open of opens) {
      draft.copy({ from, to: open + 1 });
      from = tokens.partner(open);
    }
    const nodes = parse(draft.copy({ from, to: range.to }).add(after));
    for (const open of opens) {
      const block = nodes && leafAt(nodes, tokens.start(open))?.parent;
      if (block?.type !== 'block' || block.children.length !== 2) return undefined;
      emptied.push({ block, open });
    }
    return nodes;
  };

  const nodes = parsePiece({ from: 0, to: tokens.count }, wrapping);
  for (const { block, open } of nodes ? emptied : []) {
    const children = block.children.slice(0, 1);
    for (const range of statementsIn(tokens, open)) {
      const statements = parsePiece(range, IN_BLOCK)?.[0]?.children[0];
      if (statements?.type !== 'block') return undefined;
      for (const statement of statements.children) children.push(statement);
    }
    adopt(block, children.concat(block.children.slice(1)));
  }
  return nodes;
}

/** The `{` of each outermost block that holds statements. */
function blocksIn(tokens: Tokens, { from, to }: TokenRange): number[] {
  const opens: number[] = [];
  for (let at = from; at < to; at++) {
    if (tokens.kind(at) !== Token.OpenBrace) continue;
    const [first, close] = [tokens.word(at + 1), tokens.partner(at)];
    if (NO_STATEMENT.has(first) || tokens.kind(at + 1) === Token.OpenBracket) continue;
    if (!ENDS_IN_BLOCK.has(first) && tokens.find(Token.Semicolon, at + 1, close) === close) continue;
    opens.push(at);
    at = close;
  }
  return opens;
}

/** Runs of whole statements, most of them one statement long. */
function statementsIn(tokens: Tokens, open: number): TokenRange[] {
  const ranges: TokenRange[] = [];
  const close = tokens.partner(open);
  for (let from = open + 1, at = from; at < close;) {
    const next = tokens.after(at);
    const mayEnd =
      tokens.kind(at) === Token.Semicolon ||
      (tokens.kind(at) === Token.OpenBrace && tokens.kind(next) === Token.Word && ENDS_IN_BLOCK.has(tokens.word(from)));
    if (next >= close || (mayEnd && !CONTINUES_STATEMENT.has(tokens.word(next)))) {
      ranges.push({ from, to: next });
      from = next;
    }
    at = next;
  }
  return ranges;
}

function leafAt(nodes: readonly SyntaxNode[], offset: number): SyntaxNode | undefined {
  let leaf: SyntaxNode | undefined;
  for (let inner = nodes; inner.length > 0; inner = leaf?.children ?? [])
    leaf = inner.find((node) => spanContains(node, offset));
  return leaf;
}
