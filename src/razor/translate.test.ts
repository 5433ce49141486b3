import fc from 'fast-check';
import { declarationsIn } from '../program/file-code';
import { loadParser, parseFile } from '../syntax/parser';
import { importedDirectivesIn, translateRazor } from './translate';

beforeAll(loadParser);

const translate = (path, text, imports = []) =>
  translateRazor(text, { rootNamespace: 'My-Shop', relativePath: path.split('/'), imports, digest: '' });
const importsAt = (depth, name, text) => ({ depth, directives: importedDirectivesIn(name, text) });

/** In these texts, each `Yes…` is C# and each `No…` is markup. */
const IN_BOTH = [
  '<p>@a.Yes(1)[2]?.Yes!.Yes?[0].Yes(")"). No.No</p>',
  '@(a.Yes<int>() + 1).No @await a.Yes() .No',
  'me@a.No @@a.No (@a.Yes) @* @a.No *@',
  '<a href="/x/@a.Yes("q")/No" b=\'@a.Yes\' c=@a.Yes d="a.No()">a < No</a>',
  "@if (a.Yes) { <b>No's</b> } @* } *@ else if (a.Yes) { @a.Yes } else { @:No } @a.Yes\n } No",
  '@foreach (var x in a.Yes) { <li>No<br><img src="@x.Yes"></li> x.Yes(); <hr /> }',
  '@switch (a) { case 1: <i>No</i> break; case { Yes: < 2 }: @a.Yes break; default: <text>No</text> break; }',
  '@try { a.Yes(); } catch (E e) when (e.Yes) { <p>No</p> } finally { a.Yes(); } No',
  '@do { <p>No</p> } while (a.Yes); @while (a.Yes) { } while No',
  '@using (a.Yes()) using (a.Yes()) { <p>No</p> } @lock (a) { a.Yes(); }',
  '@{ var s = $"{a.Yes("}"):h\'h} {{"; var v = @"\\"; var r = """ " } """; char c = \'}\'; // }\n a.Yes(); }',
  '@{ var x = new { @class = a.Yes, @a.Yes }; var y = a switch { <Yes => 1, _ => a<Yes }; }',
  '@{ void Row(int n) { <td>No @n.Yes</td> } a.Yes(@<b>No @a.Yes</b>); }',
  "@{\n#region anyone's\n#endregion\n<div><div><p>No</div></div> a.Yes(); }",
  '@if (a) { <script>if (a<No) { x = "</div>" + @a.Yes; }</script> a.Yes(); }',
  '@if (a) { <!-- No --> a.Yes(); }<!DOCTYPE html><style>@@media { No }</style>',
  '@a.Yes(new List<int> { @a.Yes }, new[] { @a.Yes }) @{ var x = new[] { @a.Yes }; }',
  '@if (a.Yes)@b else @a.Yes No @if (a)\n@a.Yes()\nNo @foreach (var x in a) @x.Yes',
  '@{ if (a.Yes) @b else @a.Yes a.Yes(); while (a) @(a.Yes) <p>No</p> if (a) @class = a.Yes; }',
  '@functions { object F() { return@<b>No @a.Yes</b>; } }',
  '@{ a.Yes(b(c(d(e[f(a.Yes, ")", $"{g}]")])))); // )\n if (a <b) { <p>No</p> } }',
  '@if (a) { <ul><li><b><i><u>No</u></i></b></li><li a="No">No<br></li></ul> a.Yes(); }',
  '@functions { int F() => a.Yes; }\n<p>No</p>',
  '<p a="@b" c="@a.Yes" d="@a.Yes()" e="@await a.Yes()" f="@a.Yes.">No</p>',
  String.raw`@{ a.Yes("\\\"}", '}', '\'', "\n"); <p>No</p> }`,
  '@größe.Yes… é@a.No @a.Yes。No @if (a) { <É>No</É> a.Yes(); }',
];
const IN_COMPONENTS = [
  '<Grid @ref="b" @bind-Value="@b" Context="row" @key="a.Yes">@row.Yes</GRID> No',
  '<input @bind="a.Yes" @bind:format="No-No" @onclick="() => a.Yes(@b.Yes)" @onclick:preventDefault @key=a.Yes />',
  '<Grid T="@(No?)" Title="a.No()" Rows="@a.Yes()" Key="x => @x.No"><Col>@a.Yes</Col></Grid>',
  '@if (a) { <Link>No</Link> a.Yes(); } <!-- @a.No --> @model.Yes @section.Yes',
  '@code { RenderFragment F => __builder => { <p>No @a.Yes</p> }; RenderFragment G => @<p>No</p>; }',
];
const IN_VIEWS = [
  '<!-- @a.Yes --> <input @a.Yes @(a.Yes ? "x" : "") /> @code.Yes',
  '@section Scripts { <script>function f() { No }</script> { @a.Yes } } No',
  '@if (a) {\n@section S { @a.Yes }\n<h@(a.Yes)>No</h@(a.Yes)> }',
];
const SAMPLES = [
  ...[...IN_BOTH, ...IN_COMPONENTS].map((text) => ['Page.razor', text]),
  ...[...IN_BOTH, ...IN_VIEWS].map((text) => ['Page.cshtml', text]),
];

