import { distinct, innerMap } from '../core/collections';
import { type Memo, remember } from '../core/reads';
import { Modifier } from '../declarations/model';
import { meetsConstraints } from '../resolution/overloads/constraints';
import { isTypeAccessible } from '../symbols/accessibility';
import type { Assembly } from '../symbols/assembly';
import { ancestorsOf } from '../symbols/hierarchy';
import { LibraryAssembly } from '../symbols/library-assembly';
import type { TypeParameter } from '../symbols/type-parameter';
import type { TypeSymbol } from '../symbols/type-symbol';
import { componentsOf, isFullyKnown, substitution, type Type } from '../symbols/types';
import { constraintKeysOf, type SignatureKey } from './signature-key';

/** Why two members' constraints do not tell them apart. */
export interface Overlap {
  /** A type that meets both, where neither implies the other. */
  readonly witness?: TypeSymbol;
}

const SPECIAL_CONSTRAINTS = ['class', 'struct', 'unmanaged', 'new'] as const;

/** Whether, for each type parameter, one member's constraints imply the other's, or a type that `viewer` sees meets both. */
export function overlapOf(a: SignatureKey, b: SignatureKey, viewer: Assembly): Overlap | undefined {
  let witness: TypeSymbol | undefined;
  for (const [index, first] of a.typeParameters.entries()) {
    const second = b.typeParameters[index];
    if (!second) break;
    if (![first, second].every(({ allConstraintTypes }) => allConstraintTypes.every(isFullyKnown))) return undefined;
    if (implies(a, b, index) || implies(b, a, index)) continue;
    const found = typeMeeting([first, second], `${describe(first, a)} | ${describe(second, b)}`, viewer);
    if (!found) return undefined;
    witness ??= found;
  }
  return { witness };
}

function implies(stronger: SignatureKey, weaker: SignatureKey, index: number): boolean {
  const [given, needed] = [stronger.typeParameters[index]!, weaker.typeParameters[index]!];
  // Two packages that never meet share no symbols, so their constraints are compared as text too.
  const keys = constraintKeysOf(given, stronger);
  const isRepeated =
    SPECIAL_CONSTRAINTS.every((keyword) => !needed.hasConstraint(keyword) || given.hasConstraint(keyword)) &&
    constraintKeysOf(needed, weaker).every((key) => keys.includes(key));
  const shared = weaker.typeParameters.slice(0, stronger.typeParameters.length);
  return isRepeated || meetsConstraints([needed], substitution(shared, stronger.typeParameters)) === true;
}

/** Equal for type parameters with the same constraints. */
function describe(parameter: TypeParameter, signature: SignatureKey): string {
  const keywords = [...SPECIAL_CONSTRAINTS, 'allows' as const].filter((each) => parameter.hasConstraint(each));
  return [signature.typeParameters.indexOf(parameter), ...keywords, ...constraintKeysOf(parameter, signature)].join();
}

const witnesses = new WeakMap<Assembly, Map<string, Memo<TypeSymbol | undefined>>>();

function typeMeeting(parameters: readonly TypeParameter[], key: string, viewer: Assembly): TypeSymbol | undefined {
  if (parameters.some((each) => each.isValueType) && parameters.some((each) => each.isReferenceType)) return undefined;
  const bases = parameters
    .flatMap(({ allConstraintTypes }) => allConstraintTypes)
    .flatMap((type) => (type.kind === 'named' ? type.definition : []));
  const isWitness = (type: TypeSymbol): boolean =>
    !type.has(Modifier.Static) &&
    (type.assembly.origin === 'source' || isTypeAccessible(type, { assembly: viewer })) &&
    parameters.every((parameter) => meets(type, parameter));
  const mayDerive = (assembly: Assembly): boolean =>
    bases.every((base) => assembly.visible.includes(base.assembly)) &&
    (assembly.origin !== 'framework' || bases.every((base) => base.assembly.origin === 'framework'));
  const classes = bases.filter(({ kind }) => kind === 'class');
  if (classes.some((a) => classes.some((b) => !a.derivesFrom(b) && !b.derivesFrom(a)))) return undefined;
  for (const assembly of viewer.visible.filter(mayDerive)) {
    const find = (): TypeSymbol | undefined => typesBelow(assembly, bases).find(isWitness);
    // Which of a package's types count depends on whether the viewer is its friend.
    const asked = `${assembly.origin === 'package' && assembly.showsInternalsTo(viewer)} ${key}`;
    const witness = remember(innerMap(witnesses, assembly), asked, find);
    if (witness) return witness;
  }
  return undefined;
}

const typesByBases = new WeakMap<Assembly, Map<string, Memo<readonly TypeSymbol[]>>>();

/** An assembly's own types that derive from all of `bases`. */
function typesBelow(assembly: Assembly, bases: readonly TypeSymbol[]): readonly TypeSymbol[] {
  return remember(
    innerMap(typesByBases, assembly),
    distinct(bases.map(({ id }) => id))
      .sort()
      .join(),
    () => {
      if (bases.length === 0) return [...assembly.ownTopLevelTypes()].flatMap((outer) => outer.withNestedTypes());
      const listed =
        assembly instanceof LibraryAssembly && assembly.library.typesDerivedFromAll?.(bases.map(({ key }) => key));
      const types = listed
        ? listed.flatMap(({ namespace, key }) => assembly.ownType(namespace, key)?.withNestedTypes() ?? [])
        : typesBelow(assembly, []);
      return types.filter((type) => bases.every((base) => type.derivesFrom(base)));
    },
  );
}

/** Other type parameters in a constraint, as in `where TList : IList<TItem>`, are read off the type's ancestors. */
function meets({ type }: TypeSymbol, parameter: TypeParameter): boolean {
  const map = new Map<TypeParameter, Type>([[parameter, type]]);
  const bind = (pattern: Type, actual: Type | undefined): void => {
    if (!actual) return;
    if (pattern.kind !== 'parameter')
      componentsOf(pattern).forEach((part, index) => bind(part, componentsOf(actual)[index]));
    else if (!map.has(pattern)) map.set(pattern, actual);
  };
  for (const constraint of parameter.constraintTypes) {
    const definition = constraint.kind === 'named' && constraint.definition;
    bind(constraint, definition ? ancestorsOf(type).types.find((each) => each.definition === definition) : type);
  }
  return meetsConstraints([parameter], map) === true;
}
