import type { RelatedLocation } from '../core/finding';
import { displayMember, displayType, type NameStyle } from '../semantic/display';
import type { EnumExtension } from '../semantic/enums/extensions';
import type { TypeSymbol } from '../semantic/type-symbol';

/** An enum from metadata has its namespace too, since no location can point at it. */
export function nameOfEnum(type: TypeSymbol, style: NameStyle = type.location ? 'short' : 'full'): string {
  return displayType(type.type, style);
}

export function nameOfExtension({ base, by }: EnumExtension): string {
  return 'owner' in by ? displayMember(by) : nameOfEnum(by, by.name === base.name ? 'full' : 'short');
}

export function relatedToEnum(type: TypeSymbol): RelatedLocation[] {
  return type.location ? [{ location: type.location, message: nameOfEnum(type) }] : [];
}
