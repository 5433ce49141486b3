/** A flag as it is wanted, and as it is by default. */
export type V8Flag = readonly [wanted: string, usual: string];

/** Numeric flags and their defaults differ between versions of V8, and an unknown flag prints an error. */
export function onNode20(flag: V8Flag): V8Flag[] {
  return process.versions.v8.startsWith('11.3.') ? [flag] : [];
}

/** The flags are restored, because they are the whole process's, and V8 refuses a code cache saved under others. */
export async function withV8Flags<T>(flags: readonly V8Flag[], work: () => Promise<T>): Promise<T> {
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  for (const [wanted] of flags) setFlagsFromString(wanted);
  try {
    return await work();
  } finally {
    for (const [, usual] of flags) setFlagsFromString(usual);
  }
}
