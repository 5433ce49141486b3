import { basename, join } from 'node:path';
import { ambiguousExtension } from '../../../rules/ambiguous-extension';
import { dotnet } from '../dotnet/build-tool';
import { withFolder } from '../scratch/folder';
import { describeWithSdk } from '../testing/sdk';
import { propertyGroup, sdkProject } from '../testing/workspaces';
import { compareProject } from './compare-project';

const pick = (namespace) =>
  `namespace ${namespace} { public static class E { public static int Pick(this string s) => 0; } }`;
// Which `Pick` a use reaches shows that the namespace and the usings are the compiler's.
const FILES = {
  'My-Shop.csproj': sdkProject(propertyGroup('<OutputType>Library</OutputType>'), 'net10.0', 'Microsoft.NET.Sdk.Web'),
  'Picks.cs': ['My_Shop', 'My_Shop.v1_2', 'Imported', 'Site.Admin'].map(pick).join('\n'),
  '_Imports.razor': '@using Imported\n@using Microsoft.AspNetCore.Components.Web\n@inject string Name',
  'Rows.razor': '@typeparam T\n@Name.Pick()\n@code { [Parameter] public RenderFragment<T> ChildContent { get; set; } }',
  'v1.2/Card.razor': `<button @onclick="() => Name.Pick()">@Name.Pick()</button>
    <Rows T="int[]">@context.Length</Rows>
    @code { string context = ""; }`,
  'Parts/List.razor': '@foreach (var name in new[] { Name }.Skip(1)) { <li title="@name.Pick()"></li> }',
  'Branches.razor': `@if (Name == "")@Name else @Name.Pick()
    @{ foreach (var each in new[] { Name }) if (each == "") @each else @each.Pick() }
    @code { RenderFragment Shown() { return@<b>@Name.Pick()</b>; } }`,
  'Pages/_ViewImports.cshtml': '@namespace Site\n@using Imported',
  'Pages/Edit.cshtml': '@page\n@model string\n@Model.Pick() @Html.DisplayFor(m => m.Length)',
  'Pages/Admin/Show.cshtml': '@model string\n@section Side { @Model.Pick() }',
};

describeWithSdk("ecslint and the SDK's Razor compiler", () => {
  it('agree on each use, but for one whose type only a component knows', async () => {
    const [{ comparisons }] = await withFolder(FILES, (folder) => {
      dotnet(['restore', '-nodeReuse:false', '-p:NuGetAudit=false'], folder);
      return compareProject(join(folder, 'My-Shop.csproj'), [ambiguousExtension]);
    });
    expect(comparisons).toHaveLength(15);
    const others = comparisons.filter(({ outcome }) => outcome !== 'same');
    expect(others.map(({ expected, outcome }) => [basename(expected.path), outcome])).toEqual([
      ['Card.razor', 'unknown'],
    ]);
  });
});
