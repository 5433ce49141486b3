import { analyzeFolder } from '../dev/oracle/analyze-folder';
import { withFolder } from '../dev/testing';
import { displayMember } from '../symbols/display';
import { useAt } from './bodies';

// What the compiler cannot be asked: code that ecslint sees only in part, and code that does not end.
// fixtures/binding has the rest.

/** What each name after a `§` binds to. */
async function answers(code, items = '') {
  const project = `<Project Sdk="Microsoft.NET.Sdk">
    <PropertyGroup><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings></PropertyGroup>
    <ItemGroup>${items}</ItemGroup></Project>`;
  return withFolder({ 'App.csproj': project, 'Code.cs': code.replaceAll('§', ' ') }, async (folder) => {
    const [file] = (await analyzeFolder(folder, [])).program.solution.assemblies[0].files;
    return [...code.matchAll(/§/g)].map(({ index }) => {
      const use = useAt(file, index + 1);
      return use.verdict === 'bound' ? displayMember(use.member) : use.verdict;
    });
  });
}

const vendor = '<PackageReference Include="Vendor" Version="1.0.0" />';

it('leaves a call open when an unseen base class may have the member', async () => {
  expect(
    await answers(
      `using Vendor;
    class Open : Widget { public void Own() { } }
    static class E { public static void M(this Open open) { open.§M(); open.§Own(); } }`,
      vendor,
    ),
  ).toEqual(['unknown', 'Open.Own()']);
});

it('leaves a call open when an argument of an unseen type decides it', async () => {
  expect(
    await answers(
      `using Vendor;
    class C { void M(int n) { } void M(string s) { } void F(Widget w) { this.§M(w); this.§M(1); } }`,
      vendor,
    ),
  ).toEqual(['unknown', 'C.M(int)']);
});

it('takes a missing member of a partial type for a generated one only where a generator may run', async () => {
  const code = 'partial class C { int F() => this.§Generated; }';
  expect(await answers(code, '<Analyzer Include="Generator.dll" />')).toEqual(['unknown']);
  expect(await answers(code)).toEqual(['none']);
});

it('takes a missing member of an enum for a generated extension only where a generator may write one', async () => {
  const code = `enum Size { Small } [Flags] enum Side { Left }
    class C { void F(Size size, Side side) { size.§Describe(); side.§Describe(); "".§Describe(); } }`;
  const generator = '<ProjectReference Include="G.csproj" OutputItemType="Analyzer" ReferenceOutputAssembly="false" />';
  expect(await answers(code, generator)).toEqual(['unknown', 'unknown', 'none']);
  expect(await answers(code, vendor)).toEqual(['none', 'unknown', 'none']);
  expect(await answers(code)).toEqual(['none', 'none', 'none']);
});

it('gives an array the same members whatever was asked before', async () => {
  expect(await answers('class C { void F(byte[] bytes) { Console.§Write(bytes); _ = bytes.§Length; } }')).toEqual([
    'System.Console.Write(object)',
    'System.Array.Length',
  ]);
});

it('ends on cyclic bases, constraints and variables', async () => {
  expect(
    await answers(`class A : B { } class B : A { }
    class C { void F<T, U>(A a, T t) where T : U where U : T { a.§M(); t.§M(); var v = v.§M(); } }`),
  ).toEqual(['unknown', 'none', 'unknown']);
});

it('binds a chain of thousands of calls', async () => {
  expect(await answers(`class C { object F(string s) => s${'.Trim()'.repeat(2000)}.§Length; }`)).toEqual([
    'string.Length',
  ]);
});
