import { getOrAdd, groupBy } from '../core/collections';
import { Fact, type FactKind } from '../core/facts';
import { type Memo, memoOf, noteRead, recall, unfinished } from '../core/reads';
import type { Location } from '../core/span';
import {
  type AttributeDeclaration,
  Modifier,
  type ParameterDeclaration,
  type SourceTypeDeclaration,
  type TypeDeclaration,
  type TypeKind,
  typeKey,
} from '../declarations/model';
import { keyOf, qualify } from '../declarations/plain';
import { type Accessibility, accessibilityOf } from './accessibility';
import type { Assembly } from './assembly';
import type { FileModel } from './file-model';
import { ancestorsOf, type Bases, resolveBases } from './hierarchy';
import {
  type BlockSymbol,
  type ExtensionMember,
  isExtensionMember,
  isSourceMember,
  type MemberSymbol,
  MetadataBlock,
  MetadataMember,
  SourceBlock,
  SourceMember,
  SynthesizedMember,
} from './member-symbol';
import type { Scope } from './scope';
import { synthesizedMembers } from './synthesized-members';
import { TypeParameter } from './type-parameter';
import type { NamedType } from './types';

export interface SourcePart {
  readonly declaration: SourceTypeDeclaration;
  readonly file: FileModel;
  outerScope(): Scope;
}

export interface MetadataPart {
  readonly declaration: TypeDeclaration;
  readonly file?: undefined;
  outerScope(): Scope;
}

/** One declaration of a type. */
export type TypePart = SourcePart | MetadataPart;

const NO_MEMBERS: readonly never[] = [];
const RESOLVING = unfinished<Bases>({ interfaces: [], isBaseClassKnown: false, areInterfacesKnown: false });
let nextId = 0;

/** A type's definition, with all its partial declarations. Everything is worked out on first use. */
export class TypeSymbol {
  /** For cache keys only: it depends on the order of evaluation. */
  readonly id = nextId++;
  readonly name: string;
  /** As in metadata: ``System.Collections.Generic.List`1+Enumerator``. */
  readonly fullName: string;
  readonly kind: TypeKind;
  readonly modifiers: number;
  readonly accessibility: Accessibility;
  readonly hasBaseList: boolean;
  readonly primaryParameters?: readonly ParameterDeclaration[];
  readonly typeParameters: readonly TypeParameter[];
  readonly allTypeParameters: readonly TypeParameter[];
  /** The type as its own code sees it. */
  readonly type: NamedType;
  private resolvedBases?: Memo<Bases>;
  private scopes?: Map<TypePart, Scope>;
  private partsByPath?: ReadonlyMap<string, readonly SourcePart[]>;
  private allAttributes?: readonly AttributeDeclaration[];
  private allMembers?: readonly MemberSymbol[];
  private allBlocks?: readonly BlockSymbol[];
  private named?: Map<string, MemberSymbol[]>;
  private namedExtensions?: Map<string, ExtensionMember[]>;
  private byFile?: Map<FileModel, SourceMember[]>;
  private nestedByKey?: Map<string, TypeSymbol>;

  constructor(
    readonly assembly: Assembly,
    readonly namespace: string,
    readonly outer: TypeSymbol | undefined,
    readonly parts: readonly TypePart[],
  ) {
    const { name, kind, typeParameters = [] } = parts[0]!.declaration;
    const key = typeKey(name, typeParameters.length);
    this.name = name;
    this.kind = kind;
    this.fullName = outer ? `${outer.fullName}+${key}` : qualify(namespace, key);
    this.modifiers = parts.reduce((all, part) => all | part.declaration.modifiers, 0);
    this.hasBaseList = parts.some(({ declaration }) => declaration.bases);
    this.primaryParameters = parts.find(({ declaration }) => declaration.primaryParameters)?.declaration
      .primaryParameters;
    this.accessibility = accessibilityOf(this.modifiers, outer ? outer.defaultAccessibility : 'internal');
    this.typeParameters = typeParameters.map((first, index) => {
      const part = parts.find((each) => each.declaration.typeParameters?.[index]?.constraints) ?? parts[0]!;
      return new TypeParameter(part.declaration.typeParameters?.[index] ?? first, () => this.headerScope(part));
    });
    this.allTypeParameters = [...(outer?.allTypeParameters ?? []), ...this.typeParameters];
    this.type = { kind: 'named', definition: this, args: this.allTypeParameters };
  }

  /** See `typeKey`. */
  get key(): string {
    return typeKey(this.name, this.typeParameters.length);
  }

  /** What a member has when it states none. */
  get defaultAccessibility(): Accessibility {
    return this.kind === 'interface' || this.kind === 'enum' ? 'public' : 'private';
  }

  has(modifier: number): boolean {
    return (this.modifiers & modifier) !== 0;
  }

  get isSealed(): boolean {
    return this.kind === 'class' ? this.has(Modifier.Sealed | Modifier.Static) : this.kind !== 'interface';
  }

  get canHostExtensions(): boolean {
    const isStatic = this.has(Modifier.Static) || this.assembly.origin !== 'source';
    return this.kind === 'class' && isStatic && !this.outer && this.typeParameters.length === 0;
  }

  get attributes(): readonly AttributeDeclaration[] {
    return (this.allAttributes ??= this.parts.flatMap((part) => part.declaration.attributes ?? []));
  }

  /** Empty for a type from metadata. */
  get sourceParts(): SourcePart[] {
    return this.parts.filter((part) => part.file !== undefined);
  }

