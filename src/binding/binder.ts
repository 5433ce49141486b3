import { getOrAdd } from '../core/collections';
import { spanContains } from '../core/span';
import { type Place, typeOfUse, type Use } from '../resolution/model/use';
import { ownTypeOf, typed, UNKNOWN_VALUE, type Value } from '../resolution/model/value';
import type { Namespace } from '../symbols/scope';
import type { SourceAssembly } from '../symbols/source-assembly';
import { areAllIdentical, type Type, UNKNOWN } from '../symbols/types';
import type { SyntaxNode } from '../syntax/node';
import type { Body } from './body';
import { bindExpression } from './expressions';
import type { Local } from './locals';
import { rangeVariablesOf } from './queries';
import { isCalled, previousLink } from './syntax-shapes';

export type Bound = Value | Namespace | { readonly kind: 'type'; readonly type: Type };

/**
 * Binds expressions under one choice of types for the lambda parameters and range variables around them.
 * Overload resolution tries several choices, so each has its own binder and its own results.
 */
export class Binder {
  readonly uses = new Map<SyntaxNode, Use>();
  readonly localValues = new Map<Local, Value>();
  /** For each expression of a query bound here, the binder that knows its range variables. */
  readonly queryBinders = new Map<SyntaxNode, Binder>();
  /** The links of a chain that come after a `?.`. */
  readonly conditionalLinks = new Set<SyntaxNode>();
  private readonly results = new Map<SyntaxNode, Bound>();
  private readonly inner = new Map<SyntaxNode, Binder[]>();

  constructor(
    readonly body: Body,
    readonly parent?: Binder,
    readonly region?: SyntaxNode,
    readonly variables: ReadonlyMap<string, Type> = new Map(),
  ) {}

  get place(): Place {
    return this.body.place;
  }

  get assembly(): SourceAssembly {
    return this.body.place.assembly;
  }

  bind(node: SyntaxNode): Bound {
    const known = this.results.get(node);
    if (known) return known;
    // A long chain is bound from its start, so that its length does not become stack depth.
    const chain = [node];
    for (let link = nextInward(node); link && !this.results.has(link); link = nextInward(link)) {
      if (!isCalled(link)) chain.push(link);
    }
    for (const link of chain.reverse()) {
      if (this.results.has(link)) continue;
      if (!this.body.mayContinue()) return UNKNOWN_VALUE;
      // An expression that depends on itself stays unknown.
      this.results.set(link, UNKNOWN_VALUE);
      this.results.set(link, bindExpression(link, this));
    }
    return this.results.get(node) ?? UNKNOWN_VALUE;
  }

  value(node: SyntaxNode | undefined): Value {
    const bound = node && this.bind(node);
    return !bound || bound.kind === 'type' || bound.kind === 'namespace' ? UNKNOWN_VALUE : bound;
  }

  type(node: SyntaxNode | undefined): Type {
    return ownTypeOf(this.value(node)) ?? UNKNOWN;
  }

  resolveType(node: SyntaxNode | undefined): Type {
    return node ? this.body.resolveType(node) : UNKNOWN;
  }

  keyword(name: string): Value {
    return typed(this.assembly.keywordType(name));
  }

  /** Notes what an expression binds to, and gives its value. */
  record(node: SyntaxNode, use: Use): Value {
    this.uses.set(node, use);
    return typed(this.body.assumedTypeOf(node) ?? typeOfUse(use));
  }

  /** The binder for a lambda or a query's expression, given its variables. Equal choices share one. */
  within(region: SyntaxNode, variables: ReadonlyMap<string, Type>): Binder {
    const tried = getOrAdd(this.inner, region, () => []);
    const types = [...variables.values()];
    let binder = tried.find((each) => {
      const others = [...each.variables.values()];
      return areAllIdentical(others, types) ?? others.every((type, index) => type === types[index]);
    });
    if (!binder) tried.push((binder = new Binder(this.body, this, region, variables)));
    return binder;
  }

  insideQuery(query: SyntaxNode, expression: SyntaxNode): Binder {
    this.bind(query);
    const isSource = expression.parent === query.children[0];
    const unknowns = (): Map<string, Type> => new Map(rangeVariablesOf(query).map((name) => [name, UNKNOWN]));
    return this.queryBinders.get(expression) ?? (isSource ? this : this.within(expression, unknowns()));
  }

  /** This binder or the one around it that a node belongs to. */
  ownerOf(node: SyntaxNode): Binder {
    return this.parent && this.region && !spanContains(this.region, node.start) ? this.parent.ownerOf(node) : this;
  }
}

function nextInward(node: SyntaxNode): SyntaxNode | undefined {
  return node.type === 'binary_expression' ? node.children[0] : previousLink(node);
}
