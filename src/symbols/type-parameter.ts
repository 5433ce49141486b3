import { type Memo, memoOf, recall, unfinished } from '../core/reads';
import type { TypeParameterDeclaration } from '../declarations/model';
import { type Answer, some } from './answer';
import type { Scope } from './scope';
import { fullNameOf, substitute, type Substitution, type Type, UNKNOWN } from './types';

const SPECIAL_CONSTRAINTS = /^(class\s*\??|struct|unmanaged|notnull|default|new\s*\(\s*\)|allows\s+ref\s+struct)$/;
const MAY_BE_VALUE_TYPES = ['System.Object', 'System.ValueType', 'System.Enum'];

export interface InheritedConstraints {
  readonly from: TypeParameter;
  /** From the other method's types to this one's. */
  readonly map: Substitution;
}

export class TypeParameter {
  readonly kind = 'parameter';
  private resolved?: Memo<readonly Type[]>;
  private found?: Memo<InheritedConstraints | undefined>;

  constructor(
    readonly declaration: TypeParameterDeclaration,
    private readonly scope: () => Scope,
    /** For an override or an explicit implementation, which takes its constraints from another method. */
    private readonly inherit?: () => InheritedConstraints | undefined,
  ) {}

  get name(): string {
    return this.declaration.name;
  }

  hasConstraint(keyword: 'class' | 'struct' | 'unmanaged' | 'new' | 'allows'): boolean {
    const isWritten = this.declaration.constraints?.some(
      (text) => text.startsWith(keyword) && SPECIAL_CONSTRAINTS.test(text),
    );
    return isWritten || (this.inherited?.from.hasConstraint(keyword) ?? false);
  }

  /** The types that it is constrained to directly. */
  get constraintTypes(): readonly Type[] {
    if (!this.resolved) {
      this.resolved = unfinished([UNKNOWN]);
      this.resolved = memoOf(() => this.resolveConstraints());
    }
    return recall(this.resolved);
  }

  /** The constraint types, with those of the type parameters among them. */
  get allConstraintTypes(): readonly Type[] {
    const found = new Set(this.constraintTypes);
    for (const type of found) if (type.kind === 'parameter') for (const inner of type.constraintTypes) found.add(inner);
    return [...found];
  }

  /** It inherits its constraints and repeats none of them. */
  get inheritsSilently(): boolean {
    return this.inherit !== undefined && !this.declaration.constraints?.length;
  }

  get isValueType(): Answer {
    if (this.hasConstraint('struct') || this.hasConstraint('unmanaged')) return true;
    return this.inheritsSilently && !this.inherited ? undefined : false;
  }

  private get inherited(): InheritedConstraints | undefined {
    if (!this.inherit) return undefined;
    if (!this.found) {
      // Finding the other method resolves this one's parameters, which may ask about this type parameter.
      this.found = { value: undefined, reads: [] };
      this.found = memoOf(this.inherit);
    }
    return recall(this.found);
  }

  private resolveConstraints(): Type[] {
    const { inherited } = this;
    if (inherited) return inherited.from.constraintTypes.map((type) => substitute(type, inherited.map));
    if (this.inherit) return [UNKNOWN];
    const texts = this.declaration.constraints?.filter((text) => !SPECIAL_CONSTRAINTS.test(text)) ?? [];
    return texts.map((text) => this.scope().resolveType(text));
  }

  get isReferenceType(): Answer {
    if (this.hasConstraint('class')) return true;
    if (this.isValueType) return false;
    return some(this.allConstraintTypes, (type) => {
      if (type.kind === 'unknown') return undefined;
      if (type.kind === 'parameter') return type.hasConstraint('class');
      return (
        type.kind === 'named' && type.definition.kind === 'class' && !MAY_BE_VALUE_TYPES.includes(fullNameOf(type))
      );
    });
  }
}
