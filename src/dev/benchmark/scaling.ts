import { withFolder } from '../scratch/folder';
import type { Files } from '../scratch/scratch';
import { measureEcslint, medianOf } from './measure';

export const GROWTH = 10;
export const MAX_TIME_RATIO = 12;

interface Dimension {
  readonly name: string;
  /** The smaller of the two sizes. */
  readonly size: number;
  generate(size: number): Files;
  /** What the report must hold. */
  readonly expected?: RegExp;
}

interface ScalingRow {
  readonly name: string;
  readonly size: number;
  readonly seconds: readonly [number, number];
}

function times<T>(count: number, create: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => create(index));
}

function project(references: readonly string[] = []): string {
  const items = references.map((name) => `<ProjectReference Include="../${name}/${name}.csproj" />`).join('');
  const properties = '<TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings>';
  return `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>${properties}</PropertyGroup><ItemGroup>${items}</ItemGroup></Project>`;
}

/** A type, an extension of it with a shared name, and a use. */
function unit(id: string): string {
  return `namespace N${id};
public class T${id} { public List<int> Items { get; } = new(); public int Sum() => this.Where(1).Items.Where(x => x > 0).Sum(); }
public static class E${id} { public static T${id} Where(this T${id} self, int limit) => self; }
`;
}

const inOneProject = (text: string): Files => ({ 'App.csproj': project(), 'App.cs': text });

export const DIMENSIONS: readonly Dimension[] = [
  {
    name: 'files',
    size: 500,
    generate: (size) => ({
      'App.csproj': project(),
      ...Object.fromEntries(times(size, (id) => [`F${id}.cs`, unit(`${id}`)])),
    }),
  },
  {
    name: 'projects',
    size: 50,
    generate: (size) =>
      Object.fromEntries(
        times(size, (id) => [
          [`P${id}/P${id}.csproj`, project(id === 0 ? [] : [`P${(id - 1) >> 1}`])],
          ...times(5, (file) => [`P${id}/F${file}.cs`, unit(`${id}_${file}`)]),
        ]).flat(),
      ) as Files,
  },
  {
    name: 'members in one class',
    size: 1000,
    generate: (size) =>
      inOneProject(`public class Big {
${times(size, (id) => `    public int Own${id}(string text) => this.Added${id}(text.Length);`).join('\n')}
}
public static class BigExtensions {
${times(size, (id) => `    public static int Added${id}(this Big big, int count) => count;`).join('\n')}
}
`),
  },
  {
    name: 'extension members that share a name',
    size: 500,
    generate: (size) =>
      inOneProject(
        times(
          size,
          (id) => `public class T${id} { public int Use() => this.Map(1); }
public static class E${id} { public static int Map(this T${id} self, int count) => count; }`,
        ).join('\n'),
      ),
  },
  {
    name: 'files with copies of one extension',
    size: 200,
    generate: (size) => ({
      'App.csproj': project(),
      ...Object.fromEntries(
        times(size, (id) => [
          `F${id}.cs`,
          `namespace N${id}; public static class E { public static int Map(this string text) => 1; }`,
        ]),
      ),
    }),
  },
  {
    name: 'calls in one chain',
    size: 40,
    // The tie at the end of each chain is found only by binding all of it.
    generate: (size) =>
      inOneProject(`public static class A { public static int End(this IEnumerable<int> items) => 0; }
public static class B { public static int End(this IEnumerable<int> items) => 0; }
public class Chains {
${times(100, (id) => `    int M${id}(int[] items) => items${'.Skip(1).Select(x => x + 1)'.repeat(size / 2)}.End();`).join('\n')}
}
`),
    expected: /^100 errors/m,
  },
];

export async function measureScaling(runs: number): Promise<ScalingRow[]> {
  const secondsFor = (files: Files, expected = /./): Promise<number> =>
    withFolder(files, (folder) => {
      const samples = times(runs, () => measureEcslint(folder, ['--no-cache', '.']));
      // A run that gives up on its input would look fast.
      const { output } = samples[0]!;
      if (/skipped/.test(output) || !expected.test(output))
        throw new Error(`The report is not as expected:\n${output.slice(-1000)}`);
      return medianOf(samples).seconds;
    });
  const rows: ScalingRow[] = [];
  for (const { name, size, generate, expected } of DIMENSIONS) {
    rows.push({
      name,
      size,
      seconds: [await secondsFor(generate(size), expected), await secondsFor(generate(size * GROWTH), expected)],
    });
  }
  return rows;
}
