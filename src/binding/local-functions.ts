import type { TypeParameterDeclaration } from '../declarations/model';
import { type Candidate, plainCandidate } from '../resolution/model/candidate';
import { type Argument, type MethodGroupValue, typed } from '../resolution/model/value';
import { naturalTypeOf } from '../resolution/natural-type';
import { resolveOverloads } from '../resolution/overloads/resolve';
import type { Parameter } from '../symbols/member-symbol';
import { UNKNOWN } from '../symbols/types';
import type { SyntaxNode } from '../syntax/node';
import type { Binder } from './binder';
import { declaredName, nameOf, refKindOf } from './syntax-shapes';

export function localTypeParameters(declaration: SyntaxNode): TypeParameterDeclaration[] {
  const clauses = declaration.childrenOfType('type_parameter_constraints_clause');
  return (declaration.child('type_parameters')?.childrenOfType('type_parameter') ?? []).map((parameter) => {
    const name = declaredName(parameter);
    const clause = clauses.find((each) => {
      const constrained = each.childOfType('identifier');
      return constrained && nameOf(constrained) === name;
    });
    return { name, constraints: clause?.childrenOfType('type_parameter_constraint').map(({ text }) => text) };
  });
}

export function localFunctionCandidate(declaration: SyntaxNode, binder: Binder): Candidate {
  const list = declaration.child('parameters');
  const parameters = (list?.childrenOfType('parameter') ?? []).map((parameter): Parameter => ({
    name: declaredName(parameter),
    type: binder.resolveType(parameter.child('type')),
    refKind: refKindOf(parameter),
    isOptional: parameter.childOfType('=') !== undefined,
  }));
  // The grammar puts the parts of a `params` parameter straight into the list.
  const rest = list?.child('name');
  if (rest) parameters.push({ name: nameOf(rest), type: binder.resolveType(list?.child('type')), isParams: true });
  const typeParameters = declaration.child('type_parameters')
    ? (binder.body.scopeAt(declaration).level.typeParameters ?? [])
    : [];
  return { ...plainCandidate(parameters, binder.resolveType(declaration.child('type'))), typeParameters };
}

/** The arguments that a delegate with these parameters passes on. */
export function argumentsFor(parameters: readonly Parameter[]): Argument[] {
  return parameters.map(({ type, refKind }) => ({
    value: typed(type),
    refKind: refKind === 'ref readonly' ? 'in' : refKind,
  }));
}

export function localFunctionGroup(declaration: SyntaxNode, binder: Binder): MethodGroupValue {
  const candidate = localFunctionCandidate(declaration, binder);
  const { assembly } = binder;
  return {
    kind: 'methodGroup',
    resolve: (parameters, expectedResult) =>
      resolveOverloads([candidate], { assembly, args: argumentsFor(parameters), isMethodGroup: true, expectedResult }),
    naturalType: () => (candidate.typeParameters.length > 0 ? UNKNOWN : naturalTypeOf([[candidate]], assembly)),
  };
}
