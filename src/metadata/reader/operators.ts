import { Modifier, type MemberKind } from '../../declarations/model';

const UNARY = {
  UnaryPlus: '+',
  UnaryNegation: '-',
  LogicalNot: '!',
  OnesComplement: '~',
  Increment: '++',
  Decrement: '--',
  True: 'true',
  False: 'false',
};
const BINARY = {
  Addition: '+',
  Subtraction: '-',
  Multiply: '*',
  Division: '/',
  Modulus: '%',
  BitwiseAnd: '&',
  BitwiseOr: '|',
  ExclusiveOr: '^',
  LeftShift: '<<',
  RightShift: '>>',
  UnsignedRightShift: '>>>',
  Equality: '==',
  Inequality: '!=',
  LessThan: '<',
  GreaterThan: '>',
  LessThanOrEqual: '<=',
  GreaterThanOrEqual: '>=',
};
const INSTANCE_UNARY = { IncrementAssignment: '++', DecrementAssignment: '--' };
const COMPOUND = {
  AdditionAssignment: '+=',
  SubtractionAssignment: '-=',
  MultiplicationAssignment: '*=',
  DivisionAssignment: '/=',
  ModulusAssignment: '%=',
  BitwiseAndAssignment: '&=',
  BitwiseOrAssignment: '|=',
  ExclusiveOrAssignment: '^=',
  LeftShiftAssignment: '<<=',
  RightShiftAssignment: '>>=',
  UnsignedRightShiftAssignment: '>>>=',
};

/** By the number of parameters. */
const STATIC_TOKENS: readonly Readonly<Record<string, string>>[] = [{}, UNARY, BINARY];
const INSTANCE_TOKENS: readonly Readonly<Record<string, string>>[] = [INSTANCE_UNARY, COMPOUND];

export interface MethodRole {
  readonly kind: MemberKind;
  readonly name: string;
  readonly modifiers?: number;
}

/** What C# makes of a method with a special name, if it is an operator or a conversion. */
export function operatorRole(name: string, isStatic: boolean, parameterCount: number): MethodRole | undefined {
  const [, checked, operation] = /^op_(Checked)?(\w+)$/.exec(name) ?? [];
  if (operation === undefined) return undefined;
  if (isStatic && parameterCount === 1) {
    if (operation === 'Implicit') return { kind: 'conversion', name: 'op_Implicit', modifiers: Modifier.Implicit };
    if (operation === 'Explicit') return { kind: 'conversion', name: 'op_Explicit' };
  }
  const tokens = (isStatic ? STATIC_TOKENS : INSTANCE_TOKENS)[parameterCount];
  if (!tokens || !Object.hasOwn(tokens, operation)) return undefined;
  return { kind: 'operator', name: checked ? `checked ${tokens[operation]}` : tokens[operation]! };
}
