import { functionType } from '../resolution/conversions/value-conversions';
import { isFunction, ownTypeOf, typed, UNKNOWN_VALUE, type Value } from '../resolution/model/value';
import { integerFormatOf } from '../symbols/numbers';
import { type Type, UNKNOWN, withoutNullable } from '../symbols/types';
import type { SyntaxNode } from '../syntax/node';
import type { Binder } from './binder';
import { localFunctionGroup } from './local-functions';
import type { Local } from './locals';
import { designatedType, narrowedType, patternInput } from './patterns';
import { deconstruct, iterationType } from './protocols';
import { realConstantOf, withRealConstant } from './real-constants';
import { childAfter, hasModifier } from './syntax-shapes';
import { argumentTarget } from './target-type';

export function valueOfLocal(local: Local, at: Binder): Value {
  const binder = at.ownerOf(local.name);
  let value = binder.localValues.get(local);
  if (!value) {
    binder.localValues.set(local, UNKNOWN_VALUE);
    binder.localValues.set(local, (value = bindLocal(local.name, binder)));
  }
  return value;
}

/** `undefined` for `var`. */
export function writtenType(node: SyntaxNode | undefined, binder: Binder): Type | undefined {
  return !node || /^((scoped|ref|readonly)\s+)*var$/.test(node.text) ? undefined : binder.resolveType(node);
}

function bindLocal(name: SyntaxNode, binder: Binder): Value {
  const { parent } = name;
  switch (parent?.type) {
    case 'local_function_statement':
      return localFunctionGroup(parent, binder);
    case 'variable_declarator':
      return bindVariable(parent, binder);
    case 'parameter':
    case 'parameter_list':
    case 'catch_declaration':
      return typed(binder.resolveType(parent.child('type')));
    case 'foreach_statement':
      return typed(writtenType(parent.child('type'), binder) ?? iteratedBy(parent, binder));
    case 'declaration_expression':
      return typed(writtenType(parent.child('type'), binder) ?? assignedType(parent, binder));
    case 'tuple_pattern':
      return typed(assignedType(name, binder));
    case 'declaration_pattern':
    case 'recursive_pattern':
      return typed(narrowedType(parent, binder));
    case 'list_pattern':
      return typed(withoutNullable(patternInput(parent, binder)));
    default:
      return typed(designatedType(name, binder));
  }
}

function bindVariable(declarator: SyntaxNode, binder: Binder): Value {
  const declaration = declarator.parent;
  const written = writtenType(declaration?.child('type'), binder);
  const initializer = childAfter(declarator, '=');
  const statement = declaration?.parent;
  if (written && statement && hasModifier(statement, 'const')) return asConstant(written, binder.value(initializer));
  if (written) return typed(written);
  const value = binder.value(initializer);
  return typed((isFunction(value) ? functionType(value, binder.assembly) : ownTypeOf(value)) ?? UNKNOWN);
}

/** A constant of a declared type, with the value of its initializer. */
function asConstant(type: Type, initializer: Value): Value {
  if (!integerFormatOf(type)) return withRealConstant(type, realConstantOf(initializer) ?? 'unknown');
  if (initializer.kind === 'default') return { kind: 'typed', type, constant: 0n };
  return {
    kind: 'typed',
    type,
    constant: (initializer.kind === 'typed' ? initializer.constant : undefined) ?? 'unknown',
  };
}

function iteratedBy(loop: SyntaxNode, binder: Binder): Type {
  return iterationType(binder.type(loop.child('right')), hasModifier(loop, 'await'), binder.place);
}

/** The grammar reads the pattern `Pair(_, var right)` as a call, but a call declares variables only after `out`. */
function argumentType(argument: SyntaxNode, binder: Binder): Type {
  if (hasModifier(argument, 'out')) return argumentTarget(argument, binder);
  const parts = argument.parent?.namedChildren ?? [];
  const whole = binder.resolveType(argument.parent?.parent?.child('function'));
  return deconstruct(whole, parts.length, binder.place)[parts.indexOf(argument)] ?? UNKNOWN;
}

/** The type that flows into an `out var`, or into one part of a deconstruction. */
function assignedType(target: SyntaxNode, binder: Binder): Type {
  const { parent } = target;
  const partOf = (whole: SyntaxNode, part: SyntaxNode): Type => {
    const parts = whole.namedChildren;
    return deconstruct(assignedType(whole, binder), parts.length, binder.place)[parts.indexOf(part)] ?? UNKNOWN;
  };
  switch (parent?.type) {
    case 'tuple_pattern':
      return partOf(parent, target);
    case 'argument':
      return parent.parent?.type === 'tuple_expression' ? partOf(parent.parent, parent) : argumentType(parent, binder);
    case 'variable_declarator':
      return binder.type(childAfter(parent, '='));
    case 'assignment_expression':
      return binder.type(parent.child('right'));
    case 'foreach_statement':
      return iteratedBy(parent, binder);
    default:
      return UNKNOWN;
  }
}
