// Each project sees its references' extensions anew, so resolving them all to find ties is slow in a large solution.
// Members that tie have the same parameter types, and the names that those are written with rule out most.
import { getOrAdd, groupBy } from '../core/collections';
import { Fact } from '../core/facts';
import { type Memo, remember } from '../core/reads';
import type { ExtensionBlockDeclaration, MemberDeclaration } from '../declarations/model';
import { isClassicExtension } from '../declarations/plain';
import type { Library } from '../metadata/library';
import { KEYWORD_TYPES } from '../symbols/keywords';
import { LibraryNames } from '../symbols/library-names';
import type { MemberSymbol } from '../symbols/member-symbol';
import type { Solution } from '../symbols/solution';
import { parseType, type TypeSyntax } from '../symbols/type-syntax';

interface Written {
  readonly declaration: MemberDeclaration;
  readonly block?: ExtensionBlockDeclaration;
  /** Its class, alike in every build of a project. Absent in a library. */
  readonly sourceClass?: string;
}

const screens = new WeakMap<Solution, TieScreen>();

/** False only when no project can see a tie between this extension member and one of another class. */
export function mayTie({ name, declaration }: MemberSymbol, solution: Solution): boolean {
  return getOrAdd(screens, solution, () => new TieScreen(solution))
    .suspectsNamed(name)
    .has(declaration);
}

class TieScreen {
  private readonly suspects = new Map<string, Memo<ReadonlySet<MemberDeclaration>>>();
  private readonly projectAliases: ReadonlySet<string | undefined>;

  constructor(private readonly solution: Solution) {
    const usings = solution.inputs.flatMap(({ compilation }) => compilation.globalUsings);
    this.projectAliases = new Set(usings.map(({ alias }) => alias));
  }

  suspectsNamed(name: string): ReadonlySet<MemberDeclaration> {
    return remember(this.suspects, name, () => {
      const groups = this.groupsOfAlike(this.extensionsNamed(name)).filter(spansClasses);
      return new Set(groups.flat().map(({ declaration }) => declaration));
    });
  }

  private extensionsNamed(name: string): Written[] {
    const inSource = this.solution.assemblies.flatMap((assembly) =>
      assembly
        .ownExtensionsNamed(name)
        .map(({ declaration, block, owner, file }) => ({
          declaration,
          block: block?.declaration,
          sourceClass: `${assembly.compilation.projectPath} ${owner.fullName} ${file?.path}`,
        })),
    );
    if (inSource.length === 0) return [];
    const { libraries } = LibraryNames.of(this.solution);
    return [...inSource, ...libraries.flatMap((library) => libraryExtensionsNamed(name, library))];
  }

  private groupsOfAlike(members: Written[]): Written[][] {
    // A property ties with whatever has its receiver, and an operator is found through its operands.
    if (members.some(({ declaration }) => declaration.kind !== 'method')) return [members];
    return [...groupBy(members, (member) => parameterNamesOf(member).length).values()].flatMap((group) => {
      const hasAlias = group.some(
        (member) => member.sourceClass !== undefined && parameterNamesOf(member).some((name) => this.isAlias(name)),
      );
      return hasAlias
        ? [group]
        : [...groupBy(group, (member) => parameterNamesOf(member).map(plainNameOf).join()).values()];
    });
  }

  private isAlias(name: string): boolean {
    return this.projectAliases.has(name) || this.solution.unitsWith(Fact.Alias, name).length > 0;
  }
}

/** A tie is reported at a member in source. */
function spansClasses(group: readonly Written[]): boolean {
  return new Set(group.map(({ sourceClass }) => sourceClass)).size > 1;
}

function libraryExtensionsNamed(name: string, library: Library): Written[] {
  return (library.extensionHosts().get(name) ?? []).flatMap(({ namespace, key }) => {
    const { members = [], blocks = [] } = library.type(namespace, key) ?? {};
    const named = (all: readonly MemberDeclaration[]): MemberDeclaration[] => all.filter((each) => each.name === name);
    return [
      ...named(members)
        .filter(isClassicExtension)
        .map((declaration) => ({ declaration })),
      ...blocks.flatMap((block) => named(block.members).map((declaration) => ({ declaration, block }))),
    ];
  });
}

const parameterNames = new WeakMap<MemberDeclaration, readonly string[]>();

/** The outermost name in the type of the receiver and of each parameter. It is empty for a type parameter. */
function parameterNamesOf({ declaration, block }: Written): readonly string[] {
  return getOrAdd(parameterNames, declaration, () => {
    const typeParameters = [...(block?.typeParameters ?? []), ...(declaration.typeParameters ?? [])];
    const nameOf = (syntax: TypeSyntax): string => {
      if (syntax.kind === 'nullable') return nameOf(syntax.element);
      if (syntax.kind !== 'name') return syntax.kind === 'tuple' ? 'ValueTuple' : syntax.kind;
      const { name = '', args: [first] = [] } = syntax.segments.at(-1) ?? {};
      if (name === 'Nullable' && first) return nameOf(first);
      const isSimple = syntax.alias === undefined && syntax.segments.length === 1 && !first;
      return isSimple && typeParameters.some((each) => each.name === name) ? '' : name;
    };
    return [...(block ? [block.receiver] : []), ...(declaration.parameters ?? [])].map(({ type }) =>
      nameOf(parseType(type)),
    );
  });
}

function plainNameOf(name: string): string {
  return KEYWORD_TYPES.get(name === 'dynamic' ? 'object' : name) ?? name;
}
