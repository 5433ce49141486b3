// The attribute bits of ECMA-335 II.23.1.

export const TypeFlag = {
  VisibilityMask: 7,
  Public: 1,
  Interface: 0x20,
  Abstract: 0x80,
  Sealed: 0x100,
  SpecialName: 0x400,
} as const;

export const FieldFlag = { Static: 0x10, InitOnly: 0x20, Literal: 0x40, RuntimeSpecialName: 0x400 } as const;

export const MethodFlag = {
  Static: 0x10,
  Final: 0x20,
  Virtual: 0x40,
  NewSlot: 0x100,
  Abstract: 0x400,
  SpecialName: 0x800,
} as const;

/** Of fields and methods alike. */
export const MEMBER_ACCESS_MASK = 7;

export const ParamFlag = { In: 1, Out: 2, Optional: 0x10 } as const;

export const GenericParamFlag = {
  Covariant: 1,
  Contravariant: 2,
  Class: 4,
  Struct: 8,
  Constructor: 0x10,
  AllowsRefStruct: 0x20,
} as const;

/** The accessors that C# knows are `set`, `get`, `add` and `remove`. */
export const Semantics = { Setter: 1, AccessorMask: 0x1b } as const;
