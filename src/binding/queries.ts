import { instanceReceiver, resolveCall } from '../resolution/member-use';
import { agreedType, matchesOf, typeOfUse } from '../resolution/model/use';
import { type LambdaValue, ownTypeOf, typed, UNKNOWN_VALUE, type Value } from '../resolution/model/value';
import { lambdaSignature } from '../symbols/delegates';
import { type Type, UNKNOWN } from '../symbols/types';
import type { SyntaxNode } from '../syntax/node';
import type { Binder } from './binder';
import { childAfter, nameOf, operandsOf } from './syntax-shapes';

/** One lambda that a clause becomes. Each of its parameters carries one range variable, or several in an anonymous type. */
interface Projection {
  readonly parameters: readonly (readonly string[])[];
  /** What it returns; without one, it packs its variables for the next clause. */
  readonly expression?: SyntaxNode;
  /** `let` packs the expression's value with the other variables, under this name. */
  readonly packedAs?: string;
}

function declaredBy(clause: SyntaxNode): SyntaxNode | undefined {
  if (clause.type === 'identifier') return clause;
  const end = clause.children.findIndex(({ type }) => type === 'in' || type === '=');
  return clause.children[end - 1];
}

function rangeVariableOf(clause: SyntaxNode): string {
  const name = declaredBy(clause);
  return name ? nameOf(name) : '';
}

export function rangeVariablesOf(query: SyntaxNode): string[] {
  return query.namedChildren
    .flatMap((clause) => [declaredBy(clause), clause.childOfType('join_into_clause')?.children[1]])
    .flatMap((name) => (name ? nameOf(name) : []));
}

export function bindQuery(query: SyntaxNode, binder: Binder): Value {
  return new QueryTranslation(binder).bind(query.namedChildren);
}

/** Binds a query as the method calls that the language turns it into. */
class QueryTranslation {
  private source: Value = UNKNOWN_VALUE;
  private variables: readonly string[] = [];

  constructor(private readonly binder: Binder) {}

  bind(clauses: readonly SyntaxNode[]): Value {
    const first = clauses[0]!;
    this.source = this.sourceOf(first);
    this.variables = [rangeVariableOf(first)];
    for (let index = 1; index < clauses.length; index++) {
      const [clause, next] = [clauses[index]!, clauses[index + 1]];
      const isPair = clause.type === 'from_clause' || clause.type === 'join_clause';
      const selected = isPair && next?.type === 'select_clause' ? next.children[1] : undefined;
      if (isPair) this.pair(clause, selected);
      else this.step(clause, index === 1 || clauses[index - 1]!.type === 'identifier');
      if (selected) index++;
    }
    return this.source;
  }

  private sourceOf(clause: SyntaxNode): Value {
    const node = childAfter(clause, 'in');
    if (node) this.binder.queryBinders.set(node, this.binder);
    const assumed = node && this.binder.body.assumedTypeOf(node);
    return this.castAs(clause.child('type'), assumed ? typed(assumed) : this.binder.value(node));
  }

  private castAs(typeNode: SyntaxNode | undefined, value: Value): Value {
    if (!typeNode) return value;
    const { assembly, place } = this.binder;
    const call = { assembly, args: [], typeArguments: [this.binder.resolveType(typeNode)] };
    return typed(typeOfUse(resolveCall(instanceReceiver(ownTypeOf(value) ?? UNKNOWN), 'Cast', call, place)));
  }

