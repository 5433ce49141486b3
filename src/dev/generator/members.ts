import type { Random } from './random';
import { anyType, isSpan, isStruct, partsOf, relatedType, replaced, shape, textOf, type TypeShape } from './types';

export interface ParameterPlan {
  readonly type: TypeShape;
  readonly modifier?: 'ref' | 'out' | 'in' | 'ref readonly' | 'params' | 'optional';
}

export type MemberForm = 'method' | 'static method' | 'property' | 'static property' | 'operator' | 'compound operator';

/** A member before it is written as an extension or as the receiver's own. */
export interface MemberPlan {
  readonly form: MemberForm;
  /** An operator's token, or a name. */
  readonly name: string;
  readonly receiver: TypeShape;
  readonly parameters: readonly ParameterPlan[];
  readonly result: TypeShape;
}

/** The same with type parameters in place of some types. */
export interface GenericPlan extends MemberPlan {
  readonly typeParameters: readonly { readonly name: string; readonly constraint?: string }[];
}

const BINARY_OPERATORS = ['+', '-', '*', '%', '&', '^', '<<', '==', '<'];
const UNARY_OPERATORS = ['~', '!', '-', '++'];
const FORMS: readonly MemberForm[] = [
  ...Array<MemberForm>(12).fill('method'),
  'static method',
  'static method',
  'property',
  'property',
  'static property',
  'operator',
  'operator',
];
const OWN_TYPES = ['Animal', 'Dog', 'Puppy', 'IA', 'IB', 'Point', 'Meters'];
const CONSTRAINTS = [
  'class',
  'struct',
  'unmanaged',
  'new()',
  'IA',
  'IB',
  'Animal',
  'Dog',
  'class, IA',
  'struct, Enum',
  'IComparable',
];

export function canHaveOwnMembers({ pattern }: TypeShape): boolean {
  return OWN_TYPES.includes(pattern);
}

export function isComparison(token: string): boolean {
  return token === '==' || token === '<';
}

function anyParameter(random: Random): ParameterPlan {
  return { type: anyType(random, 25) };
}

/** Members of one name with similar signatures, so that they compete. */
export function planFamily(name: string, random: Random): MemberPlan[] {
  const form = random.pick(FORMS);
  const isUnary = random.chance(25);
  const receiver = random.chance(35) ? shape(random.pick(OWN_TYPES)) : anyType(random, 4);
  if (form === 'operator') {
    const token = random.pick(isUnary ? UNARY_OPERATORS : BINARY_OPERATORS);
    const parameters = isUnary ? [] : [{ type: anyType(random, 0) }];
    return random.several(2, 4, () =>
      varyOperator({ form, name: token, receiver, parameters, result: receiver }, random),
    );
  }
  const parameters = form.endsWith('method') ? random.several(0, 2, () => anyParameter(random)) : [];
  const first = { form, name, receiver, parameters, result: anyType(random, 10) };
  return random.several(2, 5, () => varyNamed(first, random));
}

function varyTypes(plan: MemberPlan, random: Random): MemberPlan {
  const receiver = random.chance(35) ? relatedType(plan.receiver, random) : plan.receiver;
  return {
    ...plan,
    receiver,
    parameters: plan.parameters.map((each) => (random.chance(40) ? { type: relatedType(each.type, random) } : each)),
  };
}

function varyOperator(plan: MemberPlan, random: Random): MemberPlan {
  const varied = varyTypes(plan, random);
  const { name, receiver, parameters } = varied;
  if (name === '++') return { ...varied, result: receiver };
  if (isComparison(name)) return { ...varied, result: shape('bool') };
  const isInPlace = parameters.length > 0 && canHaveOwnMembers(receiver) && random.chance(35);
  return isInPlace ? { ...varied, form: 'compound operator', result: shape('void') } : varied;
}

function varyNamed(plan: MemberPlan, random: Random): MemberPlan {
  const { receiver, parameters } = varyTypes(plan, random);
  const form = random.chance(10) ? random.pick(FORMS.filter((each) => each !== 'operator')) : plan.form;
  const result = random.pick([plan.result, receiver, ...parameters.map(({ type }) => type)].flatMap(partsOf));
  return {
    ...plan,
    form,
    receiver,
    result,
    parameters: form.endsWith('method') ? withModifiers(parameters, random) : [],
  };
}

function withModifiers(parameters: readonly ParameterPlan[], random: Random): readonly ParameterPlan[] {
  const last = parameters.at(-1) ?? anyParameter(random);
  const leading = random.chance(50) ? parameters : parameters.slice(0, -1);
  if (random.chance(15))
    return [...leading, ...random.several(1, 2, (): ParameterPlan => ({ ...last, modifier: 'optional' }))];
  if (random.chance(18) && !isSpan(last.type)) {
    const collection = random.pick(['#[]', '#[]', '#[]', 'ReadOnlySpan<#>', 'Span<#>', 'IEnumerable<#>', 'List<#>']);
    return [...leading, { type: shape(collection, last.type), modifier: 'params' }];
  }
  return parameters.map((each) =>
    random.chance(10) ? { ...each, modifier: random.pick(['ref', 'out', 'in', 'in', 'ref readonly'] as const) } : each,
  );
}

/** `sources` are the types whose parts may become type parameters. */
export function generalize(plan: MemberPlan, sources: readonly TypeShape[], random: Random): GenericPlan {
  let generic: GenericPlan = { ...plan, typeParameters: [] };
  for (const name of ['T', 'U']) {
    const parts = sources.flatMap(partsOf).filter((part) => !isSpan(part));
    if (parts.length === 0 || !random.chance(40)) break;
    const part = random.pick(parts);
    const swap = (type: TypeShape): TypeShape => replaced(type, part, shape(name));
    const { receiver, parameters, result, typeParameters } = generic;
    const swapped = parameters.map((each) => ({
      ...each,
      type: each.modifier === 'params' ? { ...each.type, args: each.type.args.map(swap) } : swap(each.type),
    }));
    const likely = isStruct(part) ? 'struct' : 'class';
    const constraint = random.chance(30) ? random.pick([likely, random.pick(CONSTRAINTS)]) : undefined;
    const next = { ...generic, receiver: swap(receiver), parameters: swapped, result: swap(result) };
    // Only a method can declare a type parameter that the receiver does not mention.
    const holders = [next.receiver, ...(plan.form.endsWith('method') ? swapped.map(({ type }) => type) : [])];
    if (holders.some((type) => mentions(type, name))) {
      generic = { ...next, typeParameters: [...typeParameters, { name, constraint }] };
    }
  }
  return generic;
}

export function mentions(type: TypeShape, name: string): boolean {
  return partsOf(type).some((part) => textOf(part) === name);
}
