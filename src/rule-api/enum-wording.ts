// How messages name enums and their extensions.
import type { RelatedLocation } from '../core/finding';
import { identityOf } from '../enums/enum-index';
import type { EnumExtension } from '../enums/extensions';
import { displayType } from '../symbols/display';
import type { TypeSymbol } from '../symbols/type-symbol';
import { homeDetails, tellApart } from './tell-apart';
import { listMembers } from './wording';

/** It reads unlike the other enums of the message. One from metadata has its namespace, since no location can point at it. */
export function nameOfEnum(type: TypeSymbol, beside: readonly TypeSymbol[] = []): string {
  const others = beside.filter((other) => other.name === type.name && identityOf(other) !== identityOf(type));
  return tellApart([type, ...others], (each) => displayType(each.type, each.location ? 'short' : 'full'), [
    (each) => displayType(each.type, 'full'),
    ...homeDetails((each: TypeSymbol) => each),
  ])(type);
}

export function nameOfExtension({ base, by }: EnumExtension, beside: readonly EnumExtension[] = []): string {
  // The same declaration is among them once for each compilation.
  const others = beside
    .map((each) => each.by)
    .filter(
      ({ name, location }) =>
        name === by.name && (location?.path !== by.location?.path || location?.start !== by.location?.start),
    );
  return 'owner' in by
    ? listMembers(
        [by],
        others.filter((other) => 'owner' in other),
      )
    : nameOfEnum(by, [base, ...others.flatMap((other) => ('owner' in other ? [] : other))]);
}

export function relatedToEnum(type: TypeSymbol): RelatedLocation[] {
  return type.location ? [{ location: type.location, message: nameOfEnum(type) }] : [];
}
