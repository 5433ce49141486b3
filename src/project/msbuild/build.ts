/**
 * What a build is started with, by lower-case name: `configuration` and `platform`, the `system` that it runs on, and
 * environment variables. The default build has none: it is Debug, on this machine, with an empty environment.
 */
export type Build = Readonly<Record<string, string>>;

/** No property can have this name. */
export const SYSTEM = '<system>';
/** As `IsOSPlatform` names them. */
export const SYSTEMS: Readonly<Record<string, string>> = { windows: 'Windows', linux: 'Linux', osx: 'macOS' };
export const THIS_SYSTEM =
  process.platform === 'win32' ? 'windows' : process.platform === 'darwin' ? 'osx' : process.platform;

/** "a Release build on Windows with CI=true". */
export function describeBuild(build: Build): string {
  const { configuration, [SYSTEM]: system, ...variables } = build;
  const settings = Object.entries(variables).map(([name, value]) => `${name.toUpperCase()}=${value}`);
  return [
    configuration === undefined ? 'a build' : `${/^[aeiou]/i.test(configuration) ? 'an' : 'a'} ${configuration} build`,
    ...(system === undefined ? [] : [`on ${SYSTEMS[system] ?? system}`]),
    ...(settings.length === 0 ? [] : [`with ${settings.join(' and ')}`]),
  ].join(' ');
}
