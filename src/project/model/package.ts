/** A line of a project file, or of a file that it imports. */
export interface ProjectLine {
  readonly path: string;
  readonly line: number;
}

/** A restored package that a compilation gets. Plain data. */
export interface Package {
  readonly name: string;
  readonly version: string;
  /** The names of the assemblies that the compiler gets from it, in lower case. */
  readonly assemblies: readonly string[];
  /** The package that brings it in, on the shortest chain. Absent when a project references it. */
  readonly parent?: string;
  /** The `PackageReference`, if it has no `parent`. */
  readonly referencedAt?: ProjectLine;
  /** The assembly name of the referenced project that has the `PackageReference`, where that is not the project's own. */
  readonly fromProject?: string;
  /** Another package or a referenced project needs it, so it stays when the project's own reference goes. */
  readonly isNeededByOthers?: boolean;
  /** Dependencies that were released in step with it, and were restored at a later major version. */
  readonly lagsBehind?: readonly string[];
  /** Under central package management: whether a `PackageVersion` names it. */
  readonly hasCentralVersion?: boolean;
}
