import { valueConverts } from '../resolution/conversions/value-conversions';
import { needsLaterLanguage } from '../resolution/member-use';
import { type Answer, both, every } from '../symbols/answer';
import type { SyntaxNode } from '../syntax/node';
import type { Binder } from './binder';
import { writtenType } from './local-types';
import { iterationType } from './protocols';
import { accessOf, childAfter, hasModifier, isCalled, isLambda, nameOf, ownDescendants } from './syntax-shapes';

const USES = [
  'invocation_expression',
  'member_access_expression',
  'conditional_access_expression',
  'element_access_expression',
  'binary_expression',
];
/** Where a parameter of the wrong type shows in one of the checks below, or cannot be an error. */
const CHECKED_PLACES = [
  'argument',
  'binary_expression',
  'interpolation',
  'return_statement',
  'assignment_expression',
  'variable_declarator',
  'foreach_statement',
  'anonymous_object_creation_expression',
];

/** Whether a lambda's body compiles with the parameter types of `inner`. Only one that mentions a parameter can fail by it. */
export function bodyBinds(body: SyntaxNode, names: readonly string[], inner: Binder): Answer {
  const mentions = body
    .descendants('identifier')
    .filter((node) => node.field !== 'name' && names.includes(nameOf(node)));
  if (mentions.length === 0) return true;
  const parts = ownDescendants(body, ...USES, 'assignment_expression', 'variable_declarator', 'foreach_statement');
  const allBind = every(
    parts,
    (node) => isCalled(node) || (USES.includes(node.type) ? useBinds(node, inner) : valueFits(node, inner)),
  );
  // An inner lambda is checked with the call that takes it, if it is short.
  const isInChecked = (node: SyntaxNode): boolean => {
    const owner = node.ancestor('lambda_expression', 'anonymous_method_expression', 'local_function_statement');
    return owner === body.parent || (owner !== undefined && isLambda(owner) && owner.children.at(-1)!.type !== 'block');
  };
  const isChecked = (node: SyntaxNode): boolean => node === body || (isInChecked(node) && isCheckedPlace(node.parent));
  return both(allBind, mentions.every(isChecked) || undefined);
}

function isCheckedPlace(place: SyntaxNode | undefined): boolean {
  return place !== undefined && (accessOf(place) !== undefined || CHECKED_PLACES.includes(place.type));
}

function useBinds(node: SyntaxNode, binder: Binder): Answer {
  const bound = binder.bind(node);
  const use = binder.uses.get(node);
  if (!use) return bound.kind !== 'typed' || bound.type.kind !== 'unknown' || undefined;
  if (use.verdict !== 'bound') return use.verdict === 'unknown' ? undefined : false;
  return !use.member || !needsLaterLanguage(use.member, binder.place);
}

function valueFits(node: SyntaxNode, binder: Binder): Answer {
  if (node.type === 'foreach_statement') {
    return (
      iterationType(binder.type(node.child('right')), hasModifier(node, 'await'), binder.place).kind !== 'unknown' ||
      undefined
    );
  }
  const [left, token] = node.children as [SyntaxNode, SyntaxNode?];
  if (token && token.type !== '=') return node.type !== 'assignment_expression' || useBinds(node, binder);
  const value = childAfter(node, '=');
  const target =
    node.type === 'variable_declarator'
      ? writtenType(node.parent?.child('type'), binder)
      : left.text === '_'
        ? undefined
        : binder.type(left);
  if (!value || !target || value.type === 'initializer_expression') return true;
  return left.type === 'tuple_expression' ? undefined : valueConverts(binder.value(value), target, binder.assembly);
}
