export type TableName =
  | 'Module'
  | 'TypeRef'
  | 'TypeDef'
  | 'FieldPtr'
  | 'Field'
  | 'MethodPtr'
  | 'MethodDef'
  | 'ParamPtr'
  | 'Param'
  | 'InterfaceImpl'
  | 'MemberRef'
  | 'Constant'
  | 'CustomAttribute'
  | 'FieldMarshal'
  | 'DeclSecurity'
  | 'ClassLayout'
  | 'FieldLayout'
  | 'StandAloneSig'
  | 'EventMap'
  | 'EventPtr'
  | 'Event'
  | 'PropertyMap'
  | 'PropertyPtr'
  | 'Property'
  | 'MethodSemantics'
  | 'MethodImpl'
  | 'ModuleRef'
  | 'TypeSpec'
  | 'ImplMap'
  | 'FieldRva'
  | 'EncLog'
  | 'EncMap'
  | 'Assembly'
  | 'AssemblyProcessor'
  | 'AssemblyOs'
  | 'AssemblyRef'
  | 'AssemblyRefProcessor'
  | 'AssemblyRefOs'
  | 'File'
  | 'ExportedType'
  | 'ManifestResource'
  | 'NestedClass'
  | 'GenericParam'
  | 'MethodSpec'
  | 'GenericParamConstraint';

/** A row of any table. Rows count from 1, and row 0 is "none". */
export interface Handle {
  readonly table: TableName;
  readonly row: number;
}

/** The tables that a column may point into. With more than one, the low bits of a value say which (II.24.2.6). */
export type Targets = readonly (TableName | undefined)[];

export const TYPE_DEF_OR_REF: Targets = ['TypeDef', 'TypeRef', 'TypeSpec'];
const HAS_CUSTOM_ATTRIBUTE: Targets = [
  'MethodDef',
  'Field',
  'TypeRef',
  'TypeDef',
  'Param',
  'InterfaceImpl',
  'MemberRef',
  'Module',
  'DeclSecurity',
  'Property',
  'Event',
  'StandAloneSig',
  'ModuleRef',
  'TypeSpec',
  'Assembly',
  'AssemblyRef',
  'File',
  'ExportedType',
  'ManifestResource',
  'GenericParam',
  'GenericParamConstraint',
  'MethodSpec',
];
const MEMBER_REF_PARENT: Targets = ['TypeDef', 'TypeRef', 'ModuleRef', 'MethodDef', 'TypeSpec'];
const METHOD_DEF_OR_REF: Targets = ['MethodDef', 'MemberRef'];
const IMPLEMENTATION: Targets = ['File', 'AssemblyRef', 'ExportedType'];

/** A width in bytes, an index into a heap, or a pointer to a row. */
export type ColumnType = 2 | 4 | 'string' | 'guid' | 'blob' | Targets;

const VERSION = { major: 2, minor: 2, build: 2, revision: 2 } as const;

/** The tables of ECMA-335 II.22 and their columns, both in file order. Unused ones are needed for their size. */
export const SCHEMA = {
  Module: { generation: 2, name: 'string', mvid: 'guid', encId: 'guid', encBaseId: 'guid' },
  TypeRef: { scope: ['Module', 'ModuleRef', 'AssemblyRef', 'TypeRef'], name: 'string', namespace: 'string' },
  TypeDef: {
    flags: 4,
    name: 'string',
    namespace: 'string',
    extends: TYPE_DEF_OR_REF,
    fields: ['Field'],
    methods: ['MethodDef'],
  },
  FieldPtr: { field: ['Field'] },
  Field: { flags: 2, name: 'string', signature: 'blob' },
  MethodPtr: { method: ['MethodDef'] },
  MethodDef: { rva: 4, implFlags: 2, flags: 2, name: 'string', signature: 'blob', params: ['Param'] },
  ParamPtr: { param: ['Param'] },
  Param: { flags: 2, sequence: 2, name: 'string' },
  InterfaceImpl: { type: ['TypeDef'], interface: TYPE_DEF_OR_REF },
  MemberRef: { parent: MEMBER_REF_PARENT, name: 'string', signature: 'blob' },
  Constant: { type: 2, parent: ['Field', 'Param', 'Property'], value: 'blob' },
  CustomAttribute: {
    parent: HAS_CUSTOM_ATTRIBUTE,
    method: [undefined, undefined, 'MethodDef', 'MemberRef', undefined],
    value: 'blob',
  },
  FieldMarshal: { parent: ['Field', 'Param'], nativeType: 'blob' },
  DeclSecurity: { action: 2, parent: ['TypeDef', 'MethodDef', 'Assembly'], permissions: 'blob' },
  ClassLayout: { packing: 2, size: 4, parent: ['TypeDef'] },
  FieldLayout: { offset: 4, field: ['Field'] },
  StandAloneSig: { signature: 'blob' },
  EventMap: { parent: ['TypeDef'], events: ['Event'] },
  EventPtr: { event: ['Event'] },
  Event: { flags: 2, name: 'string', type: TYPE_DEF_OR_REF },
  PropertyMap: { parent: ['TypeDef'], properties: ['Property'] },
  PropertyPtr: { property: ['Property'] },
  Property: { flags: 2, name: 'string', signature: 'blob' },
  MethodSemantics: { semantics: 2, method: ['MethodDef'], association: ['Event', 'Property'] },
  MethodImpl: { type: ['TypeDef'], body: METHOD_DEF_OR_REF, declaration: METHOD_DEF_OR_REF },
  ModuleRef: { name: 'string' },
  TypeSpec: { signature: 'blob' },
  ImplMap: { flags: 2, member: ['Field', 'MethodDef'], name: 'string', scope: ['ModuleRef'] },
  FieldRva: { rva: 4, field: ['Field'] },
  EncLog: { token: 4, code: 4 },
  EncMap: { token: 4 },
  Assembly: { hashAlgorithm: 4, ...VERSION, flags: 4, publicKey: 'blob', name: 'string', culture: 'string' },
  AssemblyProcessor: { processor: 4 },
  AssemblyOs: { platform: 4, major: 4, minor: 4 },
  AssemblyRef: { ...VERSION, flags: 4, publicKey: 'blob', name: 'string', culture: 'string', hash: 'blob' },
  AssemblyRefProcessor: { processor: 4, assembly: ['AssemblyRef'] },
  AssemblyRefOs: { platform: 4, major: 4, minor: 4, assembly: ['AssemblyRef'] },
  File: { flags: 4, name: 'string', hash: 'blob' },
  ExportedType: { flags: 4, typeDefId: 4, name: 'string', namespace: 'string', implementation: IMPLEMENTATION },
  ManifestResource: { offset: 4, flags: 4, name: 'string', implementation: IMPLEMENTATION },
  NestedClass: { nested: ['TypeDef'], enclosing: ['TypeDef'] },
  GenericParam: { number: 2, flags: 2, owner: ['TypeDef', 'MethodDef'], name: 'string' },
  MethodSpec: { method: METHOD_DEF_OR_REF, instantiation: 'blob' },
  GenericParamConstraint: { owner: ['GenericParam'], constraint: TYPE_DEF_OR_REF },
} as const satisfies Record<TableName, Record<string, ColumnType>>;
