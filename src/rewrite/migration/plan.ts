import type { Settings } from '../../config/settings';
import { distinct, getOrAdd, groupBy } from '../../core/collections';
import type { Edit } from '../../core/edit';
import { type Memo, remember } from '../../core/reads';
import type { Location } from '../../core/span';
import { inEveryBuild } from '../../project/model/build-settings';
import { isExternallyVisible } from '../../symbols/accessibility';
import { isSourceMember, type SourceExtension } from '../../symbols/member-symbol';
import type { Solution } from '../../symbols/solution';
import type { SourceAssembly } from '../../symbols/source-assembly';
import type { TypeSymbol } from '../../symbols/type-symbol';
import { blockEdits } from '../blocks/blocks';
import { BuildDiagnostics } from '../hazards/diagnostics';
import { DocfxSites } from '../hazards/docfx';
import type { Move } from '../hazards/fault-conditions';
import { BuildHazards, describeHazards, type Hazard } from '../hazards/hazards';
import { duplicateObstacle, conditionalBlockMembers } from '../obstacles/duplicate-members';
import { textObstacle } from '../obstacles/text-obstacles';
import { trimmingObstacle } from '../obstacles/trimming';
import { mayServeCollectionInitializer, typeObstacle } from '../obstacles/type-obstacles';
import { CodeFile } from '../text/code-file';
import { ClassicMethod } from '../text/method';
import { styleOf } from '../text/style';
import { type ExtensionClass, withViews } from './classes';
import { DescribedHeaders } from './described-headers';
import { languageHazards } from './language-hazards';
import { OtherBuilds } from './other-builds';

export interface Stay {
  readonly name: string;
  readonly location: Location;
  /** Words that follow "it". */
  readonly reason: string;
}

/** What becomes of one class declaration's classic methods. */
export interface Migration {
  readonly movableCount: number;
  readonly stays: readonly Stay[];
  /** The movable methods that the edits leave out, because only they would upset the build, and why. */
  readonly heldBack?: { readonly names: readonly string[]; readonly because: string };
  /** Set when no method can move safely. The edits then move all that can move. */
  readonly unsafeBecause?: string;
  readonly edits: readonly Edit[];
}

interface Candidate {
  readonly method: ClassicMethod;
  readonly views: readonly SourceExtension[];
}

const planners = new WeakMap<Solution, MigrationPlanner>();

/** Undefined when no method can move, or the file does not parse. With `keepsOrder`, only neighbours share a block. */
export function planMigration(
  found: ExtensionClass,
  solution: Solution,
  settings: Settings,
  keepsOrder = false,
): Migration | undefined {
  return getOrAdd(planners, solution, () => new MigrationPlanner(solution, settings)).plan(found, keepsOrder);
}

/** Decides which methods move. A method moves only if it can in every compilation, and under any other symbols. */
class MigrationPlanner {
  private readonly hazards = new Map<SourceAssembly, Memo<readonly BuildHazards[]>>();
  private readonly unseenNames = new Map<TypeSymbol, Memo<ReadonlySet<string>>>();
  private readonly nullableCallers = new Map<SourceAssembly, Memo<boolean>>();
  private readonly otherBuilds = new OtherBuilds();
  private readonly docfx: DocfxSites;
  private readonly describedHeaders = new DescribedHeaders();

  constructor(
    private readonly solution: Solution,
    private readonly settings: Settings,
  ) {
    this.docfx = new DocfxSites(settings);
  }

  plan(found: ExtensionClass, keepsOrder: boolean): Migration | undefined {
    const owners = distinct(found.methods.flat().map(({ owner }) => owner));
    const others = owners.flatMap((owner) => this.otherBuilds.viewOf(owner) ?? []);
    const host = withViews(
      found,
      others.flatMap(({ members }) => members.filter(isSourceMember)),
    );
    const hasErrors = [...owners, ...others].some(({ sourceParts }) =>
      sourceParts.some(({ file }) => file.unit.declarations.syntaxErrorAt !== undefined),
    );
    const file = hasErrors ? undefined : CodeFile.read(host.file.unit.text);
    if (!file) return undefined;

    const stays: Stay[] = [];
    const movable: Candidate[] = [];
    for (const views of host.methods) {
      const { name, location } = views[0]!;
      const method = ClassicMethod.read(file, location.start);
      const reason = method
        ? this.obstacleOf({ method, views }, [...owners, ...others])
        : 'has a directive inside its declaration';
      if (reason) stays.push({ name, location, reason });
      else if (method) movable.push({ method, views });
    }
    if (movable.length === 0) return undefined;
    return { movableCount: movable.length, stays, ...this.choose(host, movable, keepsOrder) };
  }

