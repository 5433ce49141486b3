// Members that compete for a use: ties, shadows, better matches and upgrades.
export { isCertainMember } from '../symbols/member-conditions';
export { screenedUses } from '../screening/screened-uses';
export { mayBeHiddenInClasses } from '../conflicts/hidden-implementations';
export { findBetterExtension } from '../conflicts/outranking';
export { findRebindings, isSameMember, type Rebinding } from '../conflicts/rebinding';
export { findShadow, type Shadow } from '../conflicts/shadowing';
export { staticFormFix } from '../rewrite/static-form';
export { type Tie, tiesBetweenPackages, tiesSeenBy } from '../conflicts/ties';
