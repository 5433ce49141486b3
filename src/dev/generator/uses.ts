import { ExpressionWriter } from './expressions';
import { isComparison, type MemberPlan, type ParameterPlan } from './members';
import type { Random } from './random';
import { anyType, isFunction, isSpan, isStruct, partsOf, shape, textOf, type TypeShape } from './types';

/** Stands before the name or the operator that is compared. */
export const USE_MARK = '§';

const CONSTRAINABLE = /^(Animal|Dog|I[A-Z]\w*(<.*>)?|Box<#>|List<#>)$/;

/** A method on one line that uses a member, with a receiver and arguments of about its declared types. */
export function useText(member: MemberPlan, id: string, languageVersion: number, random: Random): string {
  const writer = new ExpressionWriter(random, languageVersion, id);
  const type = writer.near(member.receiver);
  const isGeneric = CONSTRAINABLE.test(type.pattern) && random.chance(12);
  const statement = statementFor(member, isGeneric ? shape('X') : type, writer, random);
  const header = `void ${id}${isGeneric ? '<X>' : ''}(${writer.variables.join(', ')})${isGeneric ? ` where X : ${textOf(type)}` : ''}`;
  return [`${header} { ${statement}; }`, ...writer.helpers].join(' ');
}

function statementFor(member: MemberPlan, type: TypeShape, writer: ExpressionWriter, random: Random): string {
  const { form, name, parameters } = member;
  if (form.endsWith('operator')) return operatorUse(member, writer.variable(type), writer, random);
  const isOnType = /^[\w<#>, ]+$/.test(type.pattern) && random.chance(form.startsWith('static') ? 90 : 2);
  const isConditional = !isOnType && !isSpan(type) && !isSpan(member.result) && !isStruct(type) && random.chance(5);
  const access = `${isOnType ? textOf(type) : writer.receiver(type)}${isConditional ? '?' : ''}.${USE_MARK}${name}`;
  if (form.endsWith('property'))
    return `var value = ${access}${isFunction(member.result) && random.chance(50) ? '(default)' : ''}`;
  if (random.chance(5) && !isConditional && parameters.every((each) => !isSpan(each.type)) && !isSpan(member.result)) {
    return `Func<${[...parameters.map((each) => writer.near(each.type)), member.result]
      .filter((each) => !isSpan(each))
      .map(textOf)
      .join(', ')}> group = ${access}`;
  }
  const parts = [member.receiver, ...parameters.map((each) => each.type)]
    .flatMap(partsOf)
    .filter((part) => !isSpan(part));
  const typeArguments =
    parts.length > 0 && random.chance(5)
      ? `<${random.several(1, 2, () => textOf(random.pick(parts))).join(', ')}>`
      : '';
  return `${access}${typeArguments}(${argumentsFor(parameters, writer, random).join(', ')})`;
}

function operatorUse(
  { form, name, parameters }: MemberPlan,
  left: string,
  writer: ExpressionWriter,
  random: Random,
): string {
  if (parameters.length === 0) return `var value = ${USE_MARK}${name}${left}`;
  const right = `(${writer.argument(writer.near(parameters[0]!.type))})`;
  const isCompound = !isComparison(name) && random.chance(form === 'operator' ? 25 : 90);
  return isCompound ? `${left} ${USE_MARK}${name}= ${right}` : `var value = ${left} ${USE_MARK}${name} ${right}`;
}

function argumentsFor(parameters: readonly ParameterPlan[], writer: ExpressionWriter, random: Random): string[] {
  const given = parameters.filter(({ modifier }) => !random.chance(modifier === 'optional' ? 60 : 2));
  const args = given.flatMap(({ type, modifier }, index) => {
    const value = (of: TypeShape): string => writer.argument(writer.near(of));
    if (modifier === 'params' && random.chance(80)) return random.several(0, 3, () => value(type.args[0]!));
    if (modifier === 'out' && random.chance(50))
      return random.pick([`out var out${index}`, 'out _', `out ${textOf(type)} out${index}`]);
    if (modifier === 'ref' || modifier === 'out') return `${modifier} ${writer.variable(writer.near(type))}`;
    const isReadOnly = modifier === 'in' || modifier === 'ref readonly';
    return isReadOnly && random.chance(40)
      ? `${random.pick(['in', 'in', 'ref'])} ${writer.variable(type)}`
      : value(type);
  });
  if (random.chance(2)) args.push(writer.argument(anyType(random, 0)));
  if (!random.chance(10)) return args;
  const firstNamed = random.below(args.length + 1);
  const named = args.map((text, index) => (index >= firstNamed ? `p${index}: ${text}` : text));
  return firstNamed === 0 && random.chance(50) ? named.reverse() : named;
}
