// A use that changes its type can break code far from it, through the variables that take their types from it.
import type { Body } from '../binding/body';
import { isLambda, nameOf } from '../binding/syntax-shapes';
import { spanContains } from '../core/span';
import { displayType } from '../symbols/display';
import { isFullyKnown } from '../symbols/types';
import type { SyntaxNode } from '../syntax/node';
import { resultFits } from './result-use';

/** The places in a body where a variable gets another type in `later`, and the code around it then does not compile. */
export function failingVariablesIn(body: Body, later: Body): SyntaxNode[] {
  return variablesIn(body.root, body).filter((name) => {
    const laterName = later.nodeAt(name.start);
    const [old, now] = [body.typeOf(name), later.typeOf(laterName)];
    if (!isFullyKnown(old) || !isFullyKnown(now) || displayType(old, 'full') === displayType(now, 'full')) return false;
    return !resultFits(later, laterName, now) && resultFits(body, name, old);
  });
}

/** Whether the type of a variable may come from the use at an offset, also through other variables. */
export function takesTypeFrom(variable: SyntaxNode, offset: number, body: Body): boolean {
  const sources = new Set(sourceOf(variable, body));
  for (const source of sources) {
    if (spanContains(source, offset)) return true;
    for (const name of variablesIn(source, body)) for (const each of sourceOf(name, body)) sources.add(each);
  }
  return false;
}

/** The names that read a local or a lambda's parameter. */
function variablesIn(root: SyntaxNode, body: Body): SyntaxNode[] {
  return root.descendants('identifier').filter((name) => {
    const [local] = name.field === 'name' ? [] : body.localsAt(nameOf(name), name);
    return local !== undefined && local.name !== name;
  });
}

/** The code that gives a variable its type. */
function sourceOf(variable: SyntaxNode, body: Body): SyntaxNode[] {
  const [local] = body.localsAt(nameOf(variable), variable);
  if (!local) return [];
  const { name, scope } = local;
  const declaration = name.ancestor('variable_declarator', 'foreach_statement', 'is_pattern_expression', 'argument');
  const source = isLambda(scope) && !spanContains(scope.children.at(-1) ?? scope, name.start) ? scope : declaration;
  if (source?.type === 'foreach_statement') return source.children.filter(({ field }) => field === 'right');
  if (!source || !(isLambda(source) || source.type === 'argument')) return source ? [source] : [];
  const around = source.ancestor('invocation_expression', 'assignment_expression');
  return around ? [around] : [];
}
