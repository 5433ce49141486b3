import type { RefKind } from '../../declarations/model';
import type { Answer } from '../../symbols/answer';
import type { Parameter } from '../../symbols/member-symbol';
import { type Type, UNKNOWN } from '../../symbols/types';
import type { Use } from './use';

export type RealConstant = 'zero' | 'nonzero' | 'unknown';

export interface TypedValue {
  readonly kind: 'typed';
  readonly type: Type;
  /** For an integral, `char` or enum constant; `unknown` for one whose value could not be worked out. */
  readonly constant?: bigint | 'unknown';
  /** For a `float`, `double` or `decimal` constant. */
  readonly realConstant?: RealConstant;
  readonly isInterpolated?: boolean;
  /** Of an interpolated string. It binds the holes, so it is asked only where a handler competes. */
  readonly isConstantString?: () => boolean;
}

export interface LambdaValue {
  readonly kind: 'lambda';
  /** One for each parameter; absent for `delegate { }`, which fits any list. */
  readonly refKinds?: readonly (RefKind | undefined)[];
  readonly explicitTypes?: readonly Type[];
  readonly explicitResult?: Type;
  readonly isAsync: boolean;
  /** Written with `delegate`, and so never an expression tree. */
  readonly isAnonymousMethod?: boolean;
  /** Its body is one expression or statement, and so is cheap to bind. */
  readonly isShort?: boolean;
  /** Whether the body's shape suits a delegate without a result, and one with a result. */
  readonly fitsVoid: Answer;
  readonly fitsValue: Answer;
  /** What the body returns when its parameters have these types. */
  results(parameterTypes: readonly Type[]): readonly Value[];
  /** Whether the body's uses of members bind when its parameters have these types. */
  bindsWith(parameterTypes: readonly Type[]): Answer;
}

export interface MethodGroupValue {
  readonly kind: 'methodGroup';
  resolve(parameters: readonly Parameter[], expectedResult?: Type): Use;
  /** The delegate type that it has on its own, if any. */
  naturalType(): Type | undefined;
}

/** An expression as conversions see it: many have no type until they meet a target. */
export type Value =
  | TypedValue
  | LambdaValue
  | MethodGroupValue
  | { readonly kind: 'null' | 'default' | 'new' | 'throw' | 'outVariable' }
  | { readonly kind: 'tuple'; readonly elements: readonly Value[]; readonly type?: Type }
  | { readonly kind: 'collection'; readonly elements: readonly Value[] }
  /** A conditional or a switch expression. */
  | { readonly kind: 'choice'; readonly elements: readonly Value[]; readonly type?: Type };

export interface Argument {
  readonly value: Value;
  readonly name?: string;
  readonly refKind?: RefKind;
}

export function typed(type: Type): TypedValue {
  return { kind: 'typed', type };
}

export function isFunction(value: Value): value is LambdaValue | MethodGroupValue {
  return value.kind === 'lambda' || value.kind === 'methodGroup';
}

export const UNKNOWN_VALUE = typed(UNKNOWN);

/** `undefined` for a value that has no type of its own, such as `null` or a lambda. */
export function ownTypeOf(value: Value): Type | undefined {
  return 'type' in value ? value.type : undefined;
}
