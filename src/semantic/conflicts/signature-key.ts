import { type Memo, remember } from '../../core/reads';
import { type Answer, either, every } from '../answer';
import { inherits } from '../conversions';
import type { MemberSymbol, Parameter } from '../member-symbol';
import type { TypeParameter } from '../type-parameter';
import {
  componentsOf,
  fullNameOf,
  isFullyKnown,
  isInterface,
  isObject,
  type NamedType,
  substitute,
  substitution,
  type Type,
} from '../types';

/** What a use can tell about an extension member, as text that is the same in every compilation. */
export interface SignatureKey {
  /** The name, the receiver and whether it is static: a property ties with anything that shares this. */
  readonly receiver: string;
  readonly whole: string;
  /** In the order in which the signature mentions them, so that equal keys pair them up. */
  readonly typeParameters: readonly TypeParameter[];
}

const keys = new WeakMap<MemberSymbol, Memo<SignatureKey | undefined>>();

/** `undefined` when a type in the signature is unknown. */
export function signatureKeyOf(member: MemberSymbol): SignatureKey | undefined {
  return remember(keys, member, () => {
    const { receiver, parameters, typeParameters, isStatic } = member.extension!;
    if (![receiver, ...parameters].every(({ type }) => isFullyKnown(type))) return undefined;
    const mentioned: TypeParameter[] = [];
    const show = ({ type, refKind }: Parameter): string => `${refKind ?? ''} ${typeKeyOf(type, mentioned)}`;
    // An operator is found through its operands, whichever of their types it extends.
    const extended =
      member.kind === 'operator' && isStatic ? '' : show(isStatic ? { name: '', type: receiver.type } : receiver);
    const receiverKey = `${member.name} ${isStatic} ${extended}`;
    const whole = `${receiverKey} ${member.kind} ${typeParameters.length}(${parameters.map(show).join()})`;
    return { receiver: receiverKey, whole, typeParameters: [...new Set([...mentioned, ...typeParameters])] };
  });
}

function typeKeyOf(type: Type, mentioned: TypeParameter[]): string {
  if (isObject(type)) return 'object';
  switch (type.kind) {
    case 'parameter':
      if (!mentioned.includes(type)) mentioned.push(type);
      return `!${mentioned.indexOf(type)}`;
    case 'named': {
      const {
        fullName,
        parts: [part],
      } = type.definition;
      const home = part!.file?.assembly.compilation.projectPath ?? '';
      const file = type.definition.accessibility === 'file' ? part!.file!.path : '';
      return `${fullName}@${home}${file}<${type.args.map((arg) => typeKeyOf(arg, mentioned)).join()}>`;
    }
    case 'array':
      return `${typeKeyOf(type.element, mentioned)}[${type.rank}]`;
    case 'pointer':
      return `${typeKeyOf(type.element, mentioned)}*`;
    default:
      return type.kind;
  }
}

/** Whether some types meet the constraints of both members. */
export function constraintsOverlap(a: SignatureKey, b: SignatureKey): Answer {
  const shared = a.typeParameters.slice(0, b.typeParameters.length);
  const map = substitution(b.typeParameters, a.typeParameters);
  return every(shared, (first, index) => {
    const second = b.typeParameters[index]!;
    const types = [...first.allConstraintTypes, ...second.allConstraintTypes.map((type) => substitute(type, map))];
    if (types.some(({ kind }) => kind === 'unknown')) return undefined;
    const isStruct = first.isValueType || second.isValueType;
    if (isStruct && (first.isReferenceType || second.isReferenceType)) return false;
    const named = types.filter((type) => type.kind === 'named');
    const classes = named.filter((type) => !isInterface(type));
    // One interface with different arguments is how overloads are told apart on purpose; no type is expected to have both.
    const isSplit = named.some((each) =>
      named.some((other) => fullNameOf(each) === fullNameOf(other) && !mayBeSameType(each, other)),
    );
    return !isSplit && every(classes, (each) => every(named, (other) => canBeBoth(each, other)));
  });
}

function canBeBoth(base: NamedType, other: NamedType): Answer {
  // Enums and delegates cannot add interfaces of their own.
  const isClosed = /^System\.(Enum|(Multicast)?Delegate)$/.test(fullNameOf(base));
  if (isInterface(other)) return !isClosed || inherits(base, other);
  return fullNameOf(base) === fullNameOf(other) || either(inherits(base, other), inherits(other, base));
}

function mayBeSameType(a: Type, b: Type): boolean {
  if (a.kind === 'parameter' || b.kind === 'parameter') return true;
  const others = componentsOf(b);
  return (
    a.kind === b.kind &&
    fullNameOf(a) === fullNameOf(b) &&
    componentsOf(a).every((part, index) => mayBeSameType(part, others[index]!))
  );
}
