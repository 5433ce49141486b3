import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { RULES } from '../../rules';
import { scratchFolders, writeFiles } from '../dev/scratch/scratch';
import { lintFolder, listFindings } from '../dev/testing';
import { probeRule } from '../dev/testing/probe-rules';
import { itemGroup, propertyGroup, sdkProject } from '../dev/testing/workspaces';

const scratch = scratchFolders();
const rules = RULES.filter(({ name }) =>
  ['ambiguous-extension', 'misplaced-extension', 'upgrade-rebinding'].includes(name),
);
const web = (body = '', framework = 'net10.0') => sdkProject(body, framework, 'Microsoft.NET.Sdk.Web');
// The two extensions do not tie, so each finding is an error at a call.
const SHOP = {
  '.git/HEAD': '',
  'Shop.csproj': web(),
  'Tea.cs': `namespace Shop { public interface IWet { } public interface IHot { } public class Tea : IWet, IHot { } }
    namespace Wet { public static class W { public static int Pour(this Shop.IWet x) => 1; } }
    namespace Hot { public static class H { public static int Pour(this Shop.IHot x) => 2; } }`,
  '_Imports.razor': '@using Wet\n@using Hot\n@inject Tea Cup',
  'Views/_ViewImports.cshtml': '@using Shop\n@using Wet\n@using Hot',
};
const lint = (files, options = {}) => lintFolder(rules, scratch({ ...SHOP, ...files }), options);
const linesOf = (result) => listFindings(result).map((each) => Number(/:(\d+) /.exec(each)[1]));
const warningsOf = ({ notices }) =>
  notices.filter(({ kind }) => kind === 'warning').map(({ path, message }) => `${basename(path)}: ${message}`);

test('a finding is at its name in the Razor file', async () => {
  const text = '@code { int N => Cup.Pour(); }\r\n<p title="é @Cup.Pour()">Cup.Pour()</p>';
  const result = await lint({ 'Parts/Card.razor': text, 'Views/Menu.cshtml': '@model Tea\n@Model.Pour()' });
  expect(listFindings(result).map((each) => each.split(' ')[0])).toEqual([
    'Parts/Card.razor:1',
    'Parts/Card.razor:2',
    'Views/Menu.cshtml:2',
  ]);
  for (const { location } of result.findings)
    expect(result.sourceOf(location.path).text.slice(location.start, location.end)).toBe('Pour');
  expect([result.fileCount, result.unchecked.razorFiles]).toEqual([5, []]);
});

test("an upgrade finds the calls that Razor's own usings take over", async () => {
  const files = {
    'Shop.csproj': web('', 'net8.0'),
    'Mix.cs': `using System.Collections.Generic;
      namespace Mix; public static class M { public static IEnumerable<T> Shuffle<T>(this IEnumerable<T> all) => all; }`,
    'Card.razor': '@using Mix\n@foreach (var n in new[] { 1 }.Shuffle()) { <i>@n</i> }',
  };
  expect(listFindings(await lint(files, { upgradeTo: 'net10.0' }))).toEqual(['Card.razor:2 upgrade-rebinding']);
});

test.each([
  ['Card.razor', '<List>@context.Pour()</List>\n@context.Pour()\n@code { Tea context; }'],
  ['Card.razor', '<List><Row Context="Cup">@Cup.Pour()</Row></List>\n<List>@Cup.Pour()</List>'],
  [
    'Card.razor',
    '<List Key="@(Cup => Cup.Pour())" By="Cup => @Cup.Pour()" Title="Cup.Pour()" />\n<List Size="@Cup.Pour()" />',
  ],
  [
    'Views/Menu.cshtml',
    '<form>@{ Tea x = null; }</form><form>@{ IWet x = null; } @x.Pour()</form>\n@(new Tea().Pour())',
  ],
])("what only a component's or tag helper's types decide is unknown: %s %j", async (path, text) => {
  expect(linesOf(await lint({ [path]: text }))).toEqual([2]);
});

describe('the two halves of a component', () => {
  const BEHIND = `using Wet; using Hot; namespace Shop;
    public partial class Card : IWet, IHot { Tea own; int N => this.Pour(); }`;

  test.each([
    ['@own.Pour()', ['Card.razor:1', 'Card.razor.cs:2']],
    ['@implements IDisposable', ['Card.razor.cs:2']],
    ['@code { int Pour() => 0; }', []],
    ['@code { int Pour() => 0; ', []],
  ])('see each other: %j', async (text, places) => {
    const result = await lint({ 'Card.razor': text, 'Card.razor.cs': BEHIND });
    expect(listFindings(result).map((each) => each.split(' ')[0])).toEqual(places);
  });
});

test('a file that cannot be read is named, and silences no other', async () => {
  const result = await lint({
    'Cut.razor': '<p>@Cup.Pour()</p>\n  @if (true) {',
    'Odd.razor': '<p/>\n@code { int Pour( { } ) }',
    'Zeros.razor': '\0\0\0\0\0\0\0',
    'Card.razor': '@Cup.Pour()',
  });
  expect(listFindings(result)).toEqual(['Card.razor:1 ambiguous-extension']);
  expect(warningsOf(result)).toEqual([
    'Cut.razor: The file was skipped: it does not parse at line 2, column 14.',
    expect.stringMatching(/^Odd.razor: The file was skipped: it does not parse at line 2,/),
    'Zeros.razor: The file was skipped: it is a binary file, not text.',
  ]);
});

