// Declarations: files, types and members, and lookup among them.
export { Modifier } from '../declarations/model';
export { isExternallyVisible } from '../symbols/accessibility';
export { displayMember, displayType } from '../symbols/display';
export type { DeclaredType, FileModel } from '../symbols/file-model';
export { isSourceMember, type MemberSymbol, type SourceExtension, type SourceMember } from '../symbols/member-symbol';
export type { Solution } from '../symbols/solution';
export type { SourceAssembly } from '../symbols/source-assembly';
export type { TypeSymbol } from '../symbols/type-symbol';
export { containsType, fullNameOf, isReferenceType, isValueType, type NamedType, type Type } from '../symbols/types';
export { findAttribute, resolveAttribute } from '../symbols/attributes';
export { ancestorsOf, underlyingTypeOf } from '../symbols/hierarchy';
export { keywordOf } from '../symbols/keywords';
export { lookUpMembers } from '../symbols/member-lookup';
export { isNumeric } from '../symbols/numbers';
export {
  codeOf,
  declaredReceiverOf,
  declaresExtensions,
  declaresType,
  extensionCopiesIn,
  extensionsIn,
  findableExtensionsIn,
} from '../symbols/declared-extensions';
