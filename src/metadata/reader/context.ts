import { Modifier } from '../../declarations/model';
import { MEMBER_ACCESS_MASK, TypeFlag } from '../ecma335/flags';
import type { MetadataModule } from '../ecma335/module';

const { Public, Protected, Internal, Private } = Modifier;
const PrivateProtected = Private | Protected;
const ProtectedInternal = Protected | Internal;

/** Both are indexed by the access bits. */
const MEMBER_ACCESS = [Private, Private, PrivateProtected, Internal, Protected, ProtectedInternal, Public, Private];
const TYPE_ACCESS = [Internal, Public, Public, Private, Protected, Internal, PrivateProtected, ProtectedInternal];

/** A module, and how much of it other assemblies can see. */
export class ReaderContext {
  constructor(
    readonly module: MetadataModule,
    private readonly includesInternals: boolean,
    /** Whether a top-level type of another assembly is public. */
    readonly isPublicElsewhere: (namespace: string, key: string) => boolean = () => true,
  ) {}

  /** The accessibility of a field or method, or 0 if no other assembly can see it. */
  memberAccess(flags: number): number {
    return this.visible(MEMBER_ACCESS[flags & MEMBER_ACCESS_MASK]!);
  }

  /** The accessibility of a type, or 0 if no other assembly can see it. */
  typeAccess(typeRow: number): number {
    return this.visible(TYPE_ACCESS[this.module.tables.TypeDef.value(typeRow, 'flags') & TypeFlag.VisibilityMask]!);
  }

  private visible(access: number): number {
    if (access === Private) return 0;
    return this.includesInternals || !(access === Internal || access === PrivateProtected) ? access : 0;
  }
}

/** Leaves out what is absent, false or an empty list, as declarations from source do. `kept` stays regardless. */
export function compact<T extends object>(declaration: T, kept?: keyof T): T {
  const result: Partial<T> = {};
  for (const key in declaration) {
    const value = declaration[key];
    const isEmpty = value === undefined || value === false || (Array.isArray(value) && value.length === 0);
    if (!isEmpty || key === kept) result[key] = value;
  }
  return result as T;
}
