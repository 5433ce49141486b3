import { basename, dirname } from 'node:path';
import { resolveWritten } from '../../core/paths';
import { hasWildcard, parseGlob } from '../files/glob';
import type { Element } from '../files/xml';
import { Notices } from '../model/notices';
import type { Build } from './build';
import { evaluateCondition } from './condition';
import type { Context } from './context';
import { expand, type Scope } from './expand';
import { assignmentsTo, type Outline, outlineOf } from './outline';
import { Properties } from './properties';
import { importProps, importTargets, isBaseSdk } from './sdk';
import { type EarlyTarget, runEarlyTargets } from './targets';
import { isToolsPath, legacyFrameworkOf, toolsFileRole } from './tools';
import { and, causesOf, isUnknown, not, splitList, unescape, type Truth } from './value';

const MAX_IMPORT_DEPTH = 64;

/** An `ItemGroup` or `ItemDefinitionGroup`, which waits until all properties are known. */
export interface PendingGroup {
  readonly element: Element;
  readonly scope: Scope;
  /** Of the imports and `Choose` branches around it. */
  readonly truth: Truth;
  readonly isInTarget?: boolean;
}

export interface Document {
  readonly path: string;
  readonly root: Element;
  readonly isInPackages: boolean;
}

/** MSBuild's first pass over a project: properties and imports, in the order written. */
export class Evaluation {
  readonly properties: Properties;
  /** Kept apart, since the evaluation that only finds a project's frameworks lacks what depends on them. */
  readonly notices = new Notices();
  /** The SDK's own groups are functions, since they depend on the final properties. */
  readonly groups: (PendingGroup | (() => Element[]))[] = [];
  /** In lower case and without versions. Empty for an old-style project. */
  readonly sdks: string[] = [];
  /** The project's own SDKs and the files that could not be read. */
  readonly missingParts: string[] = [];
  readonly unknownSdks: string[] = [];
  /** The files that were read, in order. */
  readonly documents: Document[] = [];
  readonly earlyTargets: readonly EarlyTarget[];
  private readonly imported = new Set<string>();
  private readonly openFiles: string[] = [];
  private readonly stages = new Set<string>();
  private isInPackages = false;

  constructor(
    readonly path: string,
    root: Element,
    globals: Readonly<Record<string, string>>,
    readonly context: Context,
    build: Build = {},
  ) {
    this.properties = new Properties(
      path,
      globals,
      context,
      build,
      (key) => assignmentsTo(key, this.outlines).length > 0,
    );
    this.runFile(path, root, true);
    // Old-style projects often import the C# targets through another SDK's, such as Xamarin's.
    if (this.stages.has('props')) this.runStage('targets');
    this.earlyTargets = runEarlyTargets(this);
  }

  get outlines(): Outline[] {
    return this.documents.map(({ root }) => outlineOf(root));
  }

  get folder(): string {
    return dirname(this.path);
  }

  /** Without the files of packages, whose switches are not the project's. */
  get ownOutlines(): Outline[] {
    return this.documents.filter(({ isInPackages }) => !isInPackages).map(({ root }) => outlineOf(root));
  }

  importFile(path: string, truth: Truth = true): void {
    const { notices } = this;
    if (this.openFiles.includes(path)) {
      return notices.add(
        'warning',
        `The import of ${basename(path)} was skipped: the imports form a cycle.`,
        this.openFiles.at(-1),
      );
    }
    if (this.imported.has(path)) return;
    const isTooDeep = this.openFiles.length > MAX_IMPORT_DEPTH;
    const document = isTooDeep
      ? `imports nest deeper than the limit of ${MAX_IMPORT_DEPTH}`
      : this.context.document(path);
    if (typeof document !== 'string') return this.runFile(path, document, truth);
    notices.add('warning', `The file was skipped, so what it sets is unknown: ${document}.`, path);
    this.noteMissing(basename(path));
  }

  /** Packages' build files lean on MSBuild's internals. What cannot be followed there is passed over. */
  importFromPackages(path: string): void {
    this.isInPackages = true;
    this.importFile(path);
    this.isInPackages = false;
  }

  assign({ name, text }: Element, scope: Scope, truth: Truth): void {
    this.properties.set(name, truth === false ? '' : expand(text, scope), truth);
  }

  private runFile(path: string, root: Element, truth: Truth): void {
    this.imported.add(path);
    this.documents.push({ path, root, isInPackages: this.isInPackages });
    this.openFiles.push(path);
    const elements = root.children.filter(({ name }) => name === 'Sdk');
    const sdks = [
      ...splitList(root.attributes.Sdk ?? ''),
      ...elements.flatMap(({ attributes }) => attributes.Name ?? []),
    ];
    if (sdks.length > 0) this.importSdks(sdks, 'props');
    this.runChildren(root, this.properties.scopeOf(path), truth);
    if (sdks.length > 0) this.importSdks(sdks, 'targets');
    this.openFiles.pop();
  }

