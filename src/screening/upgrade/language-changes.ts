import type { TypeText } from '../../declarations/model';
import { type DeclaredMember, isSpan } from './suspects';

/** From earlier versions so much changes, with the types of lambdas, that every call is compared. */
export const OLDEST_SCREENED_LANGUAGE = 10;
const PLAIN_VALUE = /^(s?byte|char|bool|u?short|u?int|u?long|float|double|decimal)$/;
/** As libraries write it. In source, overloads may stand in another part of the type. */
const PLAIN_SPAN = /^global::System\.(ReadOnly)?Span<(s?byte|char|bool|u?short|u?int|u?long|float|double|decimal)>$/;

/** The members whose calls overload resolution judges differently between two versions of C#. */
export class LanguageChange {
  /** A library that mentions none of these has no such member. */
  readonly signs: readonly string[];
  readonly addsSpanConversions: boolean;
  private readonly relaxesIn: boolean;
  private readonly addsParamsCollections: boolean;

  constructor(from: number, to: number) {
    const crosses = (version: number): boolean => from < version !== to < version;
    [this.relaxesIn, this.addsParamsCollections, this.addsSpanConversions] = [crosses(12), crosses(13), crosses(14)];
    this.signs = [
      ...(this.relaxesIn ? ['IsReadOnlyAttribute'] : []),
      ...(this.addsParamsCollections ? ['ParamCollectionAttribute', 'OverloadResolutionPriorityAttribute'] : []),
      ...(this.addsSpanConversions ? ['Span', 'ReadOnlySpan', 'ExtensionMarkerAttribute'] : []),
    ];
  }

  affects(declared: DeclaredMember): boolean {
    const { parameters = [], attributes } = declared.member;
    if (this.addsSpanConversions && (declared.block || mayGainSpanCalls(declared))) return true;
    if (this.relaxesIn && parameters.some(({ refKind }) => refKind === 'in')) return true;
    return (
      this.addsParamsCollections &&
      (parameters.some(({ isParams, type }) => isParams && !/\]\??$/.test(type)) ||
        (attributes?.some(({ name }) => name.includes('OverloadResolutionPriority')) ?? false))
    );
  }
}

/**
 * C# 13 converts arrays and strings to a span of plain values too, by an operator. A method that takes one can only be
 * ranked anew, against an overload that takes such an argument less than exactly.
 */
function mayGainSpanCalls({ owner, member }: DeclaredMember): boolean {
  const isRival = (type: TypeText, element: string): boolean =>
    !PLAIN_VALUE.test(type) &&
    type !== 'string' &&
    type !== `${element}[]` &&
    (PLAIN_SPAN.exec(type)?.[2] ?? element) === element;
  return (member.parameters ?? []).some(({ type, isThis }, index) => {
    if (!isSpan(type)) return false;
    const element = PLAIN_SPAN.exec(type)?.[2];
    if (element === undefined || isThis) return true;
    return owner.members.some(({ name, parameters = [] }) => {
      const other =
        name === member.name ? (parameters[index] ?? parameters.find(({ isParams }) => isParams)) : undefined;
      return other !== undefined && other.type !== type && isRival(other.type, element);
    });
  });
}