  /** A partial class may have a thousand parts. */
  partsIn(path: string): readonly SourcePart[] {
    if (this.assembly.origin !== 'source') return NO_MEMBERS;
    return (this.partsByPath ??= groupBy(this.sourceParts, ({ file }) => file.path)).get(path) ?? NO_MEMBERS;
  }

  /** The name in its first declaration. */
  get location(): Location | undefined {
    const { file, declaration } = this.parts[0]!;
    return file?.locationOfName(declaration.range);
  }

  get bases(): Bases {
    if (!this.resolvedBases) {
      this.resolvedBases = RESOLVING;
      this.resolvedBases = memoOf(() => resolveBases(this));
    }
    return recall(this.resolvedBases);
  }

  get isResolvingBases(): boolean {
    return this.resolvedBases === RESOLVING;
  }

  /** True for the type itself. */
  derivesFrom(other: TypeSymbol): boolean {
    return this === other || ancestorsOf(this.type).types.some(({ definition }) => definition === other);
  }

  /** The scope of a part's base list and constraints. */
  headerScope(part: TypePart): Scope {
    const body = this.bodyScope(part);
    return body.parent ?? body;
  }

  bodyScope(part: TypePart): Scope {
    const { typeParameters } = this;
    return getOrAdd((this.scopes ??= new Map()), part, () =>
      (typeParameters.length > 0 ? part.outerScope().enter({ typeParameters }) : part.outerScope()).enter({
        type: this,
        typeParameters,
      }),
    );
  }

  /** The members that it declares, with the synthesized ones, but without those of its blocks. */
  get members(): readonly MemberSymbol[] {
    this.note(Fact.Contents, this.name);
    return this.ownMembers;
  }

  get blocks(): readonly BlockSymbol[] {
    this.note(Fact.Contents, this.name);
    return this.ownBlocks;
  }

  /** The members written in one file, those of blocks included. */
  membersIn(file: FileModel): readonly SourceMember[] {
    this.note(Fact.Declarations, file.path);
    this.byFile ??= groupBy(this.membersWithBlocks.filter(isSourceMember), (member) => member.file);
    return this.byFile.get(file) ?? NO_MEMBERS;
  }

  /** The declared members that lookup can find. */
  membersNamed(name: string): readonly MemberSymbol[] {
    this.note(Fact.Member, this.name, name);
    this.named ??= groupBy(
      this.ownMembers.filter((member) => member.isFoundByName),
      (member) => member.name,
    );
    return this.named.get(name) ?? NO_MEMBERS;
  }

  extensionsNamed(name: string): readonly ExtensionMember[] {
    if (!this.canHostExtensions) return NO_MEMBERS;
    this.note(Fact.Member, this.name, name);
    this.namedExtensions ??= groupBy(
      this.membersWithBlocks.filter(isExtensionMember).filter((each) => each.isFoundByName),
      (member) => member.name,
    );
    return this.namedExtensions.get(name) ?? NO_MEMBERS;
  }

  get nestedTypes(): TypeSymbol[] {
    this.note(Fact.Contents, this.name);
    return [...this.ownNestedTypes.values()];
  }

  /** See `typeKey`. */
  nestedType(key: string): TypeSymbol | undefined {
    this.note(Fact.Type, key, this.name);
    return this.ownNestedTypes.get(key);
  }

  /** This type and those inside it, at any depth. */
  withNestedTypes(): TypeSymbol[] {
    return [this, ...this.nestedTypes.flatMap((nested) => nested.withNestedTypes())];
  }

  /** A library's types change only with the library, which outdates every result. */
  private note(kind: FactKind, name: string, detail?: string): void {
    if (this.assembly.origin === 'source') noteRead(kind, name, detail);
  }

  private get ownMembers(): readonly MemberSymbol[] {
    return (this.allMembers ??= this.parts.flatMap((part): MemberSymbol[] =>
      part.file
        ? [
            ...part.declaration.members.map((each) => new SourceMember(this, part, each)),
            ...synthesizedMembers(this, part).map((each) => new SynthesizedMember(this, part, each)),
          ]
        : part.declaration.members.map((each) => new MetadataMember(this, part, each)),
    ));
  }

  private get ownBlocks(): readonly BlockSymbol[] {
    return (this.allBlocks ??= this.parts.flatMap(
      (part): BlockSymbol[] =>
        (part.file
          ? part.declaration.blocks?.map((block) => new SourceBlock(this, part, block))
          : part.declaration.blocks?.map((block) => new MetadataBlock(this, part, block))) ?? [],
    ));
  }

  private get membersWithBlocks(): MemberSymbol[] {
    return [...this.ownMembers, ...this.ownBlocks.flatMap((block) => block.members)];
  }

  private get ownNestedTypes(): ReadonlyMap<string, TypeSymbol> {
    if (this.nestedByKey) return this.nestedByKey;
    const parts = this.parts.flatMap((part): TypePart[] => {
      const outerScope = (): Scope => this.bodyScope(part);
      return (
        (part.file
          ? part.declaration.nested?.map((declaration) => ({ declaration, file: part.file, outerScope }))
          : part.declaration.nested?.map((declaration) => ({ declaration, outerScope }))) ?? []
      );
    });
    this.nestedByKey = new Map();
    for (const [key, group] of groupBy(parts, ({ declaration }) => keyOf(declaration)))
      this.nestedByKey.set(key, new TypeSymbol(this.assembly, this.namespace, this, group));
    return this.nestedByKey;
  }
}
