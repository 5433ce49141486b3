import { basename, dirname, parse, sep } from 'node:path';
import { type Build, SYSTEM, THIS_SYSTEM } from './build';
import type { Context } from './context';
import type { Scope } from './expand';
import { solutionProperty } from './solution-properties';
import { TOOLS_FOLDER } from './tools';
import { either, escape, isUnknown, unescape, unknown, type Truth } from './value';

const TOOLS_PATHS = ['ExtensionsPath', 'ExtensionsPath32', 'ExtensionsPath64', 'ToolsPath', 'BinPath', 'SDKsPath'];
/** These describe the MSBuild that would run, or the machine. */
const OF_THE_INSTALLATION = /^(msbuild(version|assemblyversion|programfiles32)|netcoresdk\w+|bundlednetcore\w+)$/;

/** The framework as the files that a restore wrote know it. In an upgrade, that is the old one. */
export const RESTORED_FRAMEWORK = '_ecslintrestoredframework';

/** The properties of one evaluation. Names ignore case. The environment is the build's, never this process's. */
export class Properties {
  readonly values = new Map<string, string>();
  /** Set once an import could not be read: it may have set any property. */
  hasUnreadImport = false;
  private readonly system: string;
  private readonly fixed = new Map<string, string>();
  /** Assigned under a false condition. Such a property is the repository's, not an unread import's. */
  private readonly declared = new Set<string>();

  constructor(
    private readonly projectPath: string,
    globals: Readonly<Record<string, string>>,
    private readonly context: Context,
    build: Build,
    private readonly hasFallback: (key: string) => boolean,
  ) {
    const { [SYSTEM]: system = THIS_SYSTEM, configuration, platform, ...environment } = build;
    this.system = system;
    this.values.set('msbuildruntimetype', 'Core');
    for (const [key, value] of Object.entries(environment)) this.values.set(key, escape(value));
    const given = { ...globals, ...(configuration && { configuration }), ...(platform && { platform }) };
    const { dir, name, ext, base } = parse(projectPath);
    const reserved = {
      MSBuildProjectFullPath: projectPath,
      MSBuildProjectDirectory: dir,
      MSBuildProjectFile: base,
      MSBuildProjectName: name,
      MSBuildProjectExtension: ext,
      MSBuildToolsVersion: 'Current',
      ...Object.fromEntries(TOOLS_PATHS.map((path) => [`MSBuild${path}`, TOOLS_FOLDER + sep])),
    };
    for (const [key, value] of Object.entries(reserved)) this.fixed.set(key.toLowerCase(), escape(value));
    for (const [key, value] of Object.entries(given)) {
      this.fixed.set(key.toLowerCase(), escape(value));
      this.values.set(key.toLowerCase(), escape(value));
    }
    this.values.set('os', system === 'windows' ? 'Windows_NT' : 'Unix');
  }

  /** Escaped. Empty when no file that was read sets it. */
  raw(name: string): string {
    return this.values.get(name.toLowerCase()) ?? '';
  }

  /** Undefined when unknown. */
  text(name: string): string | undefined {
    const value = this.raw(name);
    return isUnknown(value) ? undefined : unescape(value).trim();
  }

  is(name: string, ...values: string[]): boolean {
    return values.includes(this.raw(name).trim().toLowerCase());
  }

  set(name: string, value: string, truth: Truth = true): void {
    const key = name.toLowerCase();
    if (truth === false) this.declared.add(key);
    else if (!this.fixed.has(key)) this.values.set(key, truth === true ? value : either(this.raw(key), value, truth));
  }

  setDefault(name: string, value: string): void {
    if (this.raw(name) === '') this.set(name, value);
  }

  append(name: string, entry: string): void {
    this.set(name, this.raw(name) === '' ? entry : `${this.raw(name)};${entry}`);
  }

  /** What the expressions in one file see. */
  scopeOf(file: string): Scope {
    const isRestored = /\.nuget\.g\.\w+$/.test(file) && this.fixed.has(RESTORED_FRAMEWORK);
    return {
      disk: this.context.disk,
      system: this.system,
      projectFolder: dirname(this.projectPath),
      fileFolder: dirname(file),
      property: (name) => {
        const key = name.toLowerCase();
        if (isRestored && key === 'targetframework') return this.raw(RESTORED_FRAMEWORK);
        const value =
          this.fixed.get(key) ?? this.values.get(key) ?? thisFileProperty(key, file) ?? this.ofSolution(key);
        if (value !== undefined) return value;
        const isOpen = (this.hasUnreadImport && !this.declared.has(key)) || OF_THE_INSTALLATION.test(key);
        return isOpen ? unknown(`$(${name})`) : '';
      },
    };
  }

  /** Where solutions disagree, the project's own fallback is the better answer, and its test needs an empty value. */
  private ofSolution(key: string): string | undefined {
    const value = solutionProperty(key, this.projectPath, this.context);
    return value !== undefined && isUnknown(value) && this.hasFallback(key) ? '' : value;
  }
}

function thisFileProperty(key: string, file: string): string | undefined {
  switch (key) {
    case 'msbuildthisfiledirectory':
      return escape(dirname(file) + sep);
    case 'msbuildthisfilefullpath':
      return escape(file);
    case 'msbuildthisfile':
      return escape(basename(file));
    case 'msbuildthisfilename':
      return escape(parse(file).name);
    case 'msbuildthisfileextension':
      return escape(parse(file).ext);
    default:
      return undefined;
  }
}
