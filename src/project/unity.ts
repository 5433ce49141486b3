import { dirname, join, parse } from 'node:path';
import { distinct, getOrAdd, groupBy } from '../core/collections';
import { ancestorsOf, isInside, slashedBelow } from './files/paths';
import { asString, asStrings, causeOf, parseJson, readOptionalText, type JsonObject } from './files/text';
import { parseFramework } from './framework';
import { parseLanguageVersion } from './language-version';
import type { WorkspaceOptions } from './model';
import type { Context } from './msbuild/context';
import { plainTarget } from './plain-target';
import { parseSymbols } from './symbols';
import type { Target } from './target';

const FIRST_PASS = /^Assets\/(Plugins|Standard Assets|Pro Standard Assets)\//;
/** Unity's own assemblies for scripts without a definition. Each references those that it lists. */
const PREDEFINED = new Map([
  ['Assembly-CSharp-firstpass', []],
  ['Assembly-CSharp', ['Assembly-CSharp-firstpass']],
  ['Assembly-CSharp-Editor-firstpass', ['Assembly-CSharp-firstpass']],
  ['Assembly-CSharp-Editor', ['Assembly-CSharp-firstpass', 'Assembly-CSharp', 'Assembly-CSharp-Editor-firstpass']],
]);
const SYMBOLS = parseSymbols(
  `DEBUG TRACE UNITY_EDITOR UNITY_5_3_OR_NEWER CSHARP_7_OR_LATER CSHARP_7_3_OR_NEWER
  NET_STANDARD NET_STANDARD_2_0 NET_STANDARD_2_1 NETSTANDARD NETSTANDARD2_1`,
);

interface Assembly {
  /** For a predefined assembly, the project file that Unity would write. */
  readonly path: string;
  readonly name: string;
  readonly unityRoot?: string;
  /** Absent for a predefined assembly, and for a definition that cannot be read. */
  readonly definition?: JsonObject;
  readonly files: string[];
}

/** The assemblies of Unity projects and packages. */
export class Unity {
  private readonly assemblies = new Map<string, Assembly>();
  private readonly byFolder = new Map<string, Assembly | undefined>();
  private readonly byReference: Map<string, { readonly assembly: Assembly }[]>;
  private readonly droppedFiles: string[] = [];

  constructor(
    private readonly context: Context,
    private readonly options: WorkspaceOptions,
  ) {
    const paths = [...context.tree.assemblyDefinitions];
    const keys = paths
      .filter((path) => /\.asmdef$/i.test(path))
      .flatMap((path) => {
        const definition = this.read(path);
        const assembly = {
          path,
          name: asString(definition?.name) ?? parse(path).name,
          unityRoot: this.rootOf(path),
          definition,
          files: [],
        };
        this.assemblies.set(path, assembly);
        this.byFolder.set(dirname(path), definition && assembly);
        const guid = /^guid: *(\w+)/m.exec(readOptionalText(`${path}.meta`) ?? '')?.[1];
        return [assembly.name, ...(guid ? [`GUID:${guid}`] : [])].map((key) => ({ key, assembly }));
      });
    this.byReference = groupBy(keys, ({ key }) => key);
    for (const path of paths.filter((other) => /\.asmref$/i.test(other))) {
      this.byFolder.set(dirname(path), this.find(asString(this.read(path)?.reference) ?? '', this.rootOf(path)));
    }
  }

  /** `dropped` are the files that Unity would not compile, or whose assembly is not known. */
  targets(): { targets: Target[]; dropped: readonly string[] } {
    const { sources, unityRoots } = this.context.tree;
    if (this.byFolder.size + unityRoots.length > 0) for (const file of sources) this.place(file);
    const readable = [...this.assemblies.values()].filter(({ definition, name }) => definition ?? PREDEFINED.has(name));
    return { targets: readable.map((assembly) => this.targetOf(assembly)), dropped: this.droppedFiles };
  }

  private place(file: string): void {
    const unityRoot = this.rootOf(file);
    const folder = ancestorsOf(dirname(file)).find((ancestor) => this.byFolder.has(ancestor));
    const relative = unityRoot && slashedBelow(unityRoot, file);
    if (!folder && !relative?.startsWith('Assets/')) return;
    const assembly = folder ? this.byFolder.get(folder) : this.predefined(unityRoot!, relative!);
    const isHidden = /~\/|(^|\/)\./.test(slashedBelow(folder ?? unityRoot!, file));
    (assembly && !isHidden ? assembly.files : this.droppedFiles).push(file);
  }

