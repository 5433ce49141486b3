import type { Body } from '../binding/body';
import { childAfter, nameOf, operandsOf } from '../binding/syntax-shapes';
import { instanceReceiver, resolveCall } from '../resolution/member-use';
import { typeOfUse, type Use } from '../resolution/model/use';
import { type LambdaValue, typed, type Value } from '../resolution/model/value';
import type { SyntaxNode } from '../syntax/node';

/** The method call that a clause of a query stands for. */
interface QueryCall {
  /** The clause's keyword. */
  readonly token: SyntaxNode;
  readonly use: Use;
}

/** What `let`, `join` and a second `from` hand to the next clause. Its members make no difference to lookup. */
const RANGE_VARIABLES = typed({ kind: 'anonymous', names: [], args: [] });

/** The receiver of a query's first call. A written type puts a `Cast` first, and only plain sequences have that. */
export function sourceOfQuery({ children: [first] }: SyntaxNode): SyntaxNode | undefined {
  return first && !first.child('type') ? childAfter(first, 'in') : undefined;
}

/** The calls of a query, up to the first that does not bind. The body has already given each expression its type. */
export function queryCallsOf(query: SyntaxNode, body: Body): QueryCall[] {
  const clauses = query.namedChildren.slice(1);
  const source = sourceOfQuery(query);
  if (!source) return [];
  const { place } = body;
  const calls: QueryCall[] = [];
  let type = body.assumedTypeOf(source) ?? body.typeOf(source);
  for (const [index, clause] of clauses.entries()) {
    const [token] = clause.children;
    const call = token && callFor(clause, clauses[index - 1], clauses[index + 1], body);
    if (!call) continue;
    const args = call.args.map((value) => ({ value }));
    const use = resolveCall(instanceReceiver(type), call.name, { assembly: place.assembly, args }, place);
    calls.push({ token, use });
    if (use.verdict !== 'bound') break;
    type = typeOfUse(use);
  }
  return calls;
}

function callFor(
  clause: SyntaxNode,
  previous: SyntaxNode | undefined,
  next: SyntaxNode | undefined,
  body: Body,
): { name: string; args: Value[] } | undefined {
  const over = (expression: SyntaxNode | undefined, parameterCount = 1): LambdaValue =>
    lambda(parameterCount, expression ? body.valueOf(expression) : RANGE_VARIABLES);
  const [first, second] = operandsOf(clause);
  const selected = next?.type === 'select_clause' ? next.children[1] : undefined;
  const inner = childAfter(clause, 'in');
  switch (clause.type) {
    case 'where_clause':
      return { name: 'Where', args: [over(first)] };
    case 'let_clause':
      return { name: 'Select', args: [over(undefined)] };
    case 'order_by_clause':
      return { name: clause.children[2]?.type === 'descending' ? 'OrderByDescending' : 'OrderBy', args: [over(first)] };
    case 'group_clause':
      return { name: 'GroupBy', args: isRangeVariable(first, clause) ? [over(second)] : [over(second), over(first)] };
    case 'from_clause':
      return clause.child('type') ? undefined : { name: 'SelectMany', args: [over(inner), over(selected, 2)] };
    case 'join_clause': {
      if (!inner || clause.child('type')) return undefined;
      const keys = [over(childAfter(clause, 'on')), over(childAfter(clause, 'equals'))];
      const name = clause.childOfType('join_into_clause') ? 'GroupJoin' : 'Join';
      return { name, args: [body.valueOf(inner), ...keys, over(selected, 2)] };
    }
    case 'select_clause': {
      const isFolded = previous?.type === 'from_clause' || previous?.type === 'join_clause';
      const isLeftOut = previous && previous.type !== 'identifier' && isRangeVariable(first, clause);
      return isFolded || isLeftOut ? undefined : { name: 'Select', args: [over(first)] };
    }
    default:
      return undefined;
  }
}

/** Whether an expression is just the only range variable that a clause sees. */
function isRangeVariable(expression: SyntaxNode | undefined, clause: SyntaxNode): boolean {
  const before = clause.parent?.namedChildren.filter(({ start }) => start < clause.start) ?? [];
  const last = before.findLast(({ type }) => type !== 'where_clause' && type !== 'order_by_clause');
  const variable = last?.type === 'identifier' ? last : last === before[0] ? last?.child('name') : undefined;
  return expression?.type === 'identifier' && variable !== undefined && nameOf(expression) === nameOf(variable);
}

function lambda(parameterCount: number, result: Value): LambdaValue {
  return {
    kind: 'lambda',
    refKinds: Array<undefined>(parameterCount).fill(undefined),
    isAsync: false,
    fitsVoid: false,
    fitsValue: true,
    results: () => [result],
    bindsWith: () => true,
  };
}
