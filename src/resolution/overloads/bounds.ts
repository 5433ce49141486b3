import { type Answer, both, every } from '../../symbols/answer';
import { ancestorsOf } from '../../symbols/hierarchy';
import type { SourceAssembly } from '../../symbols/source-assembly';
import type { TypeParameter } from '../../symbols/type-parameter';
import {
  areIdentical,
  argumentOf,
  componentsOf,
  containsType,
  isFullyKnown,
  isInterface,
  isReferenceType,
  type NamedType,
  nullableUnderlying,
  tupleElements,
  type Type,
  UNKNOWN,
} from '../../symbols/types';
import {
  arrayInterfaceElement,
  convertsImplicitly,
  READ_ONLY_SPAN,
  SPAN,
  spanElement,
} from '../conversions/type-conversions';

type BoundKind = 'exact' | 'lower' | 'upper';

interface Bound {
  readonly kind: BoundKind;
  readonly type: Type;
}

const MAX_INFERENCE_DEPTH = 50;

/** What type inference has learned about the type parameters that are not fixed yet. */
export class Bounds {
  private readonly bounds: Map<TypeParameter, Bound[]>;

  constructor(
    parameters: readonly TypeParameter[],
    private readonly assembly: SourceAssembly,
  ) {
    this.bounds = new Map(parameters.map((parameter) => [parameter, []]));
  }

  get unfixed(): TypeParameter[] {
    return [...this.bounds.keys()];
  }

  has(parameter: TypeParameter): boolean {
    return Boolean(this.bounds.get(parameter)?.length);
  }

  mentionsUnfixed(type: Type): boolean {
    return containsType(type, (part) => part.kind === 'parameter' && this.bounds.has(part));
  }

  /** Learns from an argument's type `from` and its parameter's type `to`. */
  infer(kind: BoundKind, from: Type, to: Type, depth = 0): void {
    if (to.kind === 'parameter') return void this.bounds.get(to)?.push({ kind, type: from });
    if (!this.mentionsUnfixed(to)) return;
    const next = (nextKind: BoundKind, source: Type, target: Type): void =>
      this.infer(nextKind, source, target, depth + 1);
    if (from.kind === 'unknown' || depth > MAX_INFERENCE_DEPTH)
      return componentsOf(to).forEach((part) => this.infer(kind, UNKNOWN, part));
    const ifReference = (nextKind: BoundKind, source: Type, target: Type): void =>
      next(isReferenceType(source) === false ? 'exact' : nextKind, source, target);

    const elements = this.elementPair(kind, from, to);
    if (elements) return ifReference(argumentOf(to, SPAN) ? 'exact' : kind, ...elements);
    if (from.kind === 'pointer' && to.kind === 'pointer') return next('exact', from.element, to.element);
    const [fromValue, toValue] = [nullableUnderlying(from), nullableUnderlying(to)];
    if (fromValue && toValue) return next(kind, fromValue, toValue);
    const [sources, targets] = [tupleElements(from), tupleElements(to)];
    if (sources && sources.length === targets?.length)
      return sources.forEach((source, index) => next(kind, source, targets[index]!));

    const pair = this.constructedPair(kind, from, to);
    if (pair === 'unknown') return next(kind, UNKNOWN, to);
    pair?.[1].definition.allTypeParameters.forEach(({ declaration: { variance } }, index) => {
      const flipped = kind === 'lower' ? 'upper' : 'lower';
      const nextKind = kind === 'exact' || !variance ? 'exact' : variance === 'out' ? kind : flipped;
      ifReference(nextKind, pair[0].args[index]!, pair[1].args[index]!);
    });
  }

  private elementPair(kind: BoundKind, from: Type, to: Type): [Type, Type] | undefined {
    if (from.kind === 'array' && to.kind === 'array')
      return from.rank === to.rank ? [from.element, to.element] : undefined;
    const vectorElement = (type: Type): Type | undefined =>
      type.kind === 'array' && type.rank === 1 ? type.element : undefined;
    let [source, target] =
      kind === 'upper' ? [arrayInterfaceElement(from), vectorElement(to)] : [vectorElement(from), undefined];
    if (kind === 'lower' && source) target = arrayInterfaceElement(to);
    if (kind !== 'upper' && !target && this.assembly.languageVersion >= 14) {
      source ??= argumentOf(to, READ_ONLY_SPAN) && spanElement(from);
      target = spanElement(to);
    }
    return source && target && [source, target];
  }

  /** Both sides as constructions of one definition, where the derived side has exactly one. */
  private constructedPair(kind: BoundKind, from: Type, to: Type): [NamedType, NamedType] | 'unknown' | undefined {
    if (from.kind === 'named' && to.kind === 'named' && from.definition === to.definition) return [from, to];
    const [derived, base] = kind === 'lower' ? [from, to] : [to, from];
    if (kind === 'exact' || base.kind !== 'named' || base.definition.isSealed) return undefined;
    const ancestors = ancestorsOf(derived, this.assembly);
    const found = ancestors.types.filter(({ definition }) => definition === base.definition);
    if (found.length === 0)
      return (isInterface(base) ? ancestors.areInterfacesKnown : ancestors.areClassesKnown) ? undefined : 'unknown';
    if (!found.slice(1).every((other) => areIdentical(other, found[0]!))) return undefined;
    return kind === 'lower' ? [found[0]!, base] : [base, found[0]!];
  }

  /** The type that the bounds allow, or `undefined` when they allow none. */
  fix(parameter: TypeParameter): Type | undefined {
    const bounds = this.bounds.get(parameter) ?? [];
    this.bounds.delete(parameter);
    const exact = bounds.find(({ kind, type }) => kind === 'exact' && isFullyKnown(type));
    const converts = (from: Type, to: Type): Answer => from === to || convertsImplicitly(from, to, this.assembly);
    const allows = (candidate: Type): Answer =>
      every(bounds, ({ kind, type }) => {
        if (kind === 'exact') return type === candidate || areIdentical(type, candidate);
        return kind === 'lower' ? converts(type, candidate) : converts(candidate, type);
      });
    if (exact) return allows(exact.type) === false ? undefined : exact.type;
    if (bounds.length === 1) return bounds[0]!.type;

    const all = bounds.map(({ type }) => type);
    const candidates = all.filter((type, index) => !all.slice(0, index).some((earlier) => areIdentical(earlier, type)));
    const allowed = candidates.filter((type) => allows(type) !== false);
    const answers = allowed.map((type) =>
      both(
        allows(type),
        every(allowed, (other) => converts(other, type)),
      ),
    );
    if (answers.includes(undefined)) return UNKNOWN;
    return answers.filter(Boolean).length === 1 ? allowed[answers.indexOf(true)] : undefined;
  }
}
