import { type Memo, remember } from '../core/reads';
import type { Assembly } from './assembly';
import { findAttribute } from './attributes';
import type { Parameter } from './member-symbol';
import {
  argumentOf,
  fullNameOf,
  substitute,
  type Substitution,
  substitutionOf,
  type Type,
  UNKNOWN,
  VOID,
} from './types';

export const EXPRESSION_TREE = 'System.Linq.Expressions.Expression`1';

export interface DelegateSignature {
  readonly parameters: readonly Parameter[];
  readonly result: Type;
}

export function substituteParameters(parameters: readonly Parameter[], map: Substitution): readonly Parameter[] {
  return map.size === 0
    ? parameters
    : parameters.map((parameter) => ({ ...parameter, type: substitute(parameter.type, map) }));
}

const signatures = new WeakMap<Type, Memo<DelegateSignature>>();

export function delegateSignature(type: Type): DelegateSignature | undefined {
  if (type.kind !== 'named' || type.definition.kind !== 'delegate') return undefined;
  const invoke = type.definition.membersNamed('Invoke')[0];
  return (
    invoke &&
    remember(signatures, type, () => {
      const map = substitutionOf(type);
      return { parameters: substituteParameters(invoke.parameters, map), result: substitute(invoke.type, map) };
    })
  );
}

/** The signature of a delegate type, or of the delegate type of an expression tree. */
export function lambdaSignature(type: Type): DelegateSignature | undefined {
  return delegateSignature(argumentOf(type, EXPRESSION_TREE) ?? type);
}

/** The `Func` or `Action` that a lambda or a method has on its own. */
export function naturalDelegate(parameters: readonly Type[], result: Type, assembly: Assembly): Type {
  return result.kind === 'void'
    ? assembly.coreType('System.Action', ...parameters)
    : assembly.coreType('System.Func', ...parameters, result);
}

/** What an async function with this result type returns: `void` for `Task`; `undefined` when it is not like a task. */
export function taskResult(type: Type): Type | undefined {
  if (type.kind === 'unknown') return UNKNOWN;
  if (type.kind !== 'named') return undefined;
  const isTask = /^System\.Threading\.Tasks\.(Value)?Task(`1)?$/.test(fullNameOf(type));
  if (!isTask && !findAttribute(type.definition.attributes, 'AsyncMethodBuilder')) return undefined;
  return type.definition.typeParameters.length === 0 ? VOID : type.args.at(-1);
}
