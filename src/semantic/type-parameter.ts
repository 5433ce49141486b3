import type { TypeParameterDeclaration } from '../declarations/model';
import { type Answer, some } from './answer';
import type { Scope } from './scope';
import { fullNameOf, type Type, UNKNOWN } from './types';

const SPECIAL_CONSTRAINTS = /^(class\s*\??|struct|unmanaged|notnull|default|new\s*\(\s*\)|allows\s+ref\s+struct)$/;
const MAY_BE_VALUE_TYPES = ['System.Object', 'System.ValueType', 'System.Enum'];

export class TypeParameter {
  readonly kind = 'parameter';
  private resolved?: readonly Type[];

  constructor(
    readonly declaration: TypeParameterDeclaration,
    private readonly scope: () => Scope,
    /** An override takes its constraints from the method that it overrides; they are not followed. */
    private readonly inheritsConstraints = false,
  ) {}

  get name(): string {
    return this.declaration.name;
  }

  hasConstraint(keyword: 'class' | 'struct' | 'unmanaged' | 'new' | 'allows'): boolean {
    return this.declaration.constraints?.some((text) => text.startsWith(keyword) && SPECIAL_CONSTRAINTS.test(text)) ?? false;
  }

  /** The types that it is constrained to directly. */
  get constraintTypes(): readonly Type[] {
    if (this.resolved) return this.resolved;
    this.resolved = [UNKNOWN];
    if (this.inheritsConstraints) return this.resolved;
    const texts = this.declaration.constraints?.filter((text) => !SPECIAL_CONSTRAINTS.test(text)) ?? [];
    return (this.resolved = texts.map((text) => this.scope().resolveType(text)));
  }

  /** The constraint types, with those of the type parameters among them. */
  get allConstraintTypes(): readonly Type[] {
    const found = new Set(this.constraintTypes);
    for (const type of found) if (type.kind === 'parameter') for (const inner of type.constraintTypes) found.add(inner);
    return [...found];
  }

  get isValueType(): Answer {
    if (this.hasConstraint('struct') || this.hasConstraint('unmanaged')) return true;
    return this.inheritsConstraints && !this.declaration.constraints?.length ? undefined : false;
  }

  get isReferenceType(): Answer {
    if (this.hasConstraint('class')) return true;
    if (this.isValueType) return false;
    return some(this.allConstraintTypes, (type) => {
      if (type.kind === 'unknown') return undefined;
      if (type.kind === 'parameter') return type.hasConstraint('class');
      return type.kind === 'named' && type.definition.kind === 'class' && !MAY_BE_VALUE_TYPES.includes(fullNameOf(type));
    });
  }
}