test.each([
  ['no Razor SDK', { 'Shop.csproj': sdkProject() }],
  ['.NET Framework', { 'Shop.csproj': web('', 'net48') }],
  ['a removed item', { 'Shop.csproj': web(itemGroup('<Content Remove="Views\\**"/>')) }],
  [
    'views compiled at run time',
    { 'Shop.csproj': web(propertyGroup('<RazorCompileOnBuild>false</RazorCompileOnBuild>')) },
  ],
  ['broken imports', { 'Views/_ViewImports.cshtml': '@using Shop\n@using Wet\n@using Hot\n@{' }],
])('a view is not checked with %s', async (_, files) => {
  const result = await lint({ 'Views/Menu.cshtml': '@model Tea\n@Model.Pour()', ...files });
  expect(result.findings).toEqual([]);
  expect(result.unchecked.razorFiles.map((path) => basename(path))).toContain('Menu.cshtml');
});

test('comments suppress by the lines of the Razor file', async () => {
  const text = `@* ecslint-disable-next-line ambiguous-extension -- why *@
    <p>@Cup.Pour()</p>
    <p>@Cup.Pour()</p> @* ecslint-disable-line *@
    @Cup.Pour()
    @* ecslint-disable *@
    @code { int A => Cup.Pour(); }
    @* ecslint-enable *@
    @code {
      // ecslint-disable-next-line
      int B => Cup.Pour();
      int C => Cup.Pour();
    }
    @* ecslint-disable-next-line *@
    <hr>
    @Cup.Pour()`;
  const result = await lint({ 'Card.razor': text }, { settings: { reportUnusedSuppressions: true } });
  expect([linesOf(result), result.suppressedCount]).toEqual([[4, 11, 13, 15], 4]);
});

test('no fix touches a Razor file', async () => {
  const text = '@Cup.Pour()\n@code { static int Twice(this int n) => n; }';
  const result = await lint({ 'Card.razor': text }, { fix: 'write', unsafeFixes: true });
  expect(result.findings.map(({ fixes }) => fixes)).toEqual([[], []]);
  expect(readFileSync(join(result.root, 'Card.razor'), 'utf8')).toBe(text);
});

test('nor does the fix of a finding in another file', async () => {
  const folder = scratch({ ...SHOP, 'Card.razor': '@Cup.Pour()' });
  const otherFiles = [{ path: join(folder, 'Card.razor'), edits: [{ start: 0, end: 1, text: '' }] }];
  const checkFile = (file, { report }) => {
    const fixes = [{ title: 'Edit', edits: [], otherFiles }];
    if (file.path.endsWith('.cs'))
      report({ location: file.locationOf({ start: 0, end: 1 }), message: 'Here.', advice: 'Edit.', fixes });
  };
  expect((await lintFolder([probeRule({ checkFile })], folder)).findings).toMatchObject([{ fixes: [] }]);
});

test('a baseline and a fingerprint outlast changes to the markup and the imports', async () => {
  const folder = scratch({ ...SHOP, 'Card.razor': '@Cup.Pour()' });
  const [before] = (await lintFolder(rules, folder)).findings;
  await lintFolder(rules, folder, { writeBaseline: 'known.json' });
  writeFiles(folder, { 'Card.razor': '@using System.IO\n<h1>Tea</h1>\n<Box><b>@Cup.Pour()</b></Box>' });
  expect((await lintFolder(rules, folder)).findings[0].fingerprint).toBe(before.fingerprint);
  expect(await lintFolder(rules, folder, { baseline: 'known.json' })).toMatchObject({
    findings: [],
    baselinedCount: 1,
  });
});

test('a Razor file can be named, or given on standard input', async () => {
  const files = { 'A.razor': '@Cup.Pour()', 'B.razor': '@Cup.Pour()' };
  expect(listFindings(await lint(files, { paths: ['B.razor'] }))).toEqual(['B.razor:1 ambiguous-extension']);
  const stdin = { path: 'New.razor', bytes: Buffer.from('\n@Cup.Pour()') };
  expect(listFindings(await lint(files, { paths: ['New.razor'], stdin }))).toEqual(['New.razor:2 ambiguous-extension']);
});

test('a change to the imports or to the root namespace outdates the cache', async () => {
  const folder = scratch({ ...SHOP, 'Parts/Card.razor': '@Cup.Pour()' });
  const cacheDir = scratch({});
  const countAfter = async (files) => {
    writeFiles(folder, files);
    return (await lintFolder(rules, folder, { cache: true, cacheDir })).findings.length;
  };
  expect(await countAfter({})).toBe(1);
  expect(await countAfter({ '_Imports.razor': '@using Wet\n@inject Tea Cup' })).toBe(0);
  expect(await countAfter({ 'Parts/_Imports.razor': '@using Hot' })).toBe(1);
  expect(await countAfter({ 'Shop.csproj': web(propertyGroup('<RootNamespace>Other</RootNamespace>')) })).toBe(0);
});