  private step(clause: SyntaxNode, isFirst: boolean): void {
    const over = (expression: SyntaxNode | undefined): Projection => ({ parameters: [this.variables], expression });
    const isIdentity = (node: SyntaxNode): boolean =>
      this.variables.length === 1 && node.type === 'identifier' && nameOf(node) === this.variables[0];
    const [first, second] = operandsOf(clause) as [SyntaxNode, SyntaxNode];
    switch (clause.type) {
      case 'identifier':
        this.variables = [nameOf(clause)];
        return;
      case 'where_clause':
        return this.call('Where', [over(first)]);
      case 'let_clause':
        this.call('Select', [{ ...over(second), packedAs: nameOf(first) }]);
        this.variables = [...this.variables, nameOf(first)];
        return;
      case 'order_by_clause':
        return operandsOf(clause).forEach((key, index) => {
          const isDescending = clause.children[clause.children.indexOf(key) + 1]?.type === 'descending';
          this.call((index === 0 ? 'OrderBy' : 'ThenBy') + (isDescending ? 'Descending' : ''), [over(key)]);
        });
      case 'group_clause':
        return this.call('GroupBy', isIdentity(first) ? [over(second)] : [over(second), over(first)]);
      default:
        if (isFirst || !isIdentity(first)) this.call('Select', [over(first)]);
    }
  }

  /** A second `from` or a `join`, with the `select` that follows it directly. */
  private pair(clause: SyntaxNode, selected: SyntaxNode | undefined): void {
    const { variables } = this;
    const name = rangeVariableOf(clause);
    const group = clause.childOfType('join_into_clause')?.children[1];
    const added = group ? nameOf(group) : name;
    const result: Projection = { parameters: [variables, [added]], expression: selected };
    if (clause.type === 'from_clause') {
      this.call(
        'SelectMany',
        [{ parameters: [variables], expression: childAfter(clause, 'in') }, result],
        undefined,
        clause.child('type'),
      );
    } else {
      const outerKey = { parameters: [variables], expression: childAfter(clause, 'on') };
      const innerKey = { parameters: [[name]], expression: childAfter(clause, 'equals') };
      this.call(group ? 'GroupJoin' : 'Join', [outerKey, innerKey, result], this.sourceOf(clause));
    }
    this.variables = [...variables, added];
  }

  /** `cast` is the written type of a second `from`, which applies to the first projection's result. */
  private call(method: string, projections: readonly Projection[], inner?: Value, cast?: SyntaxNode): void {
    const { assembly, place } = this.binder;
    const lambdas = projections.map((projection, index) => this.lambda(projection, index === 0 ? cast : undefined));
    const args = [...(inner ? [inner] : []), ...lambdas].map((value) => ({ value }));
    const use = resolveCall(instanceReceiver(ownTypeOf(this.source) ?? UNKNOWN), method, { assembly, args }, place);
    this.source = typed(typeOfUse(use));
    for (const [index, projection] of projections.entries()) {
      const signatures = matchesOf(use).map(({ targets }) =>
        lambdaSignature(targets.at(index - projections.length) ?? UNKNOWN),
      );
      const types = projection.parameters.map((_, at) =>
        agreedType(signatures.map((each) => each?.parameters[at]?.type ?? UNKNOWN)),
      );
      const { expression } = projection;
      if (expression)
        this.binder.queryBinders.set(expression, this.binder.within(expression, unpack(projection, types)));
    }
  }

  private lambda(projection: Projection, cast: SyntaxNode | undefined): LambdaValue {
    const { parameters, expression, packedAs } = projection;
    const results = (types: readonly Type[]): Value[] => {
      const variables = unpack(projection, types);
      const value = expression && this.binder.within(expression, variables).value(expression);
      if (value && packedAs === undefined) return [this.castAs(cast, value)];
      const packed =
        value && packedAs !== undefined ? new Map([...variables, [packedAs, ownTypeOf(value) ?? UNKNOWN]]) : variables;
      return [typed({ kind: 'anonymous', names: [...packed.keys()], args: [...packed.values()] })];
    };
    return {
      kind: 'lambda',
      refKinds: parameters.map(() => undefined),
      isAsync: false,
      fitsVoid: false,
      fitsValue: true,
      results,
      bindsWith: () => true,
    };
  }
}

function unpack({ parameters }: Projection, types: readonly Type[]): Map<string, Type> {
  return new Map(
    parameters.flatMap((names, position) => {
      const type = types[position] ?? UNKNOWN;
      return names.map((name, index): [string, Type] => [
        name,
        names.length === 1 ? type : type.kind === 'anonymous' ? (type.args[index] ?? UNKNOWN) : UNKNOWN,
      ]);
    }),
  );
}
