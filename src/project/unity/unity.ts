import { basename, dirname, join, parse } from 'node:path';
import { getOrAdd, groupBy } from '../../core/collections';
import { ancestorsOf, isInside, slashedBelow } from '../../core/paths';
import { asString, asStrings, causeOf, parseJson, readOptionalText, type JsonObject } from '../files/text';
import { compareVersions, parseFramework } from '../model/framework';
import type { Guess } from '../model/guess';
import { parseLanguageVersion } from '../model/language-version';
import type { WorkspaceOptions } from '../model/options';
import { plainTarget } from '../model/plain-target';
import { parseSymbols } from '../model/preprocessor-symbols';
import type { Target } from '../model/target';
import type { Context } from '../msbuild/context';
import { UnityBuild } from './build';
import { packageHome, projectHome, type UnityHome } from './home';

const FIRST_PASS = /^Assets\/(Plugins|Standard Assets|Pro Standard Assets)\//;
const HIDDEN = /~\/|(^|\/)(\.|cvs\/)/i;
const FIRST_WITH_CSHARP_9 = [2021, 2];
/** Unity's own assemblies for scripts without a definition. Each references those that it lists. */
const PREDEFINED = new Map([
  ['Assembly-CSharp-firstpass', []],
  ['Assembly-CSharp', ['Assembly-CSharp-firstpass']],
  ['Assembly-CSharp-Editor-firstpass', ['Assembly-CSharp-firstpass']],
  ['Assembly-CSharp-Editor', ['Assembly-CSharp-firstpass', 'Assembly-CSharp', 'Assembly-CSharp-Editor-firstpass']],
]);

interface Assembly {
  /** For a predefined assembly, the project file that Unity would write. */
  readonly path: string;
  readonly name: string;
  readonly home: UnityHome;
  /** Absent for a predefined assembly. */
  readonly definition?: JsonObject;
  /** The text of its `csc.rsp`. */
  readonly flags: string;
  readonly build: UnityBuild;
  readonly files: string[];
}

/** The assemblies of Unity projects and packages. */
export class Unity {
  private readonly assemblies = new Map<string, Assembly>();
  private readonly homes = new Map<string, UnityHome>();
  private readonly packages = new Map<string, UnityHome | undefined>();
  /** Undefined for a folder whose definition cannot be read or found. */
  private readonly byFolder = new Map<string, Assembly | undefined>();
  private readonly byReference: Map<string, { readonly assembly: Assembly }[]>;
  private readonly droppedFiles: string[] = [];

  constructor(
    private readonly context: Context,
    private readonly root: string,
    private readonly options: WorkspaceOptions,
  ) {
    const paths = [...context.tree.assemblyDefinitions].filter((path) => {
      if (this.isHidden(path)) this.byFolder.set(dirname(path), undefined);
      return !this.isHidden(path);
    });
    const keys = paths
      .filter((path) => /\.asmdef$/i.test(path))
      .flatMap((path) => {
        const definition = this.read(path);
        const assembly =
          definition && this.add(path, asString(definition.name) ?? parse(path).name, this.homeOf(path), definition);
        this.byFolder.set(dirname(path), assembly);
        if (!assembly) return [];
        const guid = /^guid: *(\w+)/m.exec(readOptionalText(`${path}.meta`) ?? '')?.[1];
        return [assembly.name, ...(guid ? [`GUID:${guid}`] : [])].map((key) => ({ key, assembly }));
      });
    this.byReference = groupBy(keys, ({ key }) => key);
    for (const path of paths.filter((other) => /\.asmref$/i.test(other))) {
      this.byFolder.set(dirname(path), this.find(asString(this.read(path)?.reference) ?? '', this.homeOf(path)));
    }
  }

  /** `dropped` are the files that Unity would not compile, or whose assembly is not known. */
  targets(projects: readonly Target[]): { targets: Target[]; dropped: readonly string[] } {
    const { sources, unityRoots } = this.context.tree;
    const inProjects = new Set<string>();
    for (const { compilation } of projects) for (const file of compilation.files) inProjects.add(file);
    const isUnityKnown = this.byFolder.size + unityRoots.length > 0;
    for (const file of sources) if (isUnityKnown || !inProjects.has(file)) this.place(file, inProjects.has(file));
    const links = new Map([...this.assemblies.values()].map((assembly) => [assembly, this.linksOf(assembly)]));
    const seenByPlayers = new Set([...links].flatMap(([{ build }, linked]) => (build.isInEditor ? [] : linked)));
    const targets = [...links].map(([assembly, linked]) =>
      this.targetOf(assembly, linked, seenByPlayers.has(assembly)),
    );
    return { targets, dropped: this.droppedFiles };
  }

  private place(file: string, isInProject: boolean): void {
    const unityRoot = this.unityRootOf(file);
    const folder = ancestorsOf(dirname(file)).find(
      (ancestor) => this.byFolder.has(ancestor) && isInside(ancestor, unityRoot ?? ancestor),
    );
    const isAsset = unityRoot ? isInside(file, join(unityRoot, 'Assets')) : !isInProject && this.hasMetaFile(file);
    const inPackage = !folder && !isAsset && !isInProject && this.packageOf(file) !== undefined;
    if (!folder && !isAsset && !inPackage) return;
    if (this.isHidden(file)) this.droppedFiles.push(file);
    else if (folder) (this.byFolder.get(folder)?.files ?? this.droppedFiles).push(file);
    else if (isAsset) this.predefined(file).files.push(file);
    else if (unityRoot) this.droppedFiles.push(file);
  }

