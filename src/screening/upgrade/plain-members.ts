import { distinct, getOrAdd, groupBy } from '../../core/collections';
import {
  type ExtensionBlockDeclaration,
  type MemberDeclaration,
  Modifier,
  type ParameterDeclaration,
  type SourceTypeDeclaration,
  type TypeDeclaration,
  type TypeParameterDeclaration,
  type TypeText,
} from '../../declarations/model';
import { isClassicExtension } from '../../declarations/plain';
import { NameFilter } from './name-filter';
import { OPERATORS, type PlainType } from './type-index';
import { namesIn, outerNameOf } from './type-words';

/** The name under which a delegate's `Invoke` goes when the value itself is called. */
export const INVOCATION = '()';

/** Those that bear on which uses reach a member. */
const TELLING_MODIFIERS =
  Modifier.Public |
  Modifier.Protected |
  Modifier.Internal |
  Modifier.Private |
  Modifier.Static |
  Modifier.Const |
  Modifier.Override;

const ownByType = new WeakMap<TypeDeclaration, ReadonlyMap<string, readonly PlainMember[]>>();
const filtersByType = new WeakMap<TypeDeclaration, NameFilter>();
const extensionsByType = new WeakMap<TypeDeclaration, ReadonlyMap<string, readonly PlainMember[]>>();

/** A member as one kind of use sees it: an extension is one on its receiver, and another in its class. */
export class PlainMember {
  private knownKey?: string;
  private knownInputs?: readonly string[];
  private knownResults?: readonly string[];
  private knownParameterTypes?: readonly string[];
  private knownReceiverName?: string;

  constructor(
    readonly owner: PlainType,
    readonly declaration: MemberDeclaration,
    /** Those that the arguments go to. */
    readonly parameters: readonly ParameterDeclaration[],
    readonly block?: ExtensionBlockDeclaration,
    /** Set where it is used as an extension. */
    readonly receiver?: ParameterDeclaration,
  ) {}

  get isFramework(): boolean {
    return this.owner.origin === 'framework';
  }

  get isGeneric(): boolean {
    return this.typeParameters.length > 0;
  }

  get hasPriority(): boolean {
    return this.priority !== undefined;
  }

  get allowsRefStructs(): boolean {
    return constraintsOf(this.typeParameters).some(isAllowance);
  }

  /** Equal on both sides for a member that takes the same uses, but for the names of its parameters and `allows ref struct`. */
  get key(): string {
    return (this.knownKey ??= this.findKey());
  }

  /** The names of the types that decide whether it takes a use. */
  get inputs(): readonly string[] {
    return (this.knownInputs ??= distinct(
      [...this.allParameters.map(({ type }) => type), ...constraintsOf(this.typeParameters)].flatMap(namesIn),
    ));
  }

  /** The names of the types that a use hands out. */
  get results(): readonly string[] {
    return (this.knownResults ??= [
      ...namesIn(this.declaration.type),
      ...this.parameters.flatMap(({ refKind, type }) => (refKind === 'out' ? namesIn(type) : [])),
    ]);
  }

  /** The names of the types of its parameters. */
  get parameterTypes(): readonly string[] {
    return (this.knownParameterTypes ??= distinct(this.parameters.flatMap(({ type }) => namesIn(type))));
  }

  /** The name of the type that it extends. Empty where that may be any. */
  get receiverName(): string {
    if (this.knownReceiverName !== undefined) return this.knownReceiverName;
    const name = outerNameOf(this.receiver?.type ?? '');
    return (this.knownReceiverName = name === 'Nullable' || this.isTypeParameter(name) ? '' : name);
  }

  isTypeParameter(name: string): boolean {
    return this.typeParameters.some((each) => each.name === name);
  }

  private get typeParameters(): readonly TypeParameterDeclaration[] {
    const own = this.declaration.typeParameters ?? [];
    return this.block?.typeParameters ? [...this.block.typeParameters, ...own] : own;
  }

  /** With the receiver. */
  get allParameters(): readonly ParameterDeclaration[] {
    return this.receiver ? [this.receiver, ...this.parameters] : this.parameters;
  }

  private get priority(): string | undefined {
    return this.declaration.attributes
      ?.find(({ name }) => name.includes('OverloadResolutionPriority'))
      ?.arguments?.join();
  }

