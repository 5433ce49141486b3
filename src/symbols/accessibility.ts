import { Modifier } from '../declarations/model';
import type { Assembly } from './assembly';
import type { MemberSymbol } from './member-symbol';
import type { TypeSymbol } from './type-symbol';
import type { Type } from './types';

export type Accessibility =
  'public' | 'protected internal' | 'protected' | 'internal' | 'private protected' | 'private' | 'file';

/** Where code stands. The empty site is a stranger's assembly. */
export interface Site {
  readonly assembly?: Assembly;
  readonly type?: TypeSymbol;
  readonly path?: string;
}

export function accessibilityOf(modifiers: number, unstated: Accessibility): Accessibility {
  if (modifiers & Modifier.Public) return 'public';
  if (modifiers & Modifier.Protected) {
    if (modifiers & Modifier.Internal) return 'protected internal';
    return modifiers & Modifier.Private ? 'private protected' : 'protected';
  }
  if (modifiers & Modifier.Internal) return 'internal';
  if (modifiers & Modifier.File) return 'file';
  return modifiers & Modifier.Private ? 'private' : unstated;
}

export function isTypeAccessible(type: TypeSymbol, site: Site): boolean {
  if (type.outer) return isTypeAccessible(type.outer, site) && isAccessibleIn(type.outer, type.accessibility, site);
  if (type.accessibility === 'file') return type.assembly === site.assembly && type.parts[0]!.file?.path === site.path;
  return type.accessibility === 'public' || type.assembly.showsInternalsTo(site.assembly);
}

/** `through` is the receiver's type, which limits access to protected instance members. */
export function isMemberAccessible(member: MemberSymbol, site: Site, through?: Type): boolean {
  return isAccessibleIn(member.owner, member.accessibility, site, member.isStatic ? undefined : through);
}

export function isExtensionAccessible(member: MemberSymbol, site: Site): boolean {
  return isMemberAccessible(member, site) && isTypeAccessible(member.owner, site);
}

/** Whether code in any other assembly can reach it, if only by deriving. */
export function isExternallyVisible(symbol: TypeSymbol | MemberSymbol): boolean {
  const outer = 'owner' in symbol ? symbol.owner : symbol.outer;
  const isOpen = symbol.accessibility === 'public' || symbol.accessibility.startsWith('protected');
  return isOpen && (!outer || isExternallyVisible(outer));
}

function isAccessibleIn(owner: TypeSymbol, accessibility: Accessibility, site: Site, through?: Type): boolean {
  if (accessibility === 'public') return true;
  const around: TypeSymbol[] = [];
  for (let type = site.type; type; type = type.outer) around.push(type);
  const isFriend = owner.assembly.showsInternalsTo(site.assembly);
  const isInDerivedType = (): boolean =>
    around.some((type) => type.derivesFrom(owner) && (!through || isInstanceOf(through, type)));
  switch (accessibility) {
    case 'internal':
      return isFriend;
    case 'protected':
      return around.includes(owner) || isInDerivedType();
    case 'protected internal':
      return isFriend || isInDerivedType();
    case 'private protected':
      return isFriend && (around.includes(owner) || isInDerivedType());
    default:
      return around.includes(owner);
  }
}

function isInstanceOf(type: Type, definition: TypeSymbol): boolean {
  const candidates = type.kind === 'parameter' ? type.allConstraintTypes : [type];
  return candidates.some((each) => each.kind === 'named' && each.definition.derivesFrom(definition));
}
