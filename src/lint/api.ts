// The one module that rules import.
export { defineRule } from './rule';
export type { Report, Rule, RuleContext } from './rule';

export { compareText, distinct, groupBy } from '../core/collections';
export { Fact, type FactKind } from '../core/facts';
export type { Fix } from '../core/finding';
export { Modifier } from '../declarations/model';
export type { SyntaxNode } from '../syntax/node';

export { isExternallyVisible } from '../semantic/accessibility';
export type { Body } from '../semantic/binding/body';
export { displayMember, displayType } from '../semantic/display';
export type { DeclaredType, FileModel } from '../semantic/file-model';
export {
  type ExtensionMember,
  isExtensionMember,
  isSourceMember,
  type MemberSymbol,
  type SourceExtension,
  type SourceMember,
} from '../semantic/member-symbol';
export type { Solution } from '../semantic/solution';
export type { SourceAssembly } from '../semantic/source-assembly';
export type { TypeSymbol } from '../semantic/type-symbol';
export { containsType, fullNameOf, isReferenceType, isValueType, type NamedType, type Type } from '../semantic/types';
export { findAttribute, resolveAttribute } from '../semantic/attributes';
export {
  accessOf,
  FUNCTION_NODES,
  identifierOf,
  isCalled,
  lastOperand,
  nameOf,
  soleExpression,
  withoutParentheses,
} from '../semantic/binding/syntax-shapes';
export { constantIn } from '../semantic/constants';
export { ancestorsOf } from '../semantic/hierarchy';
export { keywordOf } from '../semantic/keywords';
export { lookUpMembers } from '../semantic/member-lookup';
export { isNumeric } from '../semantic/numbers';
export {
  codeOf,
  declaresExtensions,
  declaresType,
  extensionCopiesIn,
  extensionsIn,
  findableExtensionsIn,
  isFreeName,
  isReceiver,
  receiverMentions,
  storeInto,
  withWrappers,
} from '../semantic/receivers';
export { companionClassFix } from '../migrate/companion-class';
export { canUseBlocks } from './language-features';

export { isCertainMember } from '../semantic/conflicts/certainty';
export { contestedUses } from '../semantic/conflicts/contested-uses';
export { mayBeHiddenInClasses } from '../semantic/conflicts/hidden-implementations';
export { findBetterExtension } from '../semantic/conflicts/outranking';
export { findRebindings, isSameMember, type Rebinding } from '../semantic/conflicts/rebinding';
export { findShadow, type Shadow } from '../semantic/conflicts/shadowing';
export { staticFormFix } from '../semantic/conflicts/static-form';
export { type Tie, tiesBetweenPackages, tiesSeenBy } from '../semantic/conflicts/ties';
export { listMembers, listNames, relatedTo } from './wording';

export { allowsBlocks, findClasses } from '../migrate/classes';
export { type Migration, planMigration } from '../migrate/plan';

export {
  castTestFor,
  type Clash,
  clashesAmong,
  compilationOf,
  implicitCollisions,
  reusedNames,
} from '../semantic/enums/clashes';
export { type DriftingCast, driftingCastsIn } from '../semantic/enums/drift';
export { enumsIn } from '../semantic/enums/enum-index';
export { type EnumExtension, extensionsByEnum } from '../semantic/enums/extensions';
export { extendibleMarkerFix } from '../semantic/enums/marker-fix';
export { isFlags, markerOf, type MarkerOptions } from '../semantic/enums/markers';
export { closedSwitchesIn } from '../semantic/enums/switches';
export { type TakenValue, takenValuesIn } from '../semantic/enums/taken-values';
export { firstUnfitValue } from '../semantic/enums/values';
export { underlyingTypeOf } from '../semantic/hierarchy';
export { nameOfEnum, nameOfExtension, relatedToEnum } from './enum-wording';