  private hasMetaFile(file: string): boolean {
    return this.context.disk.list(dirname(file)).entries.has(`${basename(file)}.meta`);
  }

  private isHidden(path: string): boolean {
    return HIDDEN.test(slashedBelow(this.homeOf(path).folder, path));
  }

  private predefined(file: string): Assembly {
    const home = this.homeOf(file);
    const relative = slashedBelow(home.folder, file);
    const editor = /(^|\/)Editor\//i.test(relative) ? '-Editor' : '';
    const name = `Assembly-CSharp${editor}${FIRST_PASS.test(relative) ? '-firstpass' : ''}`;
    const path = join(home.folder, `${name}.csproj`);
    return this.assemblies.get(path) ?? this.add(path, name, home);
  }

  private add(path: string, name: string, home: UnityHome, definition?: JsonObject): Assembly {
    const flags =
      readOptionalText(join(dirname(path), 'csc.rsp')) ??
      readOptionalText(join(home.folder, 'Assets', 'csc.rsp')) ??
      '';
    const settings = definition ?? { includePlatforms: name.includes('-Editor') ? ['Editor'] : [] };
    const build = new UnityBuild(settings, home, flagValues(flags, 'define|d').flatMap(parseSymbols));
    const assembly = { path, name, home, definition, flags, build, files: [] };
    this.assemblies.set(path, assembly);
    return assembly;
  }

  private linksOf(assembly: Assembly): Assembly[] {
    const { definition, home, build } = assembly;
    const named = definition
      ? asStrings(definition.references).flatMap((key) => this.find(key, home) ?? [])
      : this.visibleToPredefined(assembly);
    return named.filter((other) => build.compiles(other.build));
  }

  private targetOf(assembly: Assembly, linked: readonly Assembly[], isSeenByPlayer: boolean): Target {
    const { path, name, home, definition, flags, build, files } = assembly;
    const framework = parseFramework(this.options.framework ?? 'netstandard2.1');
    // Unity brings its own compiler, so `latest` is not the installed SDK's.
    const setting = flagValues(flags, 'langversion').findLast((value) => /^\d/.test(value));
    const guesses = build.guesses(isSeenByPlayer);
    if (compareVersions(home.editorVersion ?? home.oldestEditor ?? [], FIRST_WITH_CSHARP_9) < 0) {
      const reason = 'the code may be for a Unity before 2021.2';
      const older: Guess[] = [
        ...(this.options.framework ? [] : [{ about: 'framework', reason } as const]),
        ...(setting ? [] : [{ about: 'language', reason } as const]),
      ];
      guesses.push(...older);
    }
    const isLinked = (key: string): boolean => linked.some((other) => other === this.find(key, home));
    return plainTarget(
      {
        projectPath: path,
        kind: 'unity',
        assemblyName: name,
        framework,
        languageVersion: { number: parseLanguageVersion(setting ?? '9', [framework], undefined).number },
        defines: build.defines,
        guesses,
        files: files.toSorted(),
        unresolvedReferences: [
          'UnityEngine',
          'UnityEditor',
          ...asStrings(definition?.references).filter((key) => !isLinked(key)),
        ],
      },
      linked.map((other) => ({ path: other.path, isVisible: true, flows: false })),
    );
  }

  private visibleToPredefined({ name, home, build }: Assembly): Assembly[] {
    return [...this.assemblies.values()].filter(({ definition, ...other }) => {
      if (other.home !== home) return false;
      if (!definition) return PREDEFINED.get(name)?.includes(other.name);
      const isForTests = asStrings(definition.optionalUnityReferences).includes('TestAssemblies');
      return definition.autoReferenced !== false && !isForTests && (build.isEditorOnly || !other.build.isEditorOnly);
    });
  }

  /** Several Unity projects in one repository may use the same names, and then only the own one is known to be meant. */
  private find(reference: string, home: UnityHome): Assembly | undefined {
    const candidates = (this.byReference.get(reference) ?? []).map(({ assembly }) => assembly);
    return candidates.find((each) => each.home === home) ?? (candidates.length === 1 ? candidates[0] : undefined);
  }

  private homeOf(path: string): UnityHome {
    const unityRoot = this.unityRootOf(path);
    if (unityRoot) return getOrAdd(this.homes, unityRoot, () => projectHome(unityRoot));
    const ancestors = ancestorsOf(dirname(path));
    const assets = ancestors.find((folder) => basename(folder) === 'Assets' && isInside(dirname(folder), this.root));
    const folder = assets ? dirname(assets) : isInside(path, this.root) ? this.root : dirname(path);
    const home = this.packageOf(path) ?? { folder, playerSymbols: [] };
    return getOrAdd(this.homes, home.folder, () => home);
  }

  private packageOf(path: string): UnityHome | undefined {
    return getOrAdd(this.packages, dirname(path), () => packageHome(dirname(path), this.context.disk));
  }

  private unityRootOf(path: string): string | undefined {
    return this.context.tree.unityRoots.findLast((root) => isInside(path, root));
  }

  private read(path: string): JsonObject | undefined {
    try {
      return parseJson(this.context.disk.readText(path));
    } catch (error) {
      this.context.notices.add(
        'warning',
        `The assembly definition and its files were skipped: ${causeOf(error)}.`,
        path,
      );
      return undefined;
    }
  }
}

function flagValues(flags: string, names: string): string[] {
  return [...flags.matchAll(new RegExp(`(?:^|\\s)[-/](?:${names}):(\\S+)`, 'gi'))].flatMap((match) => match[1] ?? []);
}
