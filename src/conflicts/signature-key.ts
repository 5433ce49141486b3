import { type Memo, remember } from '../core/reads';
import type { ExtensionMember, Parameter } from '../symbols/member-symbol';
import type { TypeParameter } from '../symbols/type-parameter';
import { isFullyKnown, isObject, type Type } from '../symbols/types';

/** What a use can tell about an extension member, as text that is the same in every compilation. */
export interface SignatureKey {
  /** The name, the receiver and whether it is static: a property ties with anything that shares this. */
  readonly receiver: string;
  readonly whole: string;
  /** In the order in which the signature mentions them, so that equal keys pair them up. */
  readonly typeParameters: readonly TypeParameter[];
}

const keys = new WeakMap<ExtensionMember, Memo<SignatureKey | undefined>>();

/** `undefined` when a type in the signature is unknown. */
export function signatureKeyOf(member: ExtensionMember): SignatureKey | undefined {
  return remember(keys, member, () => {
    const { receiver, parameters, typeParameters, isStatic } = member.extension;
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
      const { fullName, accessibility, parts } = type.definition;
      const declaringFile = parts[0]?.file;
      const home = declaringFile?.assembly.compilation.projectPath ?? '';
      const file = declaringFile && accessibility === 'file' ? declaringFile.path : '';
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

/** The constraint types of a member's type parameter, as text that is the same in every compilation. */
export function constraintKeysOf(parameter: TypeParameter, { typeParameters }: SignatureKey): string[] {
  return parameter.allConstraintTypes.map((type) => typeKeyOf(type, [...typeParameters]));
}
