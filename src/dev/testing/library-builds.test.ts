// Upgrades that exchange a library's build, with real assemblies.
import { join } from 'node:path';
import { upgradeRebinding } from '../../../rules/upgrade-rebinding';
import { compile } from '../catalog/compiler';
import { withFolder } from '../scratch/folder';
import { lintFolder } from './lint-folder';
import { describeWithSdk } from './sdk';

const kit = (members) => `public static class Kit { public static int Any(object x) => 0; ${members} }`;
const reference = (name, folder, test) =>
  `<Reference Include="${name}" HintPath="../${folder}/${name}.dll" Condition="'$(TargetFramework)' ${test} 'netstandard2.0'" />`;
const FILES = {
  'old/Kit.cs': kit('public static int Click(int x = 0) => 0; public static int Count() => 0;'),
  'new/Kit.cs': kit(`public static int Click(int x = 0, int y = 0) => 0; public static long Count(int x = 0) => 0;
    public static int Any(string x) => 0;`),
  'old/Ported.cs': `namespace System {
    public static class MemoryExtensions { public static bool Contains(this string text, char c) => true; }
    public static class Others { public static bool StartsWith(this string text, char c) => true; } }`,
  'App/App.csproj': `<Project Sdk="Microsoft.NET.Sdk">
    <PropertyGroup><TargetFramework>netstandard2.0</TargetFramework></PropertyGroup>
    <ItemGroup>${reference('Kit', 'old', '==')}${reference('Kit', 'new', '!=')}${reference('Ported', 'old', '==')}</ItemGroup>
  </Project>`,
  'App/Use.cs': `using System; class Use { void Run(string text) {
    Kit.Click(); Kit.Any(text); var count = Kit.Count(); text.Contains('a'); text.StartsWith('a'); } }`,
};

describeWithSdk('a move that a library has arranged', () => {
  it("is reported only where the result changes, or the class is not the framework's", async () => {
    const { findings } = await withFolder(FILES, (folder) => {
      for (const name of ['old/Kit', 'new/Kit', 'old/Ported'])
        compile(join(folder, `${name}.cs`), join(folder, `${name}.dll`));
      return lintFolder([upgradeRebinding], join(folder, 'App'), { upgradeTo: 'net10.0' });
    });
    expect(findings.map(({ message }) => message.split(' ')[0])).toEqual(['Count', 'StartsWith']);
  });
});

describeWithSdk("a lambda whose kind changes with a library's build", () => {
  const delegate = 'System.Func<int, bool>';
  const tree = `System.Linq.Expressions.Expression<${delegate}>`;
  const taking = (run, query) => kit(`public static void Run(${run} f) { } public static void Query(${query} f) { }`);
  const files = {
    'old/Kit.cs': taking(tree, delegate),
    'new/Kit.cs': taking(delegate, tree),
    'App/App.csproj': FILES['App/App.csproj'].replace(reference('Ported', 'old', '=='), ''),
    'App/Use.cs': `using System; using System.Linq; class Use { void Run(int[] ids) {
      Kit.Run(id => ids.Contains(id));
      Kit.Query(id => ids.Contains(id)); } }`,
  };

  it('troubles a query provider only if it is an expression tree afterwards', async () => {
    const { findings } = await withFolder(files, (folder) => {
      for (const name of ['old/Kit', 'new/Kit']) compile(join(folder, `${name}.cs`), join(folder, `${name}.dll`));
      return lintFolder([upgradeRebinding], join(folder, 'App'), { upgradeTo: 'net10.0' });
    });
    expect(findings.map(({ location, message }) => [location.start, message])).toEqual([
      [files['App/Use.cs'].lastIndexOf('Contains'), expect.stringContaining('inside an expression tree')],
    ]);
  });
});

describeWithSdk("the advice on a member of a library's old build", () => {
  const files = {
    'old/Kit.cs': `public class Box { public class Lid { public int Size(object x) => 0; } public void Shut() { } }
      public static class Old { public static void Pack(this Box box) { } public static void Send(this Box box) { } }`,
    'new/Kit.cs': `public class Box { public class Lid { public int Size(object x) => 0; public long Size(int x) => 0; }
      public void Pack() { } public void Send() { } }
      public static class Old { public static void Send(this Box box) { } }`,
    'App/App.csproj': FILES['App/App.csproj'].replace(reference('Ported', 'old', '=='), ''),
    'App/Use.cs': `class Use { void Run(Box box, Box.Lid lid) {
      box.Pack(); box.Send(); box.Shut(); var size = lid.Size(1); } }`,
  };

  it('says how to keep it only if the new build has it', async () => {
    const { findings } = await withFolder(files, (folder) => {
      for (const name of ['old/Kit', 'new/Kit']) compile(join(folder, `${name}.cs`), join(folder, `${name}.dll`));
      return lintFolder([upgradeRebinding], join(folder, 'App'), { upgradeTo: 'net10.0' });
    });
    expect(Object.fromEntries(findings.map(({ message, advice }) => [message.split(' ')[0], advice]))).toEqual({
      Pack: "Today's member is gone after the upgrade. Check that the new one does the same.",
      Send: expect.stringMatching(/^To keep today's member, .*static form/),
      Shut: "Today's member is gone after the upgrade. Replace this use.",
      Size: expect.stringMatching(/^To keep today's member, cast/),
    });
  });
});
