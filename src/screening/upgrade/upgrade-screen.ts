import { getOrAdd, groupBy, inOnlyOne } from '../../core/collections';
import { Fact } from '../../core/facts';
import { type Memo, noteRead, remember } from '../../core/reads';
import type { TypeDeclaration, TypeText } from '../../declarations/model';
import { type Contents, contentsOf, isClassicExtension } from '../../declarations/plain';
import type { SourceUnit } from '../../declarations/source-unit';
import type { Library } from '../../metadata/library';
import type { SourceAssembly } from '../../symbols/source-assembly';
import type { SourceProject } from '../../symbols/source-index';
import { simpleNameOf } from '../../symbols/type-syntax';
import { wordsIn } from '../name-edges';
import { LanguageChange, OLDEST_SCREENED_LANGUAGE } from './language-changes';
import { affectedMembersOf, compareLibraries, type LibraryChange } from './library-changes';
import { type DeclaredMember, isSpan, membersOf, type Suspect, Suspects } from './suspects';

/** A project's declarations, with nothing resolved. */
interface Outline {
  readonly membersByName: ReadonlyMap<string, readonly DeclaredMember[]>;
  /** The words in its base lists and constraints. */
  readonly inherited: ReadonlySet<string>;
  readonly aliases: ReadonlyMap<string, readonly TypeText[]>;
}

const outlines = new WeakMap<SourceProject, Outline>();
const libraryChanges = new WeakMap<Library, Map<string, LibraryChange>>();

/** Says which names may have other candidates, or another best one, after a project's upgrade. */
export class UpgradeScreen {
  private readonly byName = new Map<string, Memo<readonly Suspect[]>>();
  private readonly mentioned = new Map<string, boolean>();
  private readonly language: LanguageChange;
  private readonly outlines: readonly Outline[];
  private readonly lists: readonly Suspects[];
  /** The words for the types that other values convert to. */
  private readonly conversionTargets: Set<string>;

  /** Undefined when any name may change. */
  static between(before: SourceAssembly, after: SourceAssembly): UpgradeScreen | undefined {
    // The answers come from plain declarations, and from all of them.
    noteRead(Fact.AllDeclarations);
    const importsOf = ({ index }: SourceAssembly): string[] => index.globalUsings.map((each) => JSON.stringify(each));
    const isScreenable =
      (before.languageVersion >= OLDEST_SCREENED_LANGUAGE || before.languageVersion === after.languageVersion) &&
      inOnlyOne(importsOf(before), importsOf(after)).length === 0;
    return isScreenable ? new UpgradeScreen(before, after) : undefined;
  }

  private constructor(
    private readonly before: SourceAssembly,
    private readonly after: SourceAssembly,
  ) {
    this.language = new LanguageChange(before.languageVersion, after.languageVersion);
    this.outlines = after.visibleSources.map(({ project }) => getOrAdd(outlines, project, () => outlineOf(project)));
    const libraries = libraryChangeOf(before.project.input.libraries, after.project.input.libraries);
    this.conversionTargets = new Set(libraries.conversionTargets);
    this.lists = [
      libraries.suspects,
      this.compareSources(),
      ...after.project.input.libraries.map((library) => affectedMembersOf(library, this.language)),
    ].filter(({ byName }) => byName.size > 0);
    this.addIndirectTargets();
  }

  suspectsNamed(name: string): readonly Suspect[] {
    return remember(this.byName, name, () => {
      const isDeclared =
        this.lists.some(({ byName }) => byName.has(name)) ||
        this.outlines.some(({ membersByName }) => membersByName.has(name));
      return isDeclared ? this.findSuspects(name) : [];
    });
  }

  /** Whether an extension property has this name today. */
  namesProperty(name: string): boolean {
    return this.before.extensionsNamed(name).some(({ kind }) => kind === 'property');
  }

  isAlias(name: string): boolean {
    return this.outlines.some(({ aliases }) => aliases.has(name));
  }

  private findSuspects(name: string): Suspect[] {
    const hosts = [...this.before.extensionHosts(name), ...this.after.extensionHosts(name)];
    const hasLibraryExtension = hosts.some(({ assembly }) => assembly.origin !== 'source');
    const all = [...this.lists, this.affectedInSource(name, hasLibraryExtension)]
      .flatMap(({ byName }) => byName.get(name) ?? [])
      .filter(({ needsExtension }) => !needsExtension || hosts.length > 0);
    if (hosts.some(({ assembly }) => assembly.origin !== 'framework'))
      return all.map((suspect) => ({ ...suspect, commonResult: undefined }));
    const hasOneClass = hosts.every(({ fullName }) => fullName === hosts[0]!.fullName);
    const allReturn = (result?: TypeText): boolean =>
      hosts.every((host) => host.extensionsNamed(name).every(({ declaration }) => declaration.type === result));
    return all
      .filter(({ needsOtherClass }) => !needsOtherClass || !hasOneClass)
      .filter(({ loneInterface }) => loneInterface === undefined || this.mayBeImplemented(loneInterface))
      .map((suspect) =>
        suspect.isExtension && !allReturn(suspect.commonResult) ? { ...suspect, commonResult: undefined } : suspect,
      );
  }

