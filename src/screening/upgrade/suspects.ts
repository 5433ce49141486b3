import { getOrAdd } from '../../core/collections';
import {
  type ExtensionBlockDeclaration,
  type MemberDeclaration,
  Modifier,
  type TypeDeclaration,
  type TypeText,
} from '../../declarations/model';
import { isClassicExtension } from '../../declarations/plain';

export interface DeclaredMember {
  readonly owner: TypeDeclaration;
  readonly block?: ExtensionBlockDeclaration;
  readonly member: MemberDeclaration;
}

/** A way to use a member that an upgrade adds, removes or judges differently. */
export interface Suspect {
  /** How many arguments a call has. Absent for a member that is no method. */
  readonly argumentCounts?: readonly [least: number, most: number];
  /** For a static member that no other type inherits: its type's name, which must stand before any dot. */
  readonly qualifier?: string;
  /** It matters only where an extension has its name. */
  readonly needsExtension?: boolean;
  /** It extends the interface of this name, and no framework type implements that. */
  readonly loneInterface?: string;
  /** It is a framework's extension, and matters only where another class has one of its name. */
  readonly needsOtherClass?: boolean;
  /**
   * It is a framework's, and its overloads all have this result. A call that moves among such members is reported only
   * in an expression tree.
   */
  readonly commonResult?: TypeText;
  /** It is the use of an extension on a value. */
  readonly isExtension?: boolean;
  /** It extends a span, which no delegate can hold. */
  readonly needsCall?: boolean;
}

type Limits = Pick<Suspect, 'needsExtension' | 'loneInterface' | 'needsOtherClass' | 'commonResult'>;

const FINAL = Modifier.Sealed | Modifier.Static;

export class Suspects {
  readonly byName = new Map<string, Suspect[]>();

  add({ owner, block, member }: DeclaredMember, limits: Limits = {}): void {
    const { kind, name, modifiers, parameters = [] } = member;
    const list = getOrAdd(this.byName, name, () => []);
    const isInherited = owner.kind === 'interface' || (owner.kind === 'class' && !(owner.modifiers & FINAL));
    const qualifier = isInherited ? undefined : owner.name;
    const least = parameters.filter(({ isOptional, isParams }) => !isOptional && !isParams).length;
    const most = parameters.at(-1)?.isParams ? Infinity : parameters.length;
    // The static form of an extension has its receiver as one more argument.
    if (kind !== 'method') list.push({ needsExtension: limits.needsExtension });
    else if (block) list.push({ argumentCounts: [least, most + 1] });
    else if (isClassicExtension(member))
      list.push(
        { ...limits, argumentCounts: [least - 1, most - 1], isExtension: true, needsCall: isSpan(parameters[0]!.type) },
        { argumentCounts: [least, most], qualifier },
      );
    else
      list.push({
        commonResult: limits.commonResult,
        argumentCounts: [least, most],
        qualifier: modifiers & Modifier.Static ? qualifier : undefined,
      });
  }
}

/** With those of its blocks, without those of nested types. */
export function membersOf(owner: TypeDeclaration): DeclaredMember[] {
  return [
    ...owner.members.map((member) => ({ owner, member })),
    ...(owner.blocks?.flatMap((block) => block.members.map((member) => ({ owner, block, member }))) ?? []),
  ];
}

export function isSpan(type: TypeText): boolean {
  return /\b(ReadOnly)?Span\s*</.test(type);
}

export function commonResultOf({ owner, member }: DeclaredMember): TypeText | undefined {
  return owner.members.every(({ name, type }) => name !== member.name || type === member.type)
    ? member.type
    : undefined;
}
