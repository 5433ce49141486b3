import type { Body } from '../binding/body';
import { callOn, iterationType } from '../binding/protocols';
import { childAfter, hasModifier, lastOperand, operandsOf } from '../binding/syntax-shapes';
import type { Use } from '../resolution/model/use';
import type { Argument } from '../resolution/model/value';
import { tupleElements, type Type } from '../symbols/types';
import type { SyntaxNode } from '../syntax/node';

/** A method that the language calls for a construct, without its name being written. */
interface Pattern {
  readonly name: string;
  /** Every member that holds the construct matches this. */
  readonly hint: RegExp;
  usesIn(body: Body): { token: SyntaxNode; use: Use }[];
}

/** The type that the code around `(a, b)` splits into it. */
function splitType(target: SyntaxNode, body: Body): Type | undefined {
  const { parent } = target;
  if (!parent) return undefined;
  if (parent.type === 'foreach_statement' && target.field === 'left') {
    const collection = parent.child('right');
    return collection && iterationType(body.typeOf(collection), hasModifier(parent, 'await'), body.place);
  }
  const isStore = parent.type === 'variable_declarator' || parent.type === 'assignment_expression';
  const value = isStore && target === parent.children[0] ? childAfter(parent, '=') : undefined;
  return value && body.typeOf(value);
}

export const PATTERNS: readonly Pattern[] = [
  {
    name: 'Deconstruct',
    hint: /\)\s*(=(?![=>])|in\b)/,
    usesIn: (body) =>
      body.root.descendants('tuple_pattern', 'tuple_expression').flatMap((token) => {
        const type = splitType(token, body);
        const args = token.namedChildren.map((): Argument => ({ value: { kind: 'outVariable' }, refKind: 'out' }));
        return type && !tupleElements(type) ? { token, use: callOn(type, 'Deconstruct', body.place, args) } : [];
      }),
  },
  {
    name: 'GetAwaiter',
    hint: /\bawait\b/,
    usesIn: (body) =>
      body.root.descendants('await_expression').flatMap((node) => {
        const operand = lastOperand(node);
        return operand ? { token: node.children[0]!, use: callOn(body.typeOf(operand), 'GetAwaiter', body.place) } : [];
      }),
  },
  {
    name: 'Add',
    hint: /\bnew\b[^;{]*\{/,
    usesIn: (body) =>
      body.root.descendants('object_creation_expression').flatMap((node) => {
        const initializer = node.child('initializer');
        const elements = initializer
          ? operandsOf(initializer).filter(({ type }) => type !== 'assignment_expression')
          : [];
        return elements.map((token) => {
          const values = token.type === 'initializer_expression' ? operandsOf(token) : [token];
          return {
            token,
            use: callOn(
              body.typeOf(node),
              'Add',
              body.place,
              values.map((each) => ({ value: body.valueOf(each) })),
            ),
          };
        });
      }),
  },
];
