import { type Memo, memoOf, recall } from '../core/reads';
import type { Location } from '../core/span';
import {
  type AttributeDeclaration,
  type ExtensionBlockDeclaration,
  type MemberDeclaration,
  type MemberKind,
  Modifier,
  type ParameterDeclaration,
  type SourceBlockDeclaration,
  type SourceMemberDeclaration,
  type SourceRange,
} from '../declarations/model';
import { isClassicExtension } from '../declarations/plain';
import { type Accessibility, accessibilityOf, type Site } from './accessibility';
import type { FileModel } from './file-model';
import { inheritedConstraints } from './member-lookup';
import type { Scope } from './scope';
import type { InheritedConstraints, TypeParameter } from './type-parameter';
import type { SourcePart, TypePart, TypeSymbol } from './type-symbol';
import type { Type } from './types';

export interface Parameter extends Omit<ParameterDeclaration, 'type'> {
  readonly type: Type;
}

/** An extension member in the one shape that classic methods and block members share. */
export interface ExtensionSignature {
  /** The block's, then the member's own. */
  readonly typeParameters: readonly TypeParameter[];
  readonly receiver: Parameter;
  /** Without the receiver. */
  readonly parameters: readonly Parameter[];
  /** It is used on the type, not on an instance. */
  readonly isStatic: boolean;
}

/** A classic extension method, or a member of a block. */
export type ExtensionMember = MemberSymbol & { readonly extension: ExtensionSignature };
export type SourceExtension = SourceMember & ExtensionMember;

export function isExtensionMember<Member extends MemberSymbol>(member: Member): member is Member & ExtensionMember {
  return member.isExtension;
}

export function isSourceMember<Member extends MemberSymbol>(member: Member): member is Member & SourceMember {
  return member instanceof SourceMember;
}

type Declared = ReturnType<Scope['declare']>;

function resolveParameter(declaration: ParameterDeclaration, scope: Scope): Parameter {
  return { ...declaration, type: scope.resolveType(declaration.type) };
}

export abstract class BlockSymbol {
  abstract readonly members: readonly MemberSymbol[];
  private declared?: Declared;

  constructor(
    readonly owner: TypeSymbol,
    readonly part: TypePart,
    readonly declaration: ExtensionBlockDeclaration,
  ) {}

  get scope(): Scope {
    return this.generics.scope;
  }

  get typeParameters(): readonly TypeParameter[] {
    return this.generics.typeParameters;
  }

  get receiver(): Parameter {
    return resolveParameter(this.declaration.receiver, this.scope);
  }

  private get generics(): Declared {
    return (this.declared ??= this.owner.bodyScope(this.part).declare(this.declaration.typeParameters));
  }
}

/** A member of any origin. Only a `SourceMember` has text. */
export abstract class MemberSymbol {
  private declared?: Declared;
  private resolvedParameters?: Memo<readonly Parameter[]>;
  private signature?: Memo<ExtensionSignature>;

  constructor(
    readonly owner: TypeSymbol,
    readonly part: TypePart,
    readonly declaration: MemberDeclaration,
    readonly block?: BlockSymbol,
  ) {}

  get name(): string {
    return this.declaration.name;
  }

  get kind(): MemberKind {
    return this.declaration.kind;
  }

  abstract get file(): FileModel | undefined;

  abstract get location(): Location | undefined;

  get isSynthesized(): boolean {
    return this instanceof SynthesizedMember;
  }

  get attributes(): readonly AttributeDeclaration[] {
    return this.declaration.attributes ?? [];
  }

  has(modifier: number): boolean {
    return (this.declaration.modifiers & modifier) !== 0;
  }

  /** As declared: a classic extension method is static. */
  get isStatic(): boolean {
    return this.has(Modifier.Static | Modifier.Const);
  }

  get accessibility(): Accessibility {
    return accessibilityOf(this.declaration.modifiers, this.owner.defaultAccessibility);
  }

  /** Where its own body stands. */
  get site(): Site {
    return { assembly: this.owner.assembly, type: this.owner, path: this.file?.path };
  }