  private findKey(): string {
    const { owner, allParameters, priority } = this;
    const { kind, name, modifiers, type, initializer } = this.declaration;
    const parameters = allParameters.map(
      ({ refKind, isParams, isOptional, type }) =>
        `${refKind ?? ''}${isParams ? '*' : ''}${isOptional ? '=' : ''} ${type}`,
    );
    const constraints = this.typeParameters.map((each) => each.constraints?.filter((text) => !isAllowance(text)) ?? []);
    const isInPublicType = this.receiver && (owner.declaration.modifiers & Modifier.Public) !== 0;
    const value = modifiers & Modifier.Const ? initializer : '';
    const head = `${owner.origin} ${owner.fullName} ${isInPublicType} ${kind} ${name} ${modifiers & TELLING_MODIFIERS} ${type}`;
    return `${head} <${constraints.length} ${constraints.join(';')}> (${parameters.join()}) ${priority} ${value}`;
  }
}

export function constraintsOf(typeParameters: readonly TypeParameterDeclaration[] = []): TypeText[] {
  return typeParameters.flatMap(({ constraints }) => constraints ?? []);
}

function isAllowance(constraint: TypeText): boolean {
  return constraint.startsWith('allows ');
}

export function memberFilterOf(owner: PlainType): NameFilter {
  return getOrAdd(filtersByType, owner.declaration, () => NameFilter.of(ownMembersOf(owner).keys()));
}

/** What lookup finds in the type itself, by name. */
export function ownMembersOf(owner: PlainType): ReadonlyMap<string, readonly PlainMember[]> {
  return getOrAdd(ownByType, owner.declaration, () => {
    const { members, blocks = [] } = owner.declaration;
    // Frameworks add and drop overrides, which changes nothing for a caller.
    const hidden = Modifier.ExplicitImplementation | (owner.origin === 'framework' ? Modifier.Override : 0);
    const own = [
      ...members.filter(({ modifiers }) => !(modifiers & hidden)),
      ...synthesizedMembersOf(owner.declaration),
    ];
    const found = byName([
      ...own.map((member) => new PlainMember(owner, member, member.parameters ?? [])),
      ...blocks.flatMap((block) =>
        block.members.map((member) => {
          const receiver = member.modifiers & Modifier.Static ? [] : [block.receiver];
          return new PlainMember(owner, member, [...receiver, ...(member.parameters ?? [])], block);
        }),
      ),
    ]);
    return owner.declaration.kind === 'delegate' ? found.set(INVOCATION, found.get('Invoke') ?? []) : found;
  });
}

export function extensionsOf(owner: PlainType): ReadonlyMap<string, readonly PlainMember[]> {
  return getOrAdd(extensionsByType, owner.declaration, () => {
    const { members, blocks = [] } = owner.declaration;
    return byName([
      ...members.filter(isClassicExtension).map((member) => {
        const [receiver, ...parameters] = member.parameters ?? [];
        return new PlainMember(owner, member, parameters, undefined, receiver);
      }),
      ...blocks.flatMap((block) =>
        block.members.map((member) => new PlainMember(owner, member, member.parameters ?? [], block, block.receiver)),
      ),
    ]);
  });
}

function byName(members: readonly PlainMember[]): Map<string, PlainMember[]> {
  return groupBy(members, ({ declaration: { kind, name } }) => (kind === 'operator' ? OPERATORS : name));
}

/** A class's primary parameters count as properties too, as its code names them in the same way. */
function synthesizedMembersOf(type: TypeDeclaration & Pick<SourceTypeDeclaration, 'invoke'>): MemberDeclaration[] {
  const { invoke, primaryParameters: parameters } = type;
  if (!parameters) return invoke ? [invoke] : [];
  const modifiers = Modifier.Public;
  const outputs = parameters.map((each): ParameterDeclaration => ({ ...each, refKind: 'out' }));
  return [
    ...(invoke ? [invoke] : []),
    { kind: 'constructor', name: '.ctor', modifiers, type: 'void', parameters },
    ...(type.modifiers & Modifier.Record
      ? [{ kind: 'method', name: 'Deconstruct', modifiers, type: 'void', parameters: outputs } as const]
      : []),
    ...parameters.map(({ name, type }): MemberDeclaration => ({ kind: 'property', name, modifiers, type })),
  ];
}
