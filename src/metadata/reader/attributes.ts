import type { AttributeDeclaration } from '../../declarations/model';
import type { ByteReader } from '../ecma335/byte-reader';
import type { MetadataModule } from '../ecma335/module';
import type { Handle } from '../ecma335/schema';
import {
  attributeArguments,
  attributeParameters,
  attributeValue,
  readAttributeArray,
  readAttributeString,
} from './attribute-arguments';
import { splitArity, type TypeAnnotations } from './type-text';

const SERVICES = 'System.Runtime.CompilerServices';

/** The attributes in which compilers record what metadata has no flag for. */
export const Marker = {
  DecimalConstant: `${SERVICES}.DecimalConstantAttribute`,
  DefaultMember: 'System.Reflection.DefaultMemberAttribute',
  Dynamic: `${SERVICES}.DynamicAttribute`,
  Embedded: 'Microsoft.CodeAnalysis.EmbeddedAttribute',
  Extension: `${SERVICES}.ExtensionAttribute`,
  ExtensionMarker: `${SERVICES}.ExtensionMarkerAttribute`,
  FixedBuffer: `${SERVICES}.FixedBufferAttribute`,
  InternalsVisibleTo: `${SERVICES}.InternalsVisibleToAttribute`,
  IsByRefLike: `${SERVICES}.IsByRefLikeAttribute`,
  IsReadOnly: `${SERVICES}.IsReadOnlyAttribute`,
  IsUnmanaged: `${SERVICES}.IsUnmanagedAttribute`,
  ParamArray: 'System.ParamArrayAttribute',
  ParamCollection: `${SERVICES}.ParamCollectionAttribute`,
  PreserveBaseOverrides: `${SERVICES}.PreserveBaseOverridesAttribute`,
  RequiresLocation: `${SERVICES}.RequiresLocationAttribute`,
  TupleElementNames: `${SERVICES}.TupleElementNamesAttribute`,
  TypeIdentifier: 'System.Runtime.InteropServices.TypeIdentifierAttribute',
} as const;

const OBSOLETE = 'System.ObsoleteAttribute';

const KEPT = new Set([
  OBSOLETE,
  'System.Diagnostics.CodeAnalysis.ExperimentalAttribute',
  `${SERVICES}.AsyncMethodBuilderAttribute`,
  `${SERVICES}.CollectionBuilderAttribute`,
  `${SERVICES}.InlineArrayAttribute`,
  `${SERVICES}.InterpolatedStringHandlerAttribute`,
  `${SERVICES}.OverloadResolutionPriorityAttribute`,
]);

/** The compiler adds these `[Obsolete]` messages itself, to keep older compilers away from newer features. */
const OLD_COMPILER_GUARD = /^"(Types with embedded references|Constructors of types with required members) are not sup/;

/** The custom attributes of one row. */
export class Attributes {
  private readonly rows: readonly number[];

  constructor(
    private readonly module: MetadataModule,
    owner: Handle | undefined,
  ) {
    this.rows = owner ? module.tables.CustomAttribute.pointingAt('parent', owner) : [];
  }

  has(name: string): boolean {
    return this.find(name) !== undefined;
  }

  value(name: string): ByteReader | undefined {
    const row = this.find(name);
    return row === undefined ? undefined : attributeValue(this.module, row);
  }

  /** The first argument of each attribute of this name, which must be a string or a type. */
  strings(name: string): string[] {
    return this.rows
      .filter((row) => this.module.attributeName(row) === name)
      .flatMap((row) => readAttributeString(attributeValue(this.module, row)) ?? []);
  }

  annotations(): TypeAnnotations {
    const names = this.value(Marker.TupleElementNames);
    return {
      dynamicFlags: this.dynamicFlags(),
      tupleNames: names && readAttributeArray(names, () => readAttributeString(names)),
    };
  }

  /** Those that matter to a linter; on enums and their members, where any may be a marker, all. */
  declarations(keepAll: boolean = false): AttributeDeclaration[] {
    return this.rows.flatMap((row) => {
      const name = this.module.attributeName(row);
      if (!keepAll && !KEPT.has(name)) return [];
      const texts = attributeArguments(this.module, row);
      if (name === OBSOLETE && OLD_COMPILER_GUARD.test(texts[0] ?? '')) return [];
      return { name: splitArity(name).name, ...(texts.length > 0 && { arguments: texts }) };
    });
  }

  private dynamicFlags(): boolean[] | undefined {
    const row = this.find(Marker.Dynamic);
    if (row === undefined) return undefined;
    if (attributeParameters(this.module, row).length === 0) return [true];
    const blob = attributeValue(this.module, row);
    return readAttributeArray(blob, () => blob.u8() !== 0);
  }

  private find(name: string): number | undefined {
    return this.rows.find((row) => this.module.attributeName(row) === name);
  }
}