  /** All the members of a file that `#if` or the project file treats differently are suspects. */
  private compareSources(): Suspects {
    const unitsOf = ({ visibleSources }: SourceAssembly): Set<SourceUnit> =>
      new Set(visibleSources.flatMap(({ project }) => project.input.units));
    const [old, now] = [unitsOf(this.before), unitsOf(this.after)];
    const typesOnlyIn = (own: Set<SourceUnit>, other: Set<SourceUnit>): TypeDeclaration[] =>
      [...own].flatMap((unit) => (other.has(unit) ? [] : contentsOf(unit.declarations.root).types));
    const sides = [typesOnlyIn(old, now), typesOnlyIn(now, old)] as const;
    const suspects = new Suspects();
    for (const each of sides.flat().flatMap(membersOf)) suspects.add(each);
    for (const conversion of inOnlyOne(sides[0].flatMap(conversionsOf), sides[1].flatMap(conversionsOf)))
      this.conversionTargets.add(simpleNameOf(conversion.slice(conversion.indexOf('\n') + 1)) ?? '');
    return suspects;
  }

  /** A value that converts to a span converts to an alias of it, and by an operator to what takes one. */
  private addIndirectTargets(): void {
    const isTarget = (text: TypeText): boolean =>
      this.isConversionTarget(text) || (this.language.addsSpanConversions && isSpan(text));
    for (const { aliases, membersByName } of this.outlines) {
      for (const [alias, targets] of aliases) if (targets.some(isTarget)) this.conversionTargets.add(alias);
      for (const { owner, member } of membersByName.get('op_Implicit') ?? [])
        if (member.parameters?.some(({ type }) => isTarget(type))) this.conversionTargets.add(owner.name);
    }
  }

  /** Libraries are taken to work with themselves, so a type's new interface counts only for members in source. */
  private affectedInSource(name: string, hasLibraryExtension: boolean): Suspects {
    const members = this.outlines.flatMap(({ membersByName }) => membersByName.get(name) ?? []);
    const isOverloaded = members.length > 1 || hasLibraryExtension;
    const suspects = new Suspects();
    for (const each of members) {
      const { owner, block, member } = each;
      const meetsLibrary = hasLibraryExtension && (block !== undefined || isClassicExtension(member));
      const takesMore = (isOverloaded || owner.bases) && inputsOf(each).some((text) => this.isConversionTarget(text));
      if (meetsLibrary || takesMore || this.language.affects(each)) suspects.add(each);
    }
    return suspects;
  }

  private isConversionTarget(text: TypeText): boolean {
    for (const target of this.conversionTargets)
      if (text.includes(target) && wordsIn(text).includes(target)) return true;
    return false;
  }

  private mayBeImplemented(name: string): boolean {
    return getOrAdd(
      this.mentioned,
      name,
      () =>
        this.outlines.some(({ inherited }) => inherited.has(name)) ||
        this.after.project.input.libraries.some((each) => !each.isFramework && (each.mayMention?.(name) ?? true)),
    );
  }
}

/** Most projects of a solution exchange the same libraries. */
function libraryChangeOf(before: readonly Library[], after: readonly Library[]): LibraryChange {
  const removed = before.filter((library) => !after.includes(library));
  const added = after.filter((library) => !before.includes(library));
  const [first] = [...removed, ...added];
  if (!first) return compareLibraries([], []);
  const key = [removed, added].map((libraries) => libraries.map(({ id }) => id).join()).join('\n');
  const changes = getOrAdd(libraryChanges, first, () => new Map<string, LibraryChange>());
  return getOrAdd(changes, key, () => compareLibraries(removed, added));
}

function outlineOf({ input: { units, compilation } }: SourceProject): Outline {
  const contents: Contents[] = units.map(({ declarations }) => contentsOf(declarations.root));
  const types = contents.flatMap((each) => each.types);
  const members = types.flatMap(membersOf);
  const generics = [...types, ...members.flatMap(({ block, member }) => (block ? [block, member] : member))];
  const inherited = [...types.flatMap(({ bases }) => bases ?? []), ...generics.flatMap(constraintsOf)];
  const aliases = new Map<string, TypeText[]>();
  for (const { alias, target } of [...compilation.globalUsings, ...contents.flatMap(({ usings }) => usings)])
    if (alias !== undefined) getOrAdd(aliases, alias, () => []).push(target);
  return {
    membersByName: groupBy(members, ({ member }) => member.name),
    inherited: new Set(inherited.flatMap(wordsIn)),
    aliases,
  };
}

function constraintsOf({ typeParameters }: Pick<TypeDeclaration, 'typeParameters'>): TypeText[] {
  return typeParameters?.flatMap(({ constraints }) => constraints ?? []) ?? [];
}

/** The types that decide whether a member takes an argument. */
function inputsOf({ block, member }: DeclaredMember): TypeText[] {
  const own = [...(member.parameters?.map(({ type }) => type) ?? []), ...constraintsOf(member)];
  return block ? [...own, block.receiver.type, ...constraintsOf(block)] : own;
}

/** Each entry is what converts, a line end, and what it converts to. */
function conversionsOf({ name, bases = [], members }: TypeDeclaration): string[] {
  const operators = members.filter(({ kind }) => kind === 'conversion');
  return [
    ...bases.map((base) => `${name}\n${base}`),
    ...operators.map(({ parameters, type }) => `${parameters?.[0]?.type}\n${type}`),
  ];
}
