import { resolve } from 'node:path';
import { differ } from '../cache/layers';
import { EMPTY_SNAPSHOT, type Snapshot } from '../cache/snapshot';
import { compactGroups } from '../core/fact-groups';
import { InputError } from '../core/notice';
import { isInside } from '../core/paths';
import type { IdentifiedFinding } from '../lint/fingerprint';
import { LibraryLoader } from '../metadata/libraries';
import type { Workspaces } from '../program/program';
import type { Overlay } from '../program/scan';
import { FileChangedError } from '../program/sources';
import { type Analysis, analyze } from '../run/analysis';
import { Baselines } from '../run/baselines';
import type { RunOptions } from '../run/model';
import { addGlobalConfigs, loadWorkspaces } from '../run/workspaces';
import { loadParser } from '../syntax/parser';
import { DiskWatch } from './disk-watch';
import type { EditorText } from './editor-text';
import type { Scope, ServerOptions } from './model';
import { Overlays } from './overlays';

/** Each pass adds a chunk of fact groups to the snapshot. Past this many, those that nothing needs are dropped. */
const MAX_GROUP_CHUNKS = 50;

/** The settings and the projects. */
interface Loaded {
  readonly options: RunOptions;
  readonly workspaces: Workspaces;
  readonly libraries: LibraryLoader;
  readonly watch: DiskWatch;
  readonly overlayKey: string;
}

/** The outcome of a pass over the open files of a scope. */
export interface Checked {
  readonly options: RunOptions;
  readonly analysis: Analysis;
  readonly findings: readonly IdentifiedFinding[];
  /** The files that a fix may edit, open or not. */
  readonly filesInScope: ReadonlySet<string>;
  /** The findings that the user would see of another pass over these files. */
  shown(analysis: Analysis): IdentifiedFinding[];
}

/** Keeps what is known of one scope from edit to edit. */
export class Session {
  private readonly overlays = new Overlays();
  private loaded?: Loaded;
  private snapshot = EMPTY_SNAPSHOT;
  private last?: Checked;
  private needsLoad = true;
  private hasDiskChanged = true;
  /** What stopped the last pass. It stands until the disk or `key` changes. */
  private failure?: { readonly error: InputError; readonly key: string };

  constructor(
    private readonly scope: Scope,
    private readonly server: ServerOptions,
  ) {}

  /** A file has proved to differ from what was checked, which its stamp may not show. */
  distrustSources(): void {
    this.hasDiskChanged = true;
  }

  lookAtDisk(): void {
    // A load that failed has left no watch, so it is tried again.
    const change = this.needsLoad ? 'projects' : this.loaded?.watch.look();
    if (!change) return;
    this.failure = undefined;
    this.hasDiskChanged = true;
    this.needsLoad = change === 'projects';
  }

  /**
   * Checks `ownPaths`, with all the open files in place of those on disk. Gives the last outcome again if nothing has
   * changed. Throws an `InputError` where the command line would.
   */
  async check(open: readonly EditorText[], ownPaths: readonly string[], signal: AbortSignal): Promise<Checked> {
    await loadParser();
    const workspace = this.loaded?.workspaces.current;
    const mayMatter = ({ path }: EditorText): boolean =>
      !workspace || ownPaths.includes(path) || isInside(path, workspace.root) || this.snapshot.files.has(path);
    // What the disk holds of a file that was open has not been read for a while.
    if (this.overlays.update(open.filter(mayMatter), workspace).hasClosed) this.hasDiskChanged = true;
    const { overlay, key } = this.overlays.ofProjects;
    // A load starts a new watch, which would miss what the old one has not yet seen.
    if (this.loaded && !this.needsLoad && this.loaded.overlayKey !== key) this.lookAtDisk();
    const failureKey = key + ownPaths.toSorted().join();
    if (this.failure?.key === failureKey) throw this.failure.error;
    try {
      if (!this.loaded || this.needsLoad || this.loaded.overlayKey !== key) this.loaded = await this.load(overlay, key);
      return (this.last = await this.pass(this.loaded, ownPaths, signal));
    } catch (error) {
      if (error instanceof InputError && !(error instanceof FileChangedError))
        this.failure = { error, key: failureKey };
      throw error;
    }
  }

  private async load(overlay: Overlay, overlayKey: string): Promise<Loaded> {
    const { cwd, path } = this.scope;
    const { upgradeTo, baseline, jobs } = this.server;
    const loadedAt = Date.now();
    const paths = [path];
    // Only a change on disk outdates the assemblies.
    const libraries = (this.needsLoad ? undefined : this.loaded?.libraries) ?? new LibraryLoader();
    this.needsLoad = true;
    const settings = await this.server.settingsFor(cwd, paths);
    const options = { cwd, paths, allowEmpty: true, settings, upgradeTo, baseline, jobs };
    const workspaces = loadWorkspaces(options, { overlay, knownProjects: () => this.snapshot.projects });
    addGlobalConfigs(workspaces.current, settings);
    const watch = new DiskWatch(workspaces, settings, loadedAt);
    this.needsLoad = false;
    this.hasDiskChanged = true;
    this.last = undefined;
    return { options, workspaces, libraries, watch, overlayKey };
  }

  private async pass(loaded: Loaded, ownPaths: readonly string[], signal: AbortSignal): Promise<Checked> {
    const { options, workspaces, libraries, watch } = loaded;
    const filesInScope = workspaces.current.selectedFiles;
    const selectedFiles = new Set(ownPaths.filter((path) => filesInScope.has(path)).sort());
    const overlay = this.overlays.ofSources;
    if (this.last && !this.hasDiskChanged && isFor(this.last.analysis, overlay, selectedFiles)) return this.last;

    const current = { ...workspaces.current, selectedFiles, namedFiles: new Set<string>() };
    watch.addSources(baselinesOf(options, [...selectedFiles]));
    const baselines = new Baselines(options, current);
    const input = {
      rules: this.server.rules,
      options,
      workspaces: { ...workspaces, current },
      overlay,
      libraries,
      checkThreads: 1,
    };
    const pass = await analyze({
      ...input,
      previous: this.snapshot,
      isDiskUnchanged: !this.hasDiskChanged,
      // Files that changed on disk may be many, and reading them would start over with each key.
      signal: this.hasDiskChanged ? undefined : signal,
    });
    this.snapshot = compacted(pass.snapshot);
    const analysis = { ...pass, input: { ...input, previous: this.snapshot } };
    const shown = (each: Analysis): IdentifiedFinding[] =>
      baselines.withoutKnown(each.findings, each).filter(({ level }) => level !== 'note' || !this.server.hidesNotes);
    const findings = shown(analysis);
    this.hasDiskChanged = false;
    return { options, analysis, findings, filesInScope, shown };
  }
}

function isFor({ input }: Analysis, overlay: Overlay, selectedFiles: ReadonlySet<string>): boolean {
  const before = input.workspaces.current.selectedFiles;
  return !differ(input.overlay, overlay) && [...before].join('\n') === [...selectedFiles].join('\n');
}

function baselinesOf({ cwd, baseline, settings }: RunOptions, paths: readonly string[]): string[] {
  if (baseline === undefined) return paths.flatMap((path) => settings.baselineOf(path) ?? []);
  return baseline === false ? [] : [resolve(cwd, baseline)];
}

function compacted(snapshot: Snapshot): Snapshot {
  if (snapshot.groups.length <= MAX_GROUP_CHUNKS) return snapshot;
  const roots = [...snapshot.results.values()].flatMap(({ reads }) => reads);
  return { ...snapshot, groups: [compactGroups(snapshot.groups, roots)] };
}
