// Enums: their markers, their extensions, and the casts and switches over them.
export { implicitCollisions, type ValueConflict, valueConflictsOf } from '../enums/value-conflicts';
export { type DriftingCast, driftingCastsIn } from '../enums/drift';
export { enumsIn } from '../enums/enum-index';
export { type EnumExtension, extensionsByEnum } from '../enums/extensions';
export { extendibleMarkerFix } from '../rewrite/enum-marker';
export { isFlags, markerOf, type MarkerOptions } from '../enums/markers';
export { closedSwitchesIn } from '../enums/switches';
export { type TakenValue, takenValuesIn } from '../enums/taken-values';
export { firstUnfitValue } from '../enums/values';
export { nameOfEnum, nameOfExtension, relatedToEnum } from './enum-wording';
