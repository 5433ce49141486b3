import { distinct, getOrAdd } from '../core/collections';
import { Fact } from '../core/facts';
import { type Memo, memoOf, noteRead, recall } from '../core/reads';
import { type Location, type Span, spanContains } from '../core/span';
import type { NamespaceDeclaration, SourceRange } from '../declarations/model';
import { indexKeyOf, keyOf, qualify } from '../declarations/plain';
import type { SourceUnit } from '../declarations/source-unit';
import { Body } from './binding/body';
import type { SourceMember } from './member-symbol';
import { Scope } from './scope';
import type { SourceAssembly } from './source-assembly';
import type { SourcePart, TypeSymbol } from './type-symbol';
import { type Place, unknownUse, type Use } from './use';

export interface DeclaredType {
  readonly symbol: TypeSymbol;
  readonly part: SourcePart;
}

/** One source file in one compilation. */
export class FileModel {
  private allScopes?: Map<NamespaceDeclaration, Scope>;
  private bodies?: Map<number, Body | undefined>;
  private declaredTypes?: Memo<readonly DeclaredType[]>;
  private declaredMembers?: Memo<readonly SourceMember[]>;

  constructor(
    readonly assembly: SourceAssembly,
    readonly unit: SourceUnit,
  ) {}

  get path(): string {
    return this.unit.path;
  }

  locationOf({ start, end }: Span): Location {
    return { path: this.path, start, end };
  }

  locationOfName(range: SourceRange): Location {
    return { path: this.path, start: range.nameStart, end: range.nameEnd };
  }

  /** The scope inside the file's top level and inside each of its namespace declarations. */
  get scopes(): ReadonlyMap<NamespaceDeclaration, Scope> {
    if (this.allScopes) return this.allScopes;
    const { root } = this.unit.declarations;
    const usings = [...root.usings.filter((using) => !using.isGlobal), ...this.assembly.index.globalUsings];
    const scopes = new Map([[root, new Scope(this.assembly, this.path, undefined, { namespace: '', usings })]]);
    for (const [declaration, outer] of scopes) {
      for (const inner of declaration.namespaces) {
        const names = inner.name.split('.');
        scopes.set(
          inner,
          names.reduce(
            (scope, name, index) =>
              scope.enter({
                namespace: qualify(scope.level.namespace!, name),
                usings: index === names.length - 1 ? inner.usings : undefined,
              }),
            outer,
          ),
        );
      }
    }
    return (this.allScopes = scopes);
  }

  scopeOf(declaration: NamespaceDeclaration): Scope {
    return this.scopes.get(declaration)!;
  }

  /** Each type declaration in the file, nested ones after the type around them. */
  get types(): readonly DeclaredType[] {
    return recall((this.declaredTypes ??= memoOf(() => this.findTypes())));
  }

  /** The members written in the file, those of blocks included, in source order. */
  get members(): readonly SourceMember[] {
    return recall((this.declaredMembers ??= memoOf(() => this.findMembers())));
  }

  /** The code of one of its members; `undefined` when that does not parse. */
  bodyOf(member: SourceMember): Body | undefined {
    return this.bodyIn(member.range, this.placeOf(member), member);
  }

  /** The same, but bound anew: work that is remembered must do all its reading itself. */
  freshBodyOf(member: SourceMember): Body | undefined {
    const root = this.unit.syntaxOf(member.range);
    return root && new Body(root, this.placeOf(member), member);
  }

  /** The member or the top-level statements that hold an offset. */
  bodyAt(offset: number): Body | undefined {
    const member = this.memberAt(offset);
    if (member) return this.bodyOf(member);
    const {
      assembly,
      path,
      unit: {
        declarations: { root, topLevelStatements },
      },
    } = this;
    if (topLevelStatements && spanContains(topLevelStatements, offset)) {
      const type = assembly.ownType('', 'Program');
      const scope = this.scopeOf(root);
      return this.bodyIn(topLevelStatements, {
        assembly,
        scope: type ? scope.enter({ type }) : scope,
        site: { assembly, type, path },
      });
    }
    // What is left is a type's header, where a primary constructor passes arguments to its base.
    const { symbol, part } = this.types.findLast((each) => spanContains(each.part.declaration.range, offset)) ?? {};
    if (!symbol || !part?.declaration.primaryParameters) return undefined;
    return this.bodyIn(part.declaration.range, {
      assembly,
      scope: symbol.bodyScope(part),
      site: { assembly, type: symbol, path },
    });
  }

  /** What the name or the operator at an offset binds to. */
  useAt(offset: number): Use {
    const body = this.bodyAt(offset);
    return body ? body.useOf(body.nodeAt(offset)) : unknownUse('the code there does not parse, or is in no body');
  }

  /** Drops the bound bodies, which are large. They are made again on demand. */
  release(): void {
    this.bodies = undefined;
  }

  private placeOf({ scope, site }: SourceMember): Place {
    return { assembly: this.assembly, scope, site };
  }

  private findTypes(): DeclaredType[] {
    noteRead(Fact.Declarations, this.path);
    const topLevel = [...this.scopes].flatMap(([{ types }, scope]) =>
      types.map((type) => this.assembly.ownType(scope.level.namespace!, indexKeyOf(type, this.path))!),
    );
    const declaredHere = (symbol: TypeSymbol): DeclaredType[] => {
      const parts = symbol.sourceParts.filter(({ file }) => file === this);
      const inside = parts.flatMap(({ declaration }) => declaration.nested ?? []);
      const nested = distinct(inside.map((declaration) => symbol.nestedType(keyOf(declaration))!));
      return [...parts.map((part) => ({ symbol, part })), ...nested.flatMap(declaredHere)];
    };
    return distinct(topLevel).flatMap(declaredHere);
  }

  private findMembers(): SourceMember[] {
    return distinct(this.types.map(({ symbol }) => symbol))
      .flatMap((symbol) => symbol.membersIn(this))
      .sort((a, b) => a.range.nameStart - b.range.nameStart);
  }

  private bodyIn(span: Span, place: Place, member?: SourceMember): Body | undefined {
    return getOrAdd((this.bodies ??= new Map()), span.start, () => {
      this.assembly.solution.boundFiles.add(this);
      const root = this.unit.syntaxOf(span);
      return root && new Body(root, place, member);
    });
  }

  /** The member whose declaration holds an offset. */
  memberAt(offset: number): SourceMember | undefined {
    const { members } = this;
    let [low, high] = [0, members.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (members[middle]!.range.end <= offset) low = middle + 1;
      else high = middle;
    }
    const member = members[low];
    return member && spanContains(member.range, offset) ? member : undefined;
  }
}
