// Members that compete for a use: ties, shadows, better matches and upgrades.
export { isCertainMember } from '../symbols/member-conditions';
export { screenedUses } from '../screening/screened-uses';
export { mayBeHiddenInClasses } from '../conflicts/hidden-implementations';
export { callsNearDynamicValues } from '../screening/dynamic-values';
export { findMissedExtension } from '../conflicts/dynamic-calls';
export { callsOfOwnMembers } from '../screening/own-member-calls';
export { findBetterExtension, findExtensionBehindOwnMethod } from '../conflicts/outranking';
export { findRebindings, isSameMember, type Rebinding } from '../conflicts/rebinding';
export { findShadow, type Shadow } from '../conflicts/shadowing';
export { isClassNameAmbiguous } from '../conflicts/class-clashes';
export { choicesAt, pinningFix } from '../rewrite/select-member';
export { atImpliedLanguage, bindsAtImpliedLanguage, holdsAtImpliedLanguage } from '../conflicts/floating-language';
export { providerTranslating } from '../conflicts/query-providers';
export { ambiguousQueryCalls } from '../conflicts/ambiguous-queries';
export { usesOnDoubleSequences } from '../screening/double-sequences';
export { describeOrigins, describeWayOut } from './package-wording';
export { packageName } from './wording';
export { type Tie, tiesBetweenPackages, tiesSeenBy } from '../conflicts/ties';
