// A use that changes its type can break code far from it, through the variables that take their types from it.
import type { Body } from '../binding/body';
import { isLambda, nameOf } from '../binding/syntax-shapes';
import { getOrAdd } from '../core/collections';
import { spanContains } from '../core/span';
import { displayType } from '../symbols/display';
import { isFullyKnown } from '../symbols/types';
import type { SyntaxNode } from '../syntax/node';
import { resultFits } from './result-use';

/** For each body's syntax: the names that read a variable, by the code that gives the variable its type. */
const readsByRoot = new WeakMap<SyntaxNode, Map<SyntaxNode, SyntaxNode[]>>();

/** Whether the code of a body still compiles, as far as is known, with the type that a use has in `later`. */
export function fitsAs(use: SyntaxNode, body: Body, later: Body): boolean {
  return resultFits(later, use, later.typeOf(use)) && !breaksVariables(use, body, later);
}

/** Whether a variable that takes its type from a use gets another in `later`, with which its code does not compile. */
export function breaksVariables(use: SyntaxNode, body: Body, later: Body): boolean {
  return readsThatRestOn(use, body).some((name) => {
    const laterName = later.nodeAt(name.start);
    const [old, now] = [body.typeOf(name), later.typeOf(laterName)];
    if (!isFullyKnown(now) || displayType(old, 'full') === displayType(now, 'full')) return false;
    return !resultFits(later, laterName, now) && resultFits(body, name, old);
  });
}

/** Also through other variables. */
function readsThatRestOn(use: SyntaxNode, body: Body): SyntaxNode[] {
  const bySource = getOrAdd(readsByRoot, body.root, () => readsBySource(body));
  const reached = new Set([use]);
  const reads: SyntaxNode[] = [];
  for (const node of reached) {
    if (node.parent) reached.add(node.parent);
    for (const name of bySource.get(node) ?? []) {
      reads.push(name);
      reached.add(name);
    }
  }
  return reads;
}

function readsBySource(body: Body): Map<SyntaxNode, SyntaxNode[]> {
  const reads = new Map<SyntaxNode, SyntaxNode[]>();
  for (const name of variablesIn(body))
    for (const source of sourceOf(name, body)) getOrAdd(reads, source, () => []).push(name);
  return reads;
}

/** The names that read a local or a lambda's parameter. */
function variablesIn(body: Body): SyntaxNode[] {
  return body.root.descendants('identifier').filter((name) => {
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