  /** False for explicit implementations, and for the half of a partial member that repeats the other. */
  get isFoundByName(): boolean {
    return (
      !this.has(Modifier.ExplicitImplementation) &&
      !(this.has(Modifier.Partial) && this.has(Modifier.HasBody | Modifier.Extern))
    );
  }

  get scope(): Scope {
    return this.generics.scope;
  }

  /** Its own, without a block's. */
  get typeParameters(): readonly TypeParameter[] {
    return this.generics.typeParameters;
  }

  /** As declared: with a classic `this` parameter, without a block's receiver. */
  get parameters(): readonly Parameter[] {
    this.resolvedParameters ??= memoOf(
      () => this.declaration.parameters?.map((each) => resolveParameter(each, this.scope)) ?? [],
    );
    return recall(this.resolvedParameters);
  }

  get type(): Type {
    const isEnumMember = this.owner.kind === 'enum' && this.kind === 'field';
    return isEnumMember ? this.owner.type : this.scope.resolveType(this.declaration.type);
  }

  /** It is written as an extension, though perhaps in a type that cannot host one. */
  get isExtension(): boolean {
    return this.block !== undefined || isClassicExtension(this.declaration);
  }

  get extension(): ExtensionSignature | undefined {
    if (!this.signature && !this.isExtension) return undefined;
    return recall((this.signature ??= memoOf(() => this.resolveSignature())));
  }

  private resolveSignature(): ExtensionSignature {
    const { block, typeParameters, parameters, isStatic } = this;
    return block
      ? { typeParameters: [...block.typeParameters, ...typeParameters], receiver: block.receiver, parameters, isStatic }
      : { typeParameters, receiver: parameters[0]!, parameters: parameters.slice(1), isStatic: false };
  }

  private get generics(): Declared {
    if (this.declared) return this.declared;
    const inherits = this.has(Modifier.Override | Modifier.ExplicitImplementation);
    return (this.declared = (this.block?.scope ?? this.owner.bodyScope(this.part)).declare(
      this.declaration.typeParameters,
      inherits ? (index): InheritedConstraints | undefined => inheritedConstraints(this, index) : undefined,
    ));
  }
}

export class MetadataBlock extends BlockSymbol {
  readonly members: readonly MetadataMember[] = this.declaration.members.map(
    (each) => new MetadataMember(this.owner, this.part, each, this),
  );
}

export class MetadataMember extends MemberSymbol {
  get file(): undefined {
    return undefined;
  }

  get location(): undefined {
    return undefined;
  }
}

export class SourceBlock extends BlockSymbol {
  declare readonly part: SourcePart;
  declare readonly declaration: SourceBlockDeclaration;
  readonly members: readonly SourceMember[];

  constructor(owner: TypeSymbol, part: SourcePart, declaration: SourceBlockDeclaration) {
    super(owner, part, declaration);
    this.members = declaration.members.map((each) => new SourceMember(owner, part, each, this));
  }
}

/** A member that is written in a file. */
export class SourceMember extends MemberSymbol {
  declare readonly part: SourcePart;
  declare readonly declaration: SourceMemberDeclaration;
  declare readonly block?: SourceBlock;

  constructor(owner: TypeSymbol, part: SourcePart, declaration: SourceMemberDeclaration, block?: SourceBlock) {
    super(owner, part, declaration, block);
  }

  get file(): FileModel {
    return this.part.file;
  }

  get range(): SourceRange {
    return this.declaration.range;
  }

  /** Its name. */
  get location(): Location {
    return this.file.locationOfName(this.range);
  }
}

/** A member that the compiler adds to a type in source: a record's, a primary constructor, a delegate's `Invoke`. */
export class SynthesizedMember extends MemberSymbol {
  declare readonly part: SourcePart;

  constructor(owner: TypeSymbol, part: SourcePart, declaration: MemberDeclaration) {
    super(owner, part, declaration);
  }

  get file(): FileModel {
    return this.part.file;
  }

  /** Its type's name. */
  get location(): Location {
    return this.file.locationOfName(this.part.declaration.range);
  }
}
