import { typeOfUse } from '../resolution/model/use';
import { typed } from '../resolution/model/value';
import { tupleElements, type Type, UNKNOWN, withoutNullable } from '../symbols/types';
import type { SyntaxNode } from '../syntax/node';
import { resolveIndex } from './accesses';
import type { Binder } from './binder';
import { writtenType } from './local-types';
import { deconstruct } from './protocols';
import { accessOf } from './syntax-shapes';

/** The type of the value that a pattern tests. */
export function patternInput(pattern: SyntaxNode | undefined, binder: Binder): Type {
  const parent = pattern?.parent;
  switch (parent?.type) {
    case 'is_pattern_expression':
      return binder.type(parent.children[0]);
    case 'switch_expression_arm':
      return binder.type(parent.parent?.children[0]);
    case 'switch_section':
      return binder.type(parent.parent?.parent?.child('value'));
    case 'and_pattern':
      return pattern?.field === 'right' ? narrowedType(parent.child('left'), binder) : patternInput(parent, binder);
    case 'or_pattern':
    case 'negated_pattern':
    case 'parenthesized_pattern':
    case 'recursive_pattern':
      return patternInput(parent, binder);
    case 'subpattern':
      return subpatternInput(parent, binder);
    case 'list_pattern':
      return indexed(patternInput(parent, binder), 'System.Index', binder);
    case 'slice_pattern':
      return indexed(patternInput(parent.parent, binder), 'System.Range', binder);
    default:
      return UNKNOWN;
  }
}

/** The type that a value is known to have once a pattern has matched. */
export function narrowedType(pattern: SyntaxNode | undefined, binder: Binder): Type {
  switch (pattern?.type) {
    case 'declaration_pattern':
    case 'type_pattern':
      return writtenType(pattern.child('type'), binder) ?? patternInput(pattern, binder);
    case 'recursive_pattern':
      if (!pattern.children.some(({ type }) => type.endsWith('_pattern_clause'))) return UNKNOWN;
      return writtenType(pattern.child('type'), binder) ?? withoutNullable(patternInput(pattern, binder));
    case 'negated_pattern':
    case 'var_pattern':
    case 'discard':
      return patternInput(pattern, binder);
    case 'and_pattern':
      return narrowedType(pattern.child('right'), binder);
    case 'constant_pattern': {
      const bound = binder.bind(pattern.children[0]!);
      return bound.kind === 'type' ? bound.type : UNKNOWN;
    }
    default:
      return UNKNOWN;
  }
}

/** The type of a name in `var x` or `var (x, (y, z))`. */
export function designatedType(designation: SyntaxNode, binder: Binder): Type {
  const { parent } = designation;
  if (parent?.type === 'var_pattern' || parent?.type === 'declaration_pattern') return patternInput(parent, binder);
  if (parent?.type !== 'parenthesized_variable_designation') return UNKNOWN;
  const parts = parent.namedChildren;
  return (
    deconstruct(withoutNullable(designatedType(parent, binder)), parts.length, binder.place)[
      parts.indexOf(designation)
    ] ?? UNKNOWN
  );
}

function subpatternInput(subpattern: SyntaxNode, binder: Binder): Type {
  const clause = subpattern.parent;
  if (!clause) return UNKNOWN;
  if (clause.type === 'property_pattern_clause') return binder.type(subpattern.children[0]);
  const owner = narrowedType(clause.parent, binder);
  const parts = clause.namedChildren;
  return (tupleElements(owner) ?? deconstruct(owner, parts.length, binder.place))[parts.indexOf(subpattern)] ?? UNKNOWN;
}

/** The subpattern whose label, such as `A.B` in `{ A.B: … }`, is this node or starts with it. */
export function labelledSubpattern(node: SyntaxNode): SyntaxNode | undefined {
  let label = node;
  while (label.parent && accessOf(label.parent)?.receiver === label) label = label.parent;
  const { parent } = label;
  const isLabel = parent?.type === 'subpattern' && parent.children[0] === label && parent.children[1]?.type === ':';
  return isLabel && parent.parent?.type === 'property_pattern_clause' ? parent : undefined;
}

function indexed(type: Type, indexType: string, binder: Binder): Type {
  return typeOfUse(
    resolveIndex(withoutNullable(type), [{ value: typed(binder.assembly.coreType(indexType)) }], binder),
  );
}
