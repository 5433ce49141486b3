/** .NET 5 and later without the `.0`. From `net20` on, two digits are a .NET Framework. */
const MODERN_SHORT_FORM = /^(?:\.?net ?)?([5-9]|1\d)(\.\d+)?(-.+)?$/;

/** A framework that a user typed, as a project file names it. To NuGet, `net10` would be .NET Framework 1.0. */
export function frameworkName(typed: string): string {
  const name = typed.trim().toLowerCase();
  const [, major, minor = '.0', platform = ''] = MODERN_SHORT_FORM.exec(name) ?? [];
  return major === undefined ? name : `net${major}${minor}${platform}`;
}
