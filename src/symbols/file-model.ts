import { distinct } from '../core/collections';
import { Fact } from '../core/facts';
import { type Memo, memoOf, noteRead, recall } from '../core/reads';
import { type Location, type Span, spanContains } from '../core/span';
import type { NamespaceDeclaration, SourceRange } from '../declarations/model';
import { indexKeyOf, keyOf, qualify } from '../declarations/plain';
import type { SourceUnit } from '../declarations/source-unit';
import type { SourceMember } from './member-symbol';
import { Scope } from './scope';
import type { SourceAssembly } from './source-assembly';
import type { SourcePart, TypeSymbol } from './type-symbol';

export interface DeclaredType {
  readonly symbol: TypeSymbol;
  readonly part: SourcePart;
}

/** One source file in one compilation. */
export class FileModel {
  private allScopes?: Map<NamespaceDeclaration, Scope>;
  private declaredTypes?: Memo<readonly DeclaredType[]>;
  private extensionNames?: Memo<readonly string[]>;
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
    const own = root.usings.filter((using) => !using.isGlobal);
    const level = { namespace: '', usings: own.concat(this.assembly.index.globalUsings), hasOwnUsings: own.length > 0 };
    const scopes = new Map([[root, new Scope(this.assembly, this.path, undefined, level)]]);
    for (const [declaration, outer] of scopes) {
      for (const inner of declaration.namespaces) {
        const names = inner.name.split('.');
        scopes.set(
          inner,
          names.reduce(
            (scope, name, index) =>
              scope.enter({
                namespace: qualify(scope.level.namespace ?? '', name),
                usings: index === names.length - 1 ? inner.usings : undefined,
              }),
            outer,
          ),
        );
      }
    }
    return (this.allScopes = scopes);
  }

  /** The file's top level, for a declaration that is not one of its own. */
  scopeOf(declaration: NamespaceDeclaration): Scope {
    return this.scopes.get(declaration) ?? [...this.scopes.values()][0]!;
  }

  /** Each type declaration in the file, nested ones after the type around them. */
  get types(): readonly DeclaredType[] {
    return recall((this.declaredTypes ??= memoOf(() => this.findTypes())));
  }

  /** The members written in the file, those of blocks included, in source order. */
  get members(): readonly SourceMember[] {
    return recall((this.declaredMembers ??= memoOf(() => this.findMembers())));
  }

  /** The names after a dot in its code that some extension has, whether or not that is in scope. */
  get accessedExtensionNames(): readonly string[] {
    const { assembly, unit } = this;
    const isExtension = (name: string): boolean => assembly.extensionHosts(name).length > 0;
    return recall((this.extensionNames ??= memoOf(() => unit.declarations.accessedNames.filter(isExtension))));
  }

  private findTypes(): DeclaredType[] {
    noteRead(Fact.Declarations, this.path);
    const topLevel = [...this.scopes].flatMap(([{ types }, scope]) =>
      types.flatMap((type) => this.assembly.ownType(scope.level.namespace ?? '', indexKeyOf(type, this.path)) ?? []),
    );
    const declaredHere = (symbol: TypeSymbol): DeclaredType[] => {
      const parts = symbol.partsIn(this.path).filter(({ file }) => file === this);
      const inside = parts.flatMap(({ declaration }) => declaration.nested ?? []);
      const nested = distinct(inside.flatMap((declaration) => symbol.nestedType(keyOf(declaration)) ?? []));
      return [...parts.map((part) => ({ symbol, part })), ...nested.flatMap(declaredHere)];
    };
    return distinct(topLevel).flatMap(declaredHere);
  }

  private findMembers(): SourceMember[] {
    return distinct(this.types.map(({ symbol }) => symbol))
      .flatMap((symbol) => symbol.membersIn(this))
      .sort((a, b) => a.range.nameStart - b.range.nameStart);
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
