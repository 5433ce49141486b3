import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ambiguousExtension } from '../../../rules/ambiguous-extension';
import { shadowedExtension } from '../../../rules/shadowed-extension';
import { packageRoot } from '../../core/package-root';
import { dotnet } from '../dotnet/build-tool';
import { generatePrograms } from '../generator/programs';
import { withFolder } from '../scratch/folder';
import { describeWithSdk } from '../testing/sdk';
import { analyzeFolder } from './analyze-folder';
import { compareFolder, compareGenerated } from './compare-generated';
import { compareProject } from './compare-project';
import { compareShadows } from './compare-shadows';
import { compareUses, isWrong } from './compare-uses';
import { askRoslyn, fromCompilation } from './oracle';

const project =
  '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>';
const wrongOnes = (comparisons) => comparisons.filter(isWrong).map(({ details }) => details);

it('generates the same programs from the same seed, and others from another', () => {
  expect(generatePrograms(1, 300)).toEqual(generatePrograms(1, 300));
  expect(generatePrograms(1, 300).files).not.toEqual(generatePrograms(2, 300).files);
  expect(generatePrograms(1, 300).uses).toHaveLength(300);
});

describeWithSdk('ecslint and Roslyn', () => {
  it('agree on generated programs', async () => {
    const comparisons = await withFolder({}, (folder) => compareGenerated(folder, 1, 1200, [ambiguousExtension]));
    const share = (test) => comparisons.filter(test).length / 1200;
    expect(wrongOnes(comparisons)).toEqual([]);
    expect(share(({ outcome }) => outcome === 'same')).toBeGreaterThan(0.98);
    for (const verdict of ['bound', 'ambiguous', 'none']) {
      expect(share(({ expected }) => expected.verdict === verdict)).toBeGreaterThan(0.03);
    }
  });

  it('agree on every use in fixtures/binding', async () => {
    const source = join(packageRoot(), 'fixtures', 'binding');
    const files = Object.fromEntries(
      readdirSync(source).map((name) => [name, readFileSync(join(source, name), 'utf8')]),
    );
    const marked = (word) =>
      Object.entries(files).flatMap(([name, text]) =>
        text
          .split('\n')
          .flatMap((line, index) => (new RegExp(`; // (error, )?${word}`).test(line) ? `${name}:${index + 1}` : [])),
      );
    const placesIn = (texts) => [
      ...new Set(texts.map((text) => basename(/^.*?\.cs[(:]\d+/.exec(text)[0]).replace('(', ':'))),
    ];

    const { comparisons, errors } = await withFolder(files, (folder) => compareFolder(folder, [ambiguousExtension]));
    expect(wrongOnes(comparisons)).toEqual([]);
    expect(placesIn(errors).sort()).toEqual(marked('error').sort());
    const unknown = comparisons.filter(({ outcome }) => outcome === 'unknown');
    expect(placesIn(unknown.map(({ details }) => details)).sort()).toEqual(marked('unknown').sort());
  });

  it('are still compared beside a member on which the compiler throws', async () => {
    const code = `static class E { extension(object o) { public void Put<T>(int slot, (int, T) pair) where T : allows ref struct { } } }
      class C { void Bad(object o, System.Span<int> s) => o.Put(1, (1, s)); void Good(object o) => o.Put(1, (1, 2)); }`;
    const { comparisons } = await withFolder({ 'App.csproj': project, 'C.cs': code }, (folder) =>
      compareFolder(folder, []),
    );
    expect(comparisons.slice(-2).map(({ outcome }) => outcome)).toEqual([
      expect.stringMatching(/compiler crash|same/),
      'same',
    ]);
  });

  it('are seen to differ when they read different code', async () => {
    const text = (namespace) => `using ${namespace}; class C { void F(string s) { s.M(); s.N(); s.O(); } }
      namespace A { static class E { public static void M(this string s) { } public static void N(this string s) { } } }
      namespace B { static class E { public static void M(this string s) { } } }`;
    const outcomes = await withFolder({ 'App.csproj': project, 'C.cs': text('A') }, async (folder) => {
      const [assembly] = (await analyzeFolder(folder, [])).program.solution.assemblies;
      const path = join(folder, 'C.cs');
      const [{ uses }] = askRoslyn([{ ...fromCompilation(assembly.compilation), files: [{ path, text: text('B') }] }], {
        uses: true,
      });
      const error = { level: 'error', location: { path, start: uses[2].offset } };
      return compareUses(uses, assembly, [error]).map(({ outcome }) => outcome);
    });
    expect(outcomes).toEqual(['wrong target', 'wrong verdict', 'false error']);
  });

  it('agree on a project as MSBuild compiles it, with its generated code', async () => {
    const code = `using System.Linq; using System.Text.RegularExpressions;
      partial class C { [GeneratedRegex("a")] private static partial Regex A(); int F() => A().Matches("").Max(m => m.Index); }`;
    const [{ comparisons, errorFindingCount }] = await withFolder({ 'App.csproj': project, 'C.cs': code }, (folder) => {
      dotnet(['restore', '-nodeReuse:false', '-p:NuGetAudit=false'], folder);
      return compareProject(join(folder, 'App.csproj'), [ambiguousExtension]);
    });
    expect(comparisons.map(({ outcome, isAboutExtension }) => [outcome, isAboutExtension])).toEqual([
      ['same', true],
      ['same', false],
      ['same', false],
    ]);
    expect(errorFindingCount).toBe(0);
  });

  it('agree on shadowed members, and on a polyfill that one framework needs', async () => {
    const files = {
      'App.csproj': project.replace(
        /<TargetFramework>.*<\/TargetFramework>/,
        '<TargetFrameworks>netstandard2.0;net10.0</TargetFrameworks>',
      ),
      'E.cs': `public static class E {
        public static string Trim(this string s) => s;
        public static bool Contains(this string s, char c) => false; }`,
    };
    const members = await withFolder(files, (folder) => compareShadows(folder, shadowedExtension));
    expect(members.map(({ isShadowed, isReported }) => [isShadowed, isReported])).toEqual([
      [true, true],
      [false, false],
    ]);
  });
});
