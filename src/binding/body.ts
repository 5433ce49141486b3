import { getOrAdd } from '../core/collections';
import { spanContains } from '../core/span';
import { type Place, unknownUse, type Use } from '../resolution/model/use';
import { ownTypeOf, UNKNOWN_VALUE, type Value } from '../resolution/model/value';
import type { SourceMember } from '../symbols/member-symbol';
import type { Scope } from '../symbols/scope';
import { type Type, UNKNOWN } from '../symbols/types';
import type { SyntaxNode } from '../syntax/node';
import { Binder, type Bound } from './binder';
import { binderInsideLambda } from './lambdas';
import { localTypeParameters } from './local-functions';
import { findLocals, type Local } from './locals';
import { expressionOf, isLambda } from './syntax-shapes';
import { resolveMethodGroupUse, targetTypeOf } from './target-type';

/** Nested lambdas are bound once for each overload around them. Past this many steps a question is left unknown. */
const MAX_BINDING_STEPS = 200_000;

/** The code of one member, bound on demand: nothing is worked out until it is asked for. */
export class Body {
  private readonly binders = new Map<SyntaxNode, Binder>();
  private functionScopes = new Map<SyntaxNode, Scope>();
  private readonly outermost = new Binder(this);
  private declaredLocals?: ReadonlyMap<string, readonly Local[]>;
  private genericFunctions?: readonly SyntaxNode[];
  private steps = 0;

  constructor(
    readonly root: SyntaxNode,
    readonly place: Place,
    readonly member?: SourceMember,
    private readonly assumption?: { readonly node: SyntaxNode; readonly type: Type },
  ) {}

  /** The same code, bound as if a use or the source of a query had this type. */
  assuming(node: SyntaxNode, type: Type): Body {
    const body = new Body(this.root, this.place, this.member, { node, type });
    body.declaredLocals = this.declaredLocals ??= findLocals(this.root);
    body.genericFunctions = this.genericFunctions;
    body.functionScopes = this.functionScopes;
    return body;
  }

  assumedTypeOf(node: SyntaxNode): Type | undefined {
    return this.assumption?.node === node ? this.assumption.type : undefined;
  }

  /** What an expression is: a value, a type or a namespace. */
  meaningOf(node: SyntaxNode): Bound {
    this.steps = 0;
    return this.binderFor(node).bind(node);
  }

  valueOf(node: SyntaxNode): Value {
    const bound = this.meaningOf(node);
    return bound.kind === 'type' || bound.kind === 'namespace' ? UNKNOWN_VALUE : bound;
  }

  /** Unknown also for an expression that has no type of its own. */
  typeOf(node: SyntaxNode): Type {
    return ownTypeOf(this.valueOf(node)) ?? UNKNOWN;
  }

  /** The value of a constant of an integral, `char` or enum type. */
  constantOf(node: SyntaxNode): bigint | undefined {
    const value = this.valueOf(node);
    return value.kind === 'typed' && typeof value.constant === 'bigint' ? value.constant : undefined;
  }

  /** The type that the code around an expression converts it to. */
  targetTypeOf(node: SyntaxNode): Type {
    this.steps = 0;
    return targetTypeOf(node, this.binderFor(node));
  }

  /** What a type written in the body means. */
  resolveType(node: SyntaxNode): Type {
    return this.scopeAt(node).resolveType(node.text);
  }

  /** What an expression binds to. Its name or its operator's token may stand for it. */
  useOf(nodeOrToken: SyntaxNode): Use {
    const node = expressionOf(nodeOrToken);
    const bound = this.meaningOf(node);
    const binder = this.binderFor(node);
    if (bound.kind === 'methodGroup') return resolveMethodGroupUse(node, bound, binder);
    return binder.uses.get(node) ?? unknownUse('it is not a use of a member');
  }

  /** The smallest node at an offset. */
  nodeAt(offset: number): SyntaxNode {
    let node = this.root;
    for (let inner: SyntaxNode | undefined = node; inner; inner = childAt(node, offset)) node = inner;
    return node;
  }

  /** The locals, and the parameters of lambdas and local functions, that a name can mean at a node; innermost first. */
  localsAt(name: string, node: SyntaxNode): Local[] {
    const named = (this.declaredLocals ??= findLocals(this.root)).get(name) ?? [];
    return named.filter(({ scope }) => spanContains(scope, node.start)).sort((a, b) => b.scope.start - a.scope.start);
  }

  scopeAt(node: SyntaxNode): Scope {
    this.genericFunctions ??= this.root
      .descendants('local_function_statement')
      .filter((each) => each.child('type_parameters'));
    return this.genericFunctions
      .filter((each) => spanContains(each, node.start))
      .reduce(
        (outer, each) => getOrAdd(this.functionScopes, each, () => outer.declare(localTypeParameters(each)).scope),
        this.place.scope,
      );
  }

  /** Counts one step of binding; false once the question has taken too many. */
  mayContinue(): boolean {
    return ++this.steps <= MAX_BINDING_STEPS;
  }

  /** The binder in which the lambdas and queries around a node have their final types. */
  binderFor(node: SyntaxNode): Binder {
    const path: SyntaxNode[] = [];
    let binder: Binder | undefined;
    for (let at: SyntaxNode | undefined = node; at && !(binder = this.binders.get(at)); at = at.parent) path.push(at);
    binder ??= this.outermost;
    for (const at of path.reverse()) {
      const { parent } = at;
      if (parent && isLambda(parent) && at === parent.children.at(-1)) binder = binderInsideLambda(parent, binder);
      else if (parent?.parent?.type === 'query_expression' && at.isNamed)
        binder = binder.insideQuery(parent.parent, at);
      this.binders.set(at, binder);
    }
    return binder;
  }
}

function childAt({ children }: SyntaxNode, offset: number): SyntaxNode | undefined {
  let [low, high] = [0, children.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (children[middle]!.end <= offset) low = middle + 1;
    else high = middle;
  }
  const child = children[low];
  return child && child.start <= offset ? child : undefined;
}
