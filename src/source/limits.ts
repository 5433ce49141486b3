export const MAX_FILE_BYTES = 32 * 2 ** 20;

/** For brackets, type arguments, interpolated strings and `#if`. */
export const MAX_NESTING = 500;
