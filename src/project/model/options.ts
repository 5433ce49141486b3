export interface WorkspaceOptions {
  readonly cwd: string;
  /** Folders, files, projects and solutions. */
  readonly paths: readonly string[];
  /** A path that holds no C# is no error. */
  readonly allowEmpty?: boolean;
  readonly defines?: readonly string[];
  readonly framework?: string;
  readonly languageVersion?: string;
  /** Evaluates each project as if this were its only target framework, unless it already targets a later one. */
  readonly upgradeTo?: string;
  /** A C# file that counts as existing, for an editor's unsaved buffer. */
  readonly virtualFile?: string;
  /** Its content, which may make it a file-based app. */
  readonly virtualBytes?: Uint8Array;
  /** Files that count as having these bytes, or as not existing, whatever is on the disk. Paths are absolute. */
  readonly overlay?: ReadonlyMap<string, Uint8Array | undefined>;
}
