import { Modifier } from '../../declarations/model';
import { carriersOfBoth } from '../../screening/name-graph';
import { findAttribute, resolveAttribute } from '../../symbols/attributes';
import { ancestorsOf } from '../../symbols/hierarchy';
import { KEYWORD_TYPES } from '../../symbols/keywords';
import type { MemberSymbol, SourceExtension } from '../../symbols/member-symbol';
import type { Scope } from '../../symbols/scope';
import { SourceAssembly } from '../../symbols/source-assembly';
import type { TypeSymbol } from '../../symbols/type-symbol';
import { simpleNameOf } from '../../symbols/type-syntax';
import { containsType, fullNameOf, isFullyKnown, type Type } from '../../symbols/types';
import type { ClassicMethod } from '../text/method';
import { headerCode } from '../text/signature';

const DEPRECATIONS = ['Obsolete', 'Deprecated'];
const EXPERIMENTS = ['Experimental', 'RequiresPreviewFeatures'];

/** Why a method must stay classic in one compilation, by its resolved types. The words follow "it". */
export function typeObstacle(member: MemberSymbol, method: ClassicMethod): string | undefined {
  if (member.has(Modifier.Partial)) return 'is partial';
  if (member.has(Modifier.New)) return 'is declared new';
  if (isNamedAsReceiver(member)) return "has the name of its receiver's type";
  const constraints = member.typeParameters
    .slice(0, method.signature.movedCount)
    .flatMap((each) => each.constraintTypes);
  if (
    member.has(Modifier.Unsafe) &&
    !(member.part.declaration.modifiers & Modifier.Unsafe) &&
    hasPointer(member, method)
  ) {
    return 'has a pointer in its receiver, and the class is not unsafe';
  }
  if (constraints.length > 0 && method.hasAttribute('CLSCompliant')) {
    return 'has a constraint that its [CLSCompliant] would no longer cover';
  }
  return constraintObstacle(member, constraints) ?? deprecationObstacle(member, method, constraints);
}

/** A collection initializer needs an `IEnumerable`, which the receiver's type or one derived from it may be. */
export function mayServeCollectionInitializer({ extension, file }: SourceExtension): boolean {
  const { receiver, parameters } = extension;
  const { type } = receiver;
  if (parameters.length === 0 || parameters.some(({ refKind }) => refKind === 'ref' || refKind === 'out')) return false;
  if (type.kind !== 'named' || type.definition.kind === 'interface') return true;
  const { definition } = type;
  if (definition.kind === 'class' && !definition.has(Modifier.Sealed)) {
    // What derives from a library's abstract class, or from `object`, is mostly out of sight.
    if (definition.fullName === 'System.Object' || (!definition.location && definition.has(Modifier.Abstract)))
      return true;
    if (carriersOfBoth(file.assembly.solution, definition.name, 'IEnumerable').length > 0) return true;
  }
  const { types, areClassesKnown, areInterfacesKnown } = ancestorsOf(type);
  return (
    !areClassesKnown ||
    !areInterfacesKnown ||
    types.some((each) => fullNameOf(each) === 'System.Collections.IEnumerable')
  );
}

/** The spelling tells which names the type can have. It is resolved only when the method has one of them. */
function isNamedAsReceiver(member: MemberSymbol): boolean {
  const { name, scope, declaration } = member;
  const written = declaration.parameters?.[0]?.type ?? '';
  const text = aliasTarget(scope, simpleNameOf(written) ?? '') ?? written;
  const simpleName = simpleNameOf(text) ?? '';
  const isSpelled = name === simpleName || name === KEYWORD_TYPES.get(simpleName);
  if (!isSpelled && text === written && name !== 'Nullable' && name !== 'ValueTuple') return false;
  const type = scope.resolveType(written);
  if (type.kind === 'unknown') return isSpelled || (name === 'Nullable' && written.endsWith('?'));
  return type.kind === 'named' && type.definition.name === name;
}

function aliasTarget(scope: Scope | undefined, name: string): string | undefined {
  return scope && (scope.level.usings?.find(({ alias }) => alias === name)?.target ?? aliasTarget(scope.parent, name));
}

function hasPointer(member: MemberSymbol, method: ClassicMethod): boolean {
  const alias = (name: string): string => aliasTarget(member.scope, name) ?? '';
  return headerCode(method.signature).some(({ text }) => text === '*' || alias(text).includes('*'));
}

/** A block is as visible as its class, so its constraints must be too. */
function constraintObstacle(member: MemberSymbol, constraints: readonly Type[]): string | undefined {
  const isPublicClass = member.owner.accessibility === 'public';
  const isTooHidden = ({ accessibility }: TypeSymbol): boolean =>
    accessibility !== 'public' && (isPublicClass || !accessibility.endsWith('internal'));
  if (constraints.some((type) => namesType(type, isTooHidden)))
    return 'has a constraint that is less accessible than the class';
  // The compiler has already checked the constraints of a public method, and only a generator can hide a type from us.
  const mayBeTooHidden = isPublicClass && member.accessibility !== 'public' && !constraints.every(isFullyKnown);
  return mayBeTooHidden ? 'is not public, and has a constraint whose type is unknown' : undefined;
}

/** Inside a marked method the compiler is silent about marked types. A header is outside. */
function deprecationObstacle(
  member: MemberSymbol,
  method: ClassicMethod,
  constraints: readonly Type[],
): string | undefined {
  const marks = [DEPRECATIONS, EXPERIMENTS]
    .filter((names) => {
      const isClassMarked = names.some((name) => findAttribute(member.owner.attributes, name));
      return method.hasAttribute(...names) && !isClassMarked;
    })
    .flat();
  if (marks.length === 0) return undefined;
  const receiver = member.parameters[0]!;
  const types = [
    receiver.type,
    ...constraints,
    ...(receiver.attributes ?? []).map((each) => resolveAttribute(each, member.scope)),
  ];
  const isMarked = (type: TypeSymbol): boolean =>
    marks.some((name) => findAttribute(type.attributes, name)) ||
    (marks.includes('Experimental') && type.assembly !== member.owner.assembly && mayBeExperimental(type));
  if (types.some((type) => namesType(type, isMarked)))
    return 'is obsolete or experimental, and so is a type that would move to the block';
  return types.every(isFullyKnown)
    ? undefined
    : 'is obsolete or experimental, and a type that would move to the block is unknown';
}

/** A whole assembly can be marked, which the declarations of a package do not show. */
function mayBeExperimental({ assembly }: TypeSymbol): boolean {
  if (!(assembly instanceof SourceAssembly)) return assembly.origin === 'package';
  return EXPERIMENTS.some((name) => findAttribute(assembly.project.attributes, name));
}

/** Whether a type, one of its arguments, or a type around one of these passes a test. */
function namesType(type: Type, test: (definition: TypeSymbol) => boolean): boolean {
  const passes = (definition: TypeSymbol | undefined): boolean =>
    definition !== undefined && (test(definition) || passes(definition.outer));
  return containsType(type, (part) => part.kind === 'named' && passes(part.definition));
}
