import { Modifier } from '../declarations/model';
import type { Value } from '../resolution/model/value';
import type { SyntaxNode } from '../syntax/node';
import type { Binder } from './binder';
import { isNameof } from './invocations';
import { lookUpName } from './names';
import { hasModifier, lastOperand } from './syntax-shapes';

/** An interpolated string, or a sum of them. */
export function interpolatedValue(node: SyntaxNode, binder: Binder): Value {
  const type = binder.assembly.keywordType('string');
  return { kind: 'typed', type, isInterpolated: true, isConstantString: () => isConstantString(node, binder) };
}

/** A hole that holds a number, or has a format, is no constant. */
function isConstantString(node: SyntaxNode | undefined, binder: Binder): boolean {
  if (!node || binder.type(node) !== binder.assembly.keywordType('string')) return false;
  const isConstant = (part: SyntaxNode | undefined): boolean => isConstantString(part, binder);
  switch (node.type) {
    case 'interpolated_string_expression':
      return node.childrenOfType('interpolation').every(({ namedChildren }) => {
        const [value, ...clauses] = namedChildren.filter(({ type }) => type !== 'interpolation_brace');
        return clauses.length === 0 && isConstant(value);
      });
    case 'parenthesized_expression':
    case 'cast_expression':
      return isConstant(lastOperand(node));
    case 'binary_expression':
      return node.children[1]?.type === '+' && isConstant(node.children[0]) && isConstant(node.children[2]);
    case 'invocation_expression':
      return isNameof(node);
    case 'identifier':
    case 'member_access_expression':
      return namesConstant(node, binder);
    default:
      return node.type.endsWith('string_literal');
  }
}

function namesConstant(name: SyntaxNode, binder: Binder): boolean {
  const use = binder.uses.get(name);
  if (use) return use.verdict === 'bound' && use.member?.has(Modifier.Const) === true;
  const found = lookUpName(name, binder, false);
  const statement = found.kind === 'variable' ? found.local?.name.ancestor('variable_declaration')?.parent : undefined;
  return statement !== undefined && hasModifier(statement, 'const');
}