  private predefined(unityRoot: string, relative: string): Assembly {
    const editor = /\/Editor\//i.test(relative) ? '-Editor' : '';
    const name = `Assembly-CSharp${editor}${FIRST_PASS.test(relative) ? '-firstpass' : ''}`;
    const path = join(unityRoot, `${name}.csproj`);
    return getOrAdd(this.assemblies, path, () => ({ path, name, unityRoot, files: [] }));
  }

  private targetOf(assembly: Assembly): Target {
    const { path, name, unityRoot, definition, files } = assembly;
    const references = asStrings(definition?.references).map((key) => ({ key, found: this.find(key, unityRoot) }));
    const linked = definition ? references.flatMap(({ found }) => found ?? []) : this.visibleToPredefined(assembly);
    const flags =
      readOptionalText(join(dirname(path), 'csc.rsp')) ??
      (unityRoot && readOptionalText(join(unityRoot, 'Assets', 'csc.rsp'))) ??
      '';
    const flagValues = (flag: string): string[] =>
      [...flags.matchAll(new RegExp(`(?:^|\\s)[-/](?:${flag}):(\\S+)`, 'gi'))].map((match) => match[1]!);
    const framework = parseFramework(this.options.framework ?? 'netstandard2.1');
    const setting = flagValues('langversion').at(-1) ?? '9';
    return plainTarget(
      {
        projectPath: path,
        kind: 'unity',
        assemblyName: name,
        framework,
        // Unity brings its own compiler, so `latest` is not the installed SDK's.
        languageVersion: parseLanguageVersion(/^\d/.test(setting) ? setting : '9', [framework], undefined),
        defines: distinct([
          ...SYMBOLS,
          ...versionSymbols(unityRoot),
          ...[...flagValues('define|d'), ...asStrings(definition?.defineConstraints)].flatMap(parseSymbols),
        ]),
        guesses: [{ about: 'symbols', reason: "Unity's platform and packages define symbols" }],
        files: files.toSorted(),
        unresolvedReferences: [
          'UnityEngine',
          'UnityEditor',
          ...references.filter(({ found }) => !found).map(({ key }) => key),
        ],
      },
      linked.map((other) => ({ path: other.path, isVisible: true, flows: false })),
    );
  }

  private visibleToPredefined({ name, unityRoot }: Assembly): Assembly[] {
    return [...this.assemblies.values()].filter(({ definition, ...other }) => {
      if (other.unityRoot !== unityRoot) return false;
      if (!definition) return PREDEFINED.get(name)!.includes(other.name);
      const isForEditor = asStrings(definition.includePlatforms).join() === 'Editor';
      return definition.autoReferenced !== false && (!isForEditor || name.includes('-Editor'));
    });
  }

  /** Several Unity projects in one repository may use the same names. */
  private find(reference: string, unityRoot: string | undefined): Assembly | undefined {
    const candidates = (this.byReference.get(reference) ?? []).map(({ assembly }) => assembly);
    return candidates.find((assembly) => assembly.unityRoot === unityRoot) ?? candidates[0];
  }

  private rootOf(path: string): string | undefined {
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

function versionSymbols(unityRoot: string | undefined): string[] {
  const text = unityRoot && readOptionalText(join(unityRoot, 'ProjectSettings', 'ProjectVersion.txt'));
  const [major = 0, minor = 0] =
    /m_EditorVersion: *(\d{1,4})\.(\d)/
      .exec(text ?? '')
      ?.slice(1)
      .map(Number) ?? [];
  const lastMinors: [number, number][] = [
    [2017, 4],
    [2018, 4],
    [2019, 4],
    [2020, 3],
    [2021, 3],
    [2022, 3],
    [2023, 3],
  ];
  const releases = [...lastMinors.filter(([year]) => year < major), [major, minor] as const].flatMap(([year, last]) =>
    Array.from({ length: last + 1 }, (_, index) => `UNITY_${year}_${index}_OR_NEWER`).slice(year < 6000 ? 1 : 0),
  );
  return major === 0 ? [] : [`UNITY_${major}`, `UNITY_${major}_${minor}`, ...releases];
}
