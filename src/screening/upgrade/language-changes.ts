import type { ParameterDeclaration, TypeText } from '../../declarations/model';
import type { PlainMember } from './plain-members';
import { isPlainValue, isSpan, outerNameOf, plainElementOf } from './type-words';

/** What the text of a use says about its arguments. */
export interface ArgumentSigns {
  /** False where it may be a method group. */
  readonly isCall: boolean;
  readonly mayBeNamed: boolean;
  readonly mayHaveRef: boolean;
  /** Such as `null`, `0` or `[]`. */
  readonly mayBeUntyped: boolean;
  /** A lambda or a method group. */
  readonly mayHaveFunction: () => boolean;
  /** The keyword of each one's type, if all are literals. */
  readonly literalTypes?: readonly string[];
}

export const ANY_ARGUMENTS: ArgumentSigns = {
  isCall: false,
  mayBeNamed: true,
  mayHaveRef: true,
  mayBeUntyped: true,
  mayHaveFunction: () => true,
};

/** A lambda's own type converts to these. */
const FUNCTION_BASES = /^(Object|dynamic|(Multicast)?Delegate|LambdaExpression|ICloneable|ISerializable)$/;

/** The members whose calls overload resolution judges differently between two versions of C#. */
export class LanguageChange {
  /** This also brings the members of extension blocks, and the keyword `field`. */
  readonly addsSpanConversions: boolean;
  private readonly addsFunctionTypes: boolean;
  private readonly relaxesIn: boolean;
  private readonly addsParamsCollections: boolean;

  constructor(from: number, to: number) {
    const crosses = (version: number): boolean => from < version !== to < version;
    this.addsFunctionTypes = crosses(10);
    this.relaxesIn = crosses(12);
    this.addsParamsCollections = crosses(13);
    this.addsSpanConversions = crosses(14);
  }

  /** Whether a member may take a use from one of `rivals`, which does not go to it today. */
  favours(member: PlainMember, rivals: readonly PlainMember[], signs: ArgumentSigns): boolean {
    const { parameters, block, receiver } = member;
    if (this.addsSpanConversions) {
      if (block || (receiver && isSpan(receiver.type) && plainElementOf(receiver.type) === undefined)) return true;
      if (parameters.some(({ type }, index) => isSpan(type) && hasSpanRival(type, index, rivals, signs))) return true;
    }
    if (this.relaxesIn && signs.mayHaveRef && parameters.some(({ refKind }) => refKind === 'in')) return true;
    if (this.addsParamsCollections && (member.hasPriority || parameters.some(isParamsCollection))) return true;
    return (
      this.addsFunctionTypes && parameters.some((each) => takesAnyFunction(each, member)) && signs.mayHaveFunction()
    );
  }

  /** Whether a member may lose a use with no rival being better: a `string[]` no longer converts to `Span<object>`. */
  hinders({ parameters, hasPriority }: PlainMember): boolean {
    if (this.addsParamsCollections && hasPriority) return true;
    return (
      this.addsSpanConversions &&
      parameters.some(({ type }) => outerNameOf(type) === 'Span' && plainElementOf(type) === undefined)
    );
  }
}

/**
 * C# 13 converts arrays and strings to a span of plain values too, by an operator. A method that takes one can only be
 * ranked anew, against an overload that takes such an argument less than exactly.
 */
function hasSpanRival(span: TypeText, index: number, rivals: readonly PlainMember[], signs: ArgumentSigns): boolean {
  const element = plainElementOf(span);
  const isRival = ({ type: written }: ParameterDeclaration): boolean => {
    const type = written.replace(/\?$/, '');
    if (type === span || isPlainValue(type)) return false;
    if (element === undefined) return true;
    return type !== 'string' && type !== `${element}[]` && (plainElementOf(type) ?? element) === element;
  };
  return rivals.some(({ parameters }) =>
    parameters.some((each, position) => (position === index || each.isParams || signs.mayBeNamed) && isRival(each)),
  );
}

export function isParamsCollection({ isParams, type }: ParameterDeclaration): boolean {
  return isParams === true && outerNameOf(type) !== 'Array';
}

function takesAnyFunction({ type, isParams }: ParameterDeclaration, member: PlainMember): boolean {
  const text = isParams ? type.replace(/\[\]\??$/, '') : type;
  const name = outerNameOf(text);
  return FUNCTION_BASES.test(name) || (name === 'Expression' && !text.includes('<')) || member.isTypeParameter(name);
}