test.each(SAMPLES)('%s: the code of %j is told from its markup', (path, text) => {
  const { text: code, map, errorAt } = translate(path, text);
  expect(errorAt).toBeUndefined();
  const tree = parseFile(code, []);
  expect(tree.descendants('ERROR')).toEqual([]);
  const found = tree.descendants('identifier').filter((node) => /^(Yes|No)$/.test(node.text));
  expect(found.map(({ start }) => map.originalOffset(start)).sort((a, b) => a - b)).toEqual(
    [...text.matchAll(/Yes/g)].map(({ index }) => index),
  );
});

test.each([
  ['<p>\n@{ if (a) { }', '{ if'],
  ['@code { int F( }', '( }'],
  ['@{ a[b(c]); }', '(c]'],
  ['@(a { [ ] ) }', '{ ['],
  ['@if (a) { <div> }', '<div>'],
  ['<p>@* open', '@* open'],
  ['a @ b', '@ b'],
  [`@${'('.repeat(5000)}`, '((('],
])('an error in %j is placed', (text, at) => {
  const { map, errorAt } = translate('Page.razor', text);
  expect(text.startsWith(at, map.originalOffset(errorAt))).toBe(true);
});

describe('the class', () => {
  function classOf(path, text, imports) {
    const { root, syntaxErrorAt } = declarationsIn(path, translate(path, text, imports), []);
    expect(syntaxErrorAt).toBeUndefined();
    const [{ name: namespace, usings, types }] = root.namespaces;
    const short = (type) => type.replace(/global::[\w.]*\./g, '');
    const { name, bases, typeParameters, members } = types[0];
    return {
      name: `${namespace}.${name}`,
      bases: bases.map(short),
      typeParameters,
      usings: usings.filter(({ target }) => !target.startsWith('global::')),
      properties: Object.fromEntries(
        members.flatMap((each) => (each.kind === 'property' ? [[each.name, short(each.type)]] : [])),
      ),
    };
  }

  test.each([
    ['a b/2x/default/My-Card.v2.razor', '', [], 'My_Shop.a_b._2x.default.My_Card_v2'],
    ['A/B/Card.razor', '', [importsAt(1, '_Imports.razor', '@namespace N')], 'N.B.Card'],
    ['A/B/Card.razor', '@namespace Own', [importsAt(1, '_Imports.razor', '@namespace N')], 'Own.Card'],
    ['Views/Home/Index.cshtml', '', [], 'AspNetCoreGeneratedDocument.Views_Home_Index'],
    ['Pages/A/Edit.cshtml', '', [importsAt(1, '_ViewImports.cshtml', '@namespace N.P')], 'N.P.A.Pages_A_Edit'],
  ])('of %s is named as the compiler names it', (path, text, imports, name) => {
    expect(classOf(path, text, imports).name).toBe(name);
  });

  test('of a component follows its directives and those that it imports', () => {
    const imported = '@using A // why\n@using static B.C;\n@inherits Far\n@inject IOld Clock\n@inject ILog Log';
    const own = `@page "/a;b"\n@using A\n@using L = List<int>\n@inherits Near<T> @* why *@\n@implements IDisposable
      @typeparam T where T : class\n@typeparam U\n@attribute [Tag(\n"]")]\n@inject IMap<int, T> Clock;`;
    expect(classOf('Card.razor', own, [importsAt(0, '_Imports.razor', imported)])).toMatchObject({
      bases: ['Near<T>', 'IDisposable'],
      typeParameters: [{ name: 'T', constraints: ['class'] }, { name: 'U' }],
      usings: [{ target: 'B.C', isStatic: true }, { target: 'A' }, { alias: 'L', target: 'List<int>' }],
      properties: { Clock: 'IMap<int, T>', Log: 'ILog' },
    });
  });

  test('of a component has the base class and the signature that its text leaves out', () => {
    const text = '@implements IDisposable\n@inject ILog Log\n@a.B()\n@code { void Own() { } }';
    const [{ bases, members }] = declarationsIn('Card.razor', translate('Card.razor', text), []).root.namespaces[0]
      .types;
    expect(bases).toEqual(['global::Microsoft.AspNetCore.Components.ComponentBase', 'IDisposable']);
    expect(members.map(({ name, parameters }) => [name, parameters?.map(({ type }) => type)])).toEqual([
      ['Log', undefined],
      ['BuildRenderTree', ['global::Microsoft.AspNetCore.Components.Rendering.RenderTreeBuilder']],
      ['Own', undefined],
    ]);
  });

  test('does not parse if a directive that it imports does not', () => {
    const code = translate('Card.razor', '<p />', [importsAt(0, '_Imports.razor', '@using A.B = C = D')]);
    expect(declarationsIn('Card.razor', code, []).syntaxErrorAt).toBeDefined();
  });

  test.each([
    ['', 'RazorPage<dynamic>', { Html: 'IHtmlHelper<dynamic>' }],
    ['@model Cart\n@inherits Own<TModel>\n@inject Box<TModel> Html', 'Own<Cart>', { Html: 'Box<Cart>' }],
    ['@page', 'Page', { Model: 'View' }],
    ['@page\n@{\n@model Cart\n}', 'Page', { Model: 'Cart', ViewData: 'ViewDataDictionary<Cart>' }],
  ])('of the view %j has its model', (text, base, properties) => {
    expect(classOf('View.cshtml', text)).toMatchObject({ bases: [base], properties });
  });
});

test('any text is read without a crash, and what is mapped is what was written', () => {
  const scraps = [
    ...'@<>/{}()[]"\'=;:#$\\\n é',
    '@*',
    '*@',
    '<!--',
    '</',
    '@code',
    '@section ',
    '@if',
    '@using ',
    '$"{',
    'else',
  ];
  const edit = fc.tuple(fc.nat(), fc.nat(6), fc.array(fc.constantFrom(...scraps), { maxLength: 4 }));
  const check = ([path, sample], edits) => {
    const text = edits.reduce((each, [place, length, added]) => {
      const at = place % (each.length + 1);
      return each.slice(0, at) + added.join('') + each.slice(at + length);
    }, sample);
    const { text: code, map, errorAt = 0 } = translate(path, text);
    const offsets = [...code.split('').keys()].filter((offset) => map.isWritten(offset));
    return (
      map.originalOffset(errorAt) <= text.length &&
      offsets.every((offset) => code[offset] === text[map.originalOffset(offset)])
    );
  };
  fc.assert(fc.property(fc.constantFrom(...SAMPLES), fc.array(edit, { maxLength: 6 }), check), {
    seed: Number(process.env.SEED ?? 1),
    numRuns: 2000 * Number(process.env.SCALE ?? 1),
  });
});
