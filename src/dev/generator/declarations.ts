import { type GenericPlan, generalize, isComparison, type MemberPlan, mentions, type ParameterPlan } from './members';
import type { Random } from './random';
import { isSpan, isStruct, textOf } from './types';

const BODY = '=> throw null;';

function parameterText({ type, modifier }: ParameterPlan, index: number): string {
  if (modifier === 'optional') return `${textOf(type)} p${index} = default`;
  return `${modifier ? `${modifier} ` : ''}${textOf(type)} p${index}`;
}

function genericParts(typeParameters: GenericPlan['typeParameters']): [list: string, clauses: string] {
  const clauses = typeParameters.map(({ name, constraint }) => (constraint ? ` where ${name} : ${constraint}` : ''));
  return [typeParameters.length > 0 ? `<${typeParameters.map(({ name }) => name).join(', ')}>` : '', clauses.join('')];
}

/** A member as it is written in a type or in a block. */
function memberText(plan: GenericPlan, access: string): string {
  const { form, name, receiver, typeParameters } = plan;
  const parameters = plan.parameters.map(parameterText);
  const lead = `${access} ${form === 'method' || form === 'property' ? '' : 'static '}${textOf(plan.result)}`;
  if (form === 'compound operator') return `public void operator ${name}=(${parameters.join(', ')}) { }`;
  if (form === 'operator') {
    const tokens = isComparison(name) ? [name, name === '<' ? '>' : '!='] : [name];
    return tokens
      .map((token) => `${lead} operator ${token}(${[`${textOf(receiver)} left`, ...parameters].join(', ')}) ${BODY}`)
      .join(' ');
  }
  const [list, clauses] = genericParts(typeParameters);
  return form.endsWith('property')
    ? `${lead} ${name} ${BODY}`
    : `${lead} ${name}${list}(${parameters.join(', ')})${clauses} ${BODY}`;
}

/** Whether a classic method can say the same in any language version. */
export function isPlainMethod({ form, parameters }: MemberPlan): boolean {
  return (
    form === 'method' &&
    parameters.every(
      ({ modifier, type }) => modifier !== 'ref readonly' && (modifier !== 'params' || type.pattern === '#[]'),
    )
  );
}

export function extensionText(member: MemberPlan, allowsBlocks: boolean, random: Random): string {
  const isMethod = member.form.endsWith('method');
  const isInPlace = member.form === 'compound operator';
  const plan = generalize(
    member,
    isInPlace ? [] : [member.receiver, ...(isMethod ? member.parameters.map(({ type }) => type) : [])],
    random,
  );
  const access = plan.form.endsWith('operator')
    ? 'public'
    : random.pick([...Array<string>(18).fill('public'), 'internal', 'private']);
  const modifier = isInPlace ? 'ref ' : plan.form === 'method' && random.chance(20) ? random.pick(['ref ', 'in ']) : '';
  const receiver = `${isStruct(plan.receiver) ? modifier : ''}${textOf(plan.receiver)} self`;
  const priority =
    allowsBlocks && isMethod && random.chance(20)
      ? `[System.Runtime.CompilerServices.OverloadResolutionPriority(${random.pick([-1, 1])})] `
      : '';
  if (plan.form === 'method' && (!allowsBlocks || random.chance(60))) {
    const [list, clauses] = genericParts(plan.typeParameters);
    const parameters = [`this ${receiver}`, ...plan.parameters.map(parameterText)];
    return `${priority}${access} static ${textOf(plan.result)} ${plan.name}${list}(${parameters.join(', ')})${clauses} ${BODY}`;
  }
  const inBlock = plan.typeParameters.filter(({ name }) => mentions(plan.receiver, name));
  const [list, clauses] = genericParts(inBlock);
  const typeParameters = plan.typeParameters.filter((each) => !inBlock.includes(each));
  return `extension${list}(${receiver})${clauses} { ${priority}${memberText({ ...plan, typeParameters }, access)} }`;
}

/** A partial declaration that gives the member to the receiver's own type. */
export function ownMemberText(member: MemberPlan, random: Random): string {
  const owner = member.receiver.pattern;
  const kind = owner.startsWith('I') ? 'interface' : isStruct(member.receiver) ? 'struct' : 'class';
  const isOpen = member.form.endsWith('operator') || kind === 'interface' || random.chance(70);
  const access = isOpen ? 'public' : random.pick(['internal', 'private', kind === 'class' ? 'protected' : 'internal']);
  const generic = generalize(
    member,
    member.form.endsWith('method') ? member.parameters.map(({ type }) => type) : [],
    random,
  );
  const isField = member.form === 'property' && kind === 'class' && !isSpan(member.result) && random.chance(50);
  // A class's method must not implement an interface's by chance, with other constraints.
  const isSealed = kind === 'interface' && member.form === 'method' && generic.typeParameters.length > 0;
  const text = isField
    ? `${access} ${textOf(member.result)} ${member.name};`
    : memberText(generic, isSealed ? `${access} sealed` : access);
  return `partial ${kind} ${owner} { ${text} }`;
}
