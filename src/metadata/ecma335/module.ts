import { getOrAdd } from '../../core/collections';
import { MetadataError } from './byte-reader';
import type { Handle } from './schema';
import { MAX_NESTING, readType, unmodified, type SignatureType } from './signatures';
import { readTables, type Tables } from './tables';

const TOO_DEEP = `types nest more than ${MAX_NESTING} deep`;

export interface TypeName {
  readonly namespace: string;
  /** From the outermost type inwards, each with its arity suffix. */
  readonly path: readonly string[];
  /** Dotted: ``System.Collections.Generic.List`1.Enumerator``. */
  readonly full: string;
}

/** The tables of one module, with the links between them that many readers follow. */
export class MetadataModule {
  readonly tables: Tables;
  private readonly typeNames = new Map<number, TypeName>();
  private readonly attributeNames = new Map<number, string>();

  constructor(metadata: Buffer) {
    this.tables = readTables(metadata);
  }

  /** The string heap: each name in the tables, followed by a zero byte. */
  get names(): Buffer {
    return this.tables.Module.heaps.strings;
  }

  typeName(handle: Handle, depth: number = 0): TypeName {
    const { table, row } = handle;
    if (table !== 'TypeDef' && table !== 'TypeRef') throw new MetadataError(`a ${table} row stands for a named type`);
    if (depth > MAX_NESTING) throw new MetadataError(TOO_DEEP);
    return getOrAdd(this.typeNames, table === 'TypeDef' ? row : -row, () => {
      const name = this.tables[table].text(row, 'name');
      const outer = this.enclosingType(handle);
      if (outer) {
        const { namespace, path, full } = this.typeName(outer, depth + 1);
        if (path.length > MAX_NESTING) throw new MetadataError(TOO_DEEP);
        return { namespace, path: [...path, name], full: `${full}.${name}` };
      }
      const namespace = this.tables[table].text(row, 'namespace');
      return { namespace, path: [name], full: namespace ? `${namespace}.${name}` : name };
    });
  }

  enclosingType(type: Handle): Handle | undefined {
    const { NestedClass, TypeRef } = this.tables;
    if (type.table === 'TypeRef') {
      const scope = TypeRef.handle(type.row, 'scope');
      return scope.table === 'TypeRef' ? scope : undefined;
    }
    const [link] = NestedClass.pointingAt('nested', type);
    return link === undefined ? undefined : NestedClass.handle(link, 'enclosing');
  }

  nestedTypes(typeRow: number): number[] {
    const { NestedClass } = this.tables;
    const nested = (NestedClass.indexBy('enclosing').get(typeRow) ?? []).map((link) =>
      NestedClass.handle(link, 'nested'),
    );
    // A type that had two enclosing types could make a walk over them take exponential time.
    const rows = new Set(nested.filter((type) => this.enclosingType(type)?.row === typeRow).map((type) => type.row));
    if (rows.size < nested.length) throw new MetadataError('a type is nested twice');
    return [...rows];
  }

  /** What a column that holds a TypeDef, TypeRef or TypeSpec stands for. */
  typeAt(handle: Handle): SignatureType {
    if (handle.table === 'TypeSpec') return readType(this.tables.TypeSpec.blob(handle.row, 'signature'));
    return { kind: 'named', handle, typeArguments: [] };
  }

  /** The full name of a named type, without its type arguments. */
  fullName(type: SignatureType): string | undefined {
    const plain = unmodified(type);
    return plain.kind === 'named' ? this.typeName(plain.handle).full : undefined;
  }

  /** The full name of the type of a CustomAttribute row. */
  attributeName(row: number): string {
    const { CustomAttribute, MemberRef, TypeDef } = this.tables;
    return getOrAdd(this.attributeNames, CustomAttribute.value(row, 'method'), () => {
      const method = CustomAttribute.handle(row, 'method');
      const type: Handle =
        method.table === 'MemberRef'
          ? MemberRef.handle(method.row, 'parent')
          : { table: 'TypeDef', row: TypeDef.runOwner('methods', method.row) };
      return this.fullName(this.typeAt(type)) ?? '';
    });
  }
}