  private choose(
    host: ExtensionClass,
    movable: readonly Candidate[],
    keepsOrder: boolean,
  ): Omit<Migration, 'movableCount' | 'stays'> {
    const movesOf = ({ method, views }: Candidate): Move[] => views.map((member) => ({ method, member, keepsOrder }));
    const risks = movable.map((each) => this.methodHazards(movesOf(each)));
    const safe = movable.filter((_, index) => risks[index]!.length === 0);
    const language = languageHazards(host, this.solution);
    if (safe.length === 0 || language.length > 0 || this.classHazards(safe.flatMap(movesOf)).length > 0) {
      const unsafeBecause = describeHazards([
        ...language,
        ...this.classHazards(movable.flatMap(movesOf)),
        ...risks.flat(),
      ]);
      return { unsafeBecause, edits: this.editsOf(host, movable, keepsOrder) };
    }
    const names = movable.filter((_, index) => risks[index]!.length > 0).map(({ method }) => method.name);
    const heldBack = names.length > 0 ? { names, because: describeHazards(risks.flat()) } : undefined;
    return { heldBack, edits: this.editsOf(host, safe, keepsOrder) };
  }

  /** Of one method, in each of its compilations. */
  private methodHazards(moves: readonly Move[]): Hazard[] {
    const hazards: Hazard[] = [];
    for (const move of moves) {
      const { member } = move;
      const { assembly } = member.file;
      const users = member.accessibility === 'private' ? [assembly] : this.solution.usersOf(assembly);
      for (const build of this.hazardsOf(assembly)) hazards.push(...build.ofMethod(move));
      for (const build of users.flatMap((user) => this.hazardsOf(user)))
        hazards.push(...build.ofCallers(member, hazards));
      if (isExternallyVisible(member)) hazards.push(...this.docfx.hazardsFor(assembly.compilation, member.file.path));
    }
    return hazards;
  }

  private classHazards(moves: readonly Move[]): Hazard[] {
    return [...groupBy(moves, ({ member }) => member.part).values()].flatMap((group) =>
      this.hazardsOf(group[0]!.member.file.assembly).flatMap((build) => build.ofClass(group)),
    );
  }

  private editsOf(host: ExtensionClass, candidates: readonly Candidate[], keepsOrder: boolean): Edit[] {
    const methods = candidates.map(({ method }) => method);
    const views = host.methods.flat();
    const declarations = distinct(views.map(({ part }) => part.declaration));
    const { file, signature } = methods[0]!;
    const style = styleOf(file, host.range, signature.code[0]!.start, this.settings.editorConfig(host.file.path));
    return blockEdits(methods, { declarations, keepsOrder }, style, (key) =>
      this.describedHeaders.isDescribedElsewhere(key, views),
    );
  }

  private obstacleOf({ method, views }: Candidate, owners: readonly TypeSymbol[]): string | undefined {
    for (const member of [...views, ...this.otherBuilds.variationsOf(views[0]!, owners)]) {
      const reason = typeObstacle(member, method) ?? trimmingObstacle(member, method) ?? duplicateObstacle(member);
      if (reason) return reason;
    }
    if (this.unseenBlockMembers(owners).has(method.name))
      return "has the name of a block's member in code that no known compilation reads";
    if (
      method.name === 'Add' &&
      method.signature.movedCount > 0 &&
      views.some(mayServeCollectionInitializer) &&
      views.some(({ file }) => this.hasNullableCallers(file.assembly))
    ) {
      return 'is a generic Add, which would give collection initializers a false warning CS8620';
    }
    return textObstacle(method, views[0]!.declaration.parameters?.map(({ name }) => name) ?? []);
  }

  private unseenBlockMembers(owners: readonly TypeSymbol[]): ReadonlySet<string> {
    return remember(this.unseenNames, owners[0]!, () => {
      const parts = groupBy(
        owners.flatMap((owner) => owner.sourceParts),
        ({ file }) => file.path,
      );
      return new Set(
        [...parts.values()].flatMap((views) => {
          const model = views[0]!.file;
          const file = /\bextension\s*[(<]/.test(model.unit.text) ? CodeFile.read(model.unit.text) : undefined;
          const seen = new Set(
            views.flatMap(({ declaration: { blocks = [] } }) =>
              blocks.flatMap(({ members }) => members.map(({ range }) => range.nameStart)),
            ),
          );
          return [...(file ? conditionalBlockMembers(file) : [])]
            .filter(([offset]) => !seen.has(offset))
            .map(([, name]) => name);
        }),
      );
    });
  }

  /** A package's callers are not known, and most have nullable analysis on. */
  private hasNullableCallers(assembly: SourceAssembly): boolean {
    return remember(this.nullableCallers, assembly, () => {
      const { isPackage } = assembly.compilation;
      const callers = this.solution.usersOf(assembly);
      const isEnabled = ({ compilation: { kind, properties } }: SourceAssembly): boolean =>
        kind === 'loose' || properties.nullable === null || /enable|warnings/i.test(properties.nullable ?? '');
      return (
        isPackage ||
        callers.some(isEnabled) ||
        callers.some(({ files }) => files.some(({ unit }) => /#\s*nullable\s+enable/.test(unit.text)))
      );
    });
  }

  private hazardsOf(assembly: SourceAssembly): readonly BuildHazards[] {
    return remember(this.hazards, assembly, () =>
      inEveryBuild(assembly.compilation).map(
        (compilation, index) => new BuildHazards(new BuildDiagnostics(compilation, this.settings), assembly, index),
      ),
    );
  }
}