  private runChildren(parent: Element, scope: Scope, outer: Truth): void {
    for (const element of parent.children) {
      const truth = (): Truth => and(outer, evaluateCondition(element.attributes.Condition, scope, scope.fileFolder));
      switch (element.name) {
        case 'PropertyGroup':
          this.runProperties(element, scope, outer !== false && truth());
          break;
        case 'ItemGroup':
        case 'ItemDefinitionGroup':
          if (outer !== false) this.groups.push({ element, scope, truth: outer });
          break;
        case 'ImportGroup':
          this.runChildren(element, scope, truth());
          break;
        case 'Import':
          if (outer !== false) this.runImport(element, scope, truth());
          break;
        case 'Choose':
          this.runChoose(element, scope, outer);
      }
    }
  }

  private runProperties(group: Element, scope: Scope, outer: Truth): void {
    for (const element of group.children)
      this.assign(
        element,
        scope,
        outer !== false && and(outer, evaluateCondition(element.attributes.Condition, scope)),
      );
  }

  private runChoose(choose: Element, scope: Scope, outer: Truth): void {
    let isOpen = outer;
    for (const branch of choose.children) {
      const truth = isOpen !== false && evaluateCondition(branch.attributes.Condition, scope);
      this.runChildren(branch, scope, and(isOpen, truth));
      isOpen = and(isOpen, not(truth));
    }
  }

  private runImport({ attributes: { Project: written = '', Sdk: sdk } }: Element, scope: Scope, truth: Truth): void {
    if (truth === false) return;
    if (sdk) return this.importSdks([sdk], /\.props$/i.test(written) ? 'props' : 'targets');
    for (const path of splitList(expand(written, scope))) {
      const files = isToolsPath(path) || isUnknown(path) ? undefined : this.filesOf(path, scope.fileFolder);
      const role = files ? undefined : toolsFileRole(path);
      if (files) {
        for (const file of files) this.importFile(file, truth);
      } else if (role) {
        const identifier = legacyFrameworkOf(path);
        if (identifier) this.properties.setDefault('TargetFrameworkIdentifier', identifier);
        this.runStage(role);
      } else if (!isToolsPath(path)) {
        const problem = isUnknown(path) ? `depends on ${causesOf(path).join(', ')}` : 'was not found';
        this.noteUnread(`The import ${written} ${problem}`, written.split(/[\\/)]/).at(-1) || written);
      }
    }
  }

  private filesOf(path: string, folder: string): readonly string[] | undefined {
    if (hasWildcard(path)) {
      const glob = parseGlob(folder, path, unescape);
      return glob && this.context.globs.filesOf(glob);
    }
    const file = this.context.disk.find(resolveWritten(folder, unescape(path)));
    return file === undefined ? undefined : [file];
  }

  private importSdks(names: readonly string[], stage: 'props' | 'targets'): void {
    const isOwn = this.openFiles.length === 1;
    for (const name of names.map((versioned) => versioned.split('/')[0]!.trim())) {
      const key = name.toLowerCase();
      if (this.sdks.includes(key)) continue;
      if (isOwn || isBaseSdk(key)) this.sdks.push(key);
      if (isBaseSdk(key) || this.isInPackages) continue;
      this.notices.add(
        'detail',
        `The SDK ${name} is not in the repository, so what it sets is unknown.`,
        this.openFiles.at(-1),
      );
      this.properties.hasUnreadImport = true;
      if (!this.unknownSdks.includes(name)) this.unknownSdks.push(name);
      if (isOwn) this.missingParts.push(name);
    }
    if (isOwn || names.some((name) => isBaseSdk(name.toLowerCase()))) this.runStage(stage);
  }

  private runStage(stage: 'props' | 'targets'): void {
    if (this.stages.has(stage)) return;
    if (stage === 'targets') this.runStage('props');
    this.stages.add(stage);
    (stage === 'props' ? importProps : importTargets)(this);
  }

  private noteUnread(message: string, name: string): void {
    if (this.isInPackages) return;
    this.notices.add('detail', `${message}, so what it sets is unknown.`, this.openFiles.at(-1));
    this.noteMissing(name);
  }

  private noteMissing(name: string): void {
    if (this.isInPackages) return;
    this.properties.hasUnreadImport = true;
    this.missingParts.push(name);
  }
}
