import { getOrAdd } from '../core/collections';
import type { SyntaxNode } from '../syntax/node';
import { FUNCTION_NODES, nameOf } from './syntax-shapes';

export interface Local {
  /** The identifier that declares it. */
  readonly name: SyntaxNode;
  /** Where the name is in scope. */
  readonly scope: SyntaxNode;
}

const OWN_SCOPES = new Set([
  ...FUNCTION_NODES,
  'switch_expression_arm',
  'catch_clause',
  'switch_section',
  'while_statement',
  'do_statement',
  'for_statement',
  'foreach_statement',
  'using_statement',
  'fixed_statement',
  'accessor_declaration',
  'from_clause',
  'let_clause',
  'where_clause',
  'join_clause',
  'order_by_clause',
  'select_clause',
  'group_clause',
]);
const DECLARING = new Set([
  'variable_declarator',
  'tuple_pattern',
  'declaration_expression',
  'declaration_pattern',
  'var_pattern',
  'recursive_pattern',
  'list_pattern',
  'parenthesized_variable_designation',
  'catch_declaration',
  'local_function_statement',
  'parameter',
  'parameter_list',
]);

/** Every name that a body declares, but for range variables and the member's own parameters. */
export function findLocals(root: SyntaxNode): Map<string, Local[]> {
  const locals = new Map<string, Local[]>();
  for (const name of root.descendants('identifier', 'implicit_parameter')) {
    const scope = scopeOf(name, root);
    if (scope) getOrAdd(locals, nameOf(name), () => []).push({ name, scope });
  }
  return locals;
}

function scopeOf(name: SyntaxNode, root: SyntaxNode): SyntaxNode | undefined {
  const { parent } = name;
  if (!parent) return undefined;
  if (name.type === 'implicit_parameter') return parent;
  if (parent.type === 'foreach_statement') return name.field === 'left' ? parent.child('body') : undefined;
  if (name.field !== 'name' || !DECLARING.has(parent.type)) return undefined;
  if (parent.type === 'parameter' || parent.type === 'parameter_list') {
    const owner = (parent.type === 'parameter' ? parent.parent : parent)?.parent;
    return owner && FUNCTION_NODES.includes(owner.type) ? owner : undefined;
  }
  if (parent.type === 'variable_declarator' && parent.parent?.parent?.type.endsWith('field_declaration'))
    return undefined;

  for (let node = parent; node.parent && node !== root; node = node.parent) {
    if (OWN_SCOPES.has(node.type) && !(node === parent && node.type === 'local_function_statement')) {
      // The first `from` is evaluated outside the query.
      if (node.type !== 'from_clause' || node !== node.parent.children[0]) return node;
    } else if (node.type.endsWith('_statement')) return blockAround(node);
  }
  return root;
}

/** A statement's variables live in the block around it; an embedded statement keeps them to itself. */
function blockAround(statement: SyntaxNode): SyntaxNode {
  const { parent } = statement;
  if (!parent) return statement;
  if (parent.type === 'labeled_statement') return blockAround(parent);
  if (parent.type === 'switch_section' || parent.type === 'global_statement') return parent.parent ?? parent;
  return parent.type === 'block' ? parent : statement;
}
