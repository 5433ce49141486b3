// A query clause has no static form. Only the type of the query's source can choose its method.
import type { Body } from '../binding/body';
import { isAfterConditional, isSimpleName, previousLink } from '../binding/syntax-shapes';
import { hasSyntaxBarredFromTrees, isQueryable } from '../conflicts/expression-trees';
import { fitsAs } from '../conflicts/later-failures';
import { queryCallsOf, sourceOfQuery } from '../conflicts/query-calls';
import type { Edit } from '../core/edit';
import type { Fix } from '../core/finding';
import { convertsImplicitly } from '../resolution/conversions/type-conversions';
import { instanceReceiver } from '../resolution/member-use';
import type { Match } from '../resolution/model/candidate';
import { displayType } from '../symbols/display';
import { areIdentical, containsType, type Type } from '../symbols/types';
import type { SyntaxNode } from '../syntax/node';
import { adapterTitle, adapterTo, selectedBy } from './adapters';

/** The query whose clause starts with this keyword. */
export function queryOf(token: SyntaxNode): SyntaxNode | undefined {
  const query = token.isNamed ? undefined : token.parent?.parent;
  return query?.type === 'query_expression' ? query : undefined;
}

/** False only where it is certain that the query, or the code around it, fails once the clause goes to the match. */
export function fitsInQuery(body: Body, query: SyntaxNode, { targets: [target] }: Match): boolean {
  const source = sourceOfQuery(query);
  if (!source || !target) return true;
  if (isQueryable(target) && query.children.slice(1).some(hasSyntaxBarredFromTrees)) return false;
  const later = body.assuming(source, target);
  return queryCallsOf(query, later).every(({ use }) => use.verdict !== 'none') && fitsAs(query, body, later);
}

/** Gives the source the type that the match extends, if the clause at the keyword then reaches its member. */
export function queryFix(body: Body, keyword: SyntaxNode, match: Match, unsafeBecause: string): Fix | undefined {
  const query = queryOf(keyword);
  const source = query && sourceOfQuery(query);
  const [target] = match.targets;
  if (!source || !target) return undefined;
  const calls = queryCallsOf(query, body.assuming(source, target));
  const isSelected = calls.some(
    ({ token, use }) => token === keyword && use.verdict === 'bound' && use.member === match.candidate.member,
  );
  if (!isSelected || calls.some(({ use }) => use.verdict === 'ambiguous')) return undefined;
  const adapter = adapterTo(match, instanceReceiver(body.typeOf(source)), body.place);
  if (adapter)
    return { title: adapterTitle(adapter, match), edits: around(source, '', `.${adapter}()`), unsafeBecause };
  const name = nameOfType(target, source, body);
  if (name === undefined || convertsImplicitly(body.typeOf(source), target, body.place.assembly) !== true)
    return undefined;
  const title = `Cast the source to ${name}, which selects ${selectedBy(match)}`;
  return { title, edits: around(source, `(${name})`, ''), unsafeBecause };
}

/** The shortest that means the type there. */
function nameOfType(type: Type, node: SyntaxNode, body: Body): string | undefined {
  // The query may use the names of a tuple's elements, which a displayed type lacks.
  if (containsType(type, (part) => part.kind === 'named' && part.tupleNames !== undefined)) return undefined;
  return [displayType(type), displayType(type, 'code')].find(
    (name) => areIdentical(body.scopeAt(node).resolveType(name), type) === true,
  );
}

function around(operand: SyntaxNode, before: string, after: string): Edit[] {
  const { start, end } = operand;
  const [open, close] = isPrimary(operand) ? ['', ''] : ['(', ')'];
  return [
    { start, end: start, text: before + open },
    { start: end, end, text: close + after },
  ].filter(({ text }) => text !== '');
}

/** Whether a cast before an expression, or a call after it, applies to all of it. */
function isPrimary(node: SyntaxNode): boolean {
  if (previousLink(node)) return !isAfterConditional(node);
  return isSimpleName(node) || node.type === 'parenthesized_expression' || node.type === 'this';
}
