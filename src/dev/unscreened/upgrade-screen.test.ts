import { defineRule } from '../../rule-api/rule';
import { suspectBodies } from '../../screening/upgrade/upgrade-screen';
import { withFolder } from '../scratch/folder';
import { lintFolder } from '../testing';
import { compareWithScreens } from './compare';

const project = (framework, more = '') => `<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup><TargetFramework>${framework}</TargetFramework></PropertyGroup>${more}</Project>`;
const USINGS = `using System; using System.Collections.Generic; using System.Linq; using System.Text.Json.Nodes;
  using System.Threading.Tasks;\n`;
const later = (code, otherwise = '') => `\n#if NET10_0\n${code}\n#else\n${otherwise}\n#endif\n`;

/** Each user's file must have a use that the upgrade moves, and each such use must pass the screen. */
async function expectAllToPass(projectText, declarations, users) {
  const files = Object.entries({ Declarations: declarations, ...users }).map(([name, code]) => [
    `${name}.cs`,
    USINGS + code.replace('class User', `class ${name}User`),
  ]);
  const found = await withFolder({ ...Object.fromEntries(files), 'App.csproj': projectText }, (folder) =>
    compareWithScreens(folder, { upgradeTo: 'net10.0' }),
  );
  const resultsIn = (name) =>
    found.filter(({ file }) => file.path.endsWith(`/${name}.cs`)).map((use) => use.passesScreen);
  const names = Object.keys(users);
  expect(names.map((name) => [name, [...new Set(resultsIn(name))]])).toEqual(names.map((name) => [name, [true]]));
}

const inBodies = (bodies) =>
  Object.fromEntries(
    Object.entries(bodies).map(([name, code]) => [name, `class User { async void M(Shelf shelf) { ${code} } }`]),
  );

test('each way in which a newer framework or C# moves a call passes the screen', async () => {
  const declarations = `
    class Shelf { }
    namespace Own { static class Indexes { public static int Index<T>(this IEnumerable<T> all) => 0; } }
    struct Text { public static implicit operator Text(ReadOnlySpan<char> text) => default; }
    static class Calls {
      public static int Close(object value) => 0; public static int Close(IAsyncDisposable value) => 0;
      public static int Total<T>(IEnumerable<T> all) => 0; public static int Total<T>(ReadOnlySpan<T> all) => 0;
      public static int Mean(params object[] all) => 0; public static int Mean(params List<int> all) => 0;
      public static int Show(object value) => 0; public static int Show(Text text) => 0;
      public static int Fill(Span<object> all) => 0;
    }`;
  await expectAllToPass(project('net8.0'), declarations, {
    NewExtension: 'using Own; class User { object M(List<int> all) => all.Index(); }',
    ...inBodies({
      NewInterface: 'Calls.Close(default(System.IO.Compression.ZipArchive));',
      SpanConversion: 'Calls.Total(new int[1]);',
      SpanToOperator: 'Calls.Show("");',
      LostConversion: 'Calls.Fill(new string[1]);',
      ParamsCollection: 'Calls.Mean(1, 2);',
      SpanReceiver: 'new int[1].AsQueryable().Where(id => ";" != "" &&\n new int[1].Contains(id));',
      NewOverloadInTree: 'new int[1].AsQueryable().Select(id => TimeSpan.FromSeconds(id));',
    }),
  });
});

test('so does each way in which an upgrade from .NET Framework 3.5 does', async () => {
  const declarations = `
    class Shelf { public void Add(object item) { } public void Put(in int item) { } }
    static class Shelves {
      public static void Add(this Shelf shelf, Action action) { }
      public static void Put(this Shelf shelf, ref int item) { }
      public static int Split(this string text, string by) => 0;
      public static void Work() { }
      public static void Keep(object all) { } public static void Keep(IEnumerable<object> all) { }
    }`;
  await expectAllToPass(
    project('net35'),
    declarations,
    inBodies({
      Lambda: 'shelf.Add(() => { });',
      MethodGroup: 'shelf.Add(Shelves.Work);',
      LocalFunction: 'void Local() { } shelf.Add(Local);',
      NullForNewOverload: 'new string[1].FirstOrDefault(null);',
      Variance: 'Shelves.Keep(new List<string>());',
      RefToIn: 'var item = 1; shelf.Put(ref item);',
      LiteralArgument: '"a b".Split(" ");',
    }),
  );
});

test('and each difference that a symbol makes', async () => {
  const declarations = `
    interface IStack { }
    class Old { public int Size() => 0; } class New { public int Size() => 0; }
    class Shelf ${later(': IStack')} {
      ${later('public New Top() => null;', 'public Old Top() => null;')}
      ${later('public New Last;', 'public Old Last;')}
    }
    class Row { ${later('public New this[int at] => null;', 'public Old this[int at] => null;')} }
    class Sum { ${later('public static New operator -(Sum a) => null;', 'public static Old operator -(Sum a) => null;')} }
    class Visitor { ${later('public static void On(Action<New> a) { }', 'public static void On(Action<Old> a) { }')} }
    class Dice : Random {
      public override void NextBytes(byte[] all) { }
      ${later('public override', 'public new')} void NextBytes(Span<byte> all) { }
    }
    class Box { ${later('public static implicit operator Box(Old old) => null;')} }
    class Pile { public Pile Where(Func<int, bool> test) => null; }
    namespace Plain { static class A { public static int Weigh(this object value) => 0; } }
    namespace Exact { static class B { public static int Weigh(this Old value) => 0; } }
    namespace Inner { static class C { public static int Turn(this Old value) => 0; } }
    namespace Hidden { ${later('class Old : IStack { }')} }
    static class D {
      public static int Turn(this object value) => 0;
      public static int Pick(this object value) => 0;
      public static int Stack(object value) => 0; public static int Stack(IStack value) => 0;
      public static int[] Stacks(object value) => null; public static int[] Stacks(IStack value) => null;
      public static int Pack(object value) => 0; public static int Pack(Box value) => 0;
      public static Row Select(this Row row, Func<int, int> map) => null;
    }
    static class E { ${later('public static New Make(int at) => null;', 'public static Old Make(int at) => null;')}
      ${later('public static int Pick(this int value) => 0; public static Row Select(this Row row, Func<int, int> map) => null;')} }`;
  const usings = `<ItemGroup><Using Include="Plain" /><Using Include="Exact" Condition="'$(TargetFramework)' == 'net10.0'" /></ItemGroup>`;
  await expectAllToPass(project('net8.0', usings), declarations, {
    Import: `namespace Outer { ${later('using Inner;')} class User { int M(Old old) => old.Turn(); } }`,
    LostImport: `${later('', 'using System.Linq.Expressions;')}
      class User { int M() => Run(() => 1); static T Run<T>(Expression<Func<T>> work) => default; }`,
    Spread: `using static D; class User { int[] M(Shelf shelf) => [.. Stacks(shelf)]; }`,
    Alias: `${later('using Item = New;', 'using Item = Old;')} class User { int M(Item item) => item.Size(); }`,
    NearerType: 'namespace Hidden { class User { int M(Old old) => D.Stack(old); } }',
    ...inBodies({
      Extension: '1.Pick();',
      GlobalImport: 'new Old().Weigh();',
      Result: 'var top = shelf.Top(); top.Size();',
      Field: 'var last = shelf.Last; last.Size();',
      Indexer: 'var first = new Row()[0]; first.Size();',
      Operator: '(-new Sum()).Size();',
      LambdaParameter: 'Visitor.On(item => item.Size());',
      MethodGroup: 'new int[1].Select(E.Make).First().Size();',
      Override: 'new Dice().NextBytes(new byte[1]);',
      Base: 'D.Stack(shelf);',
      Conversion: 'D.Pack(new Old());',
      Query: 'var all = from item in new Row() select item + 1;',
      Statement: `${later('var item = new New();', 'var item = new Old();')} item.Size();`,
    }),
  });
});

const NAMESAKES = `
  namespace Early { class Tool { public int Size() => 0; } }
  namespace Late { class Tool { public int Size() => 0; } }`;
const EITHER_IMPORT = later('using Late;', 'using Early;');

test("a file's import that changes reaches its own code, and the code that uses its declarations", async () => {
  await expectAllToPass(project('net8.0'), `${EITHER_IMPORT} class Shelf { public Tool Tool; } ${NAMESAKES}`, {
    ...inBodies({ Member: 'var tool = shelf.Tool; tool.Size();' }),
  });
  await expectAllToPass(project('net8.0'), NAMESAKES, {
    Body: `${EITHER_IMPORT} class User { int M() => new Tool().Size(); }`,
  });
});

test('a receiver is followed however the code comes by it', async () => {
  const declarations = `
    static class Arrays { public static void RemoveRange(this JsonArray all, int from, int count) { } }
    class Shelf { public Inner Inner; }
    delegate void Handler(JsonArray all);
    record Pair(JsonArray All, int Count);
    class Lists : List<JsonArray> { }
    class Row { public JsonArray this[int at] => null; }
    class Sum { public static JsonArray operator -(Sum sum) => null; }
    class Walk { public Step GetEnumerator() => null; }
    class Step { public JsonArray Current => null; public bool MoveNext() => false; }
    class Watcher { public Watcher(Handler handler) { } }
    class Options { public Handler OnRead; }
    class Holder { protected JsonArray all; public static JsonArray Shared; }
    abstract class Reader { protected abstract void Read<T>(T inner) where T : Inner; }
    partial class Parts<T> where T : Inner { }
    class Inner {
      public JsonArray All; public Pair Pair; public Lists Lists; public Row Row; public Sum Sum; public Walk Walk;
      public Func<JsonArray> Read; public event Handler Changed;
      public Task<JsonArray> Load() => null;
      public bool TryGet(out JsonArray all) => throw null;
      public void Each(Handler handler) { }
      public void Watch(Watcher watcher) { }
      public void Set(Options options) { }
    }`;
  const use = '.RemoveRange(0, 1)';
  await expectAllToPass(project('net9.0'), declarations, {
    Inherited: `class User : Holder { void M() => all${use}; }`,
    StaticImport: `using static Holder; class User { void M() => Shared${use}; }`,
    Alias: `using Items = Lists; class User { void M(Items items) => items[0]${use}; }`,
    PrimaryParameter: `class User(JsonArray all) { void M() => all${use}; }`,
    FirstOfTwoFields: `class User { Action first = () => Holder.Shared${use}, second; }`,
    InheritedConstraint: `class User : Reader { protected override void Read<T>(T inner) => inner.All${use}; }`,
    ConstraintElsewhere: `partial class Parts<T> { void M(T inner) => inner.All${use}; }`,
    Constraint: `class User<T> where T : Inner { void M(T inner) => inner.All${use}; }`,
    ...inBodies({
      Chain: `shelf?.Inner\n  .All${use};`,
      Interpolation: `var text = $"{new Func<int>(() => { shelf.Inner.All${use}; return 0; })}";`,
      Escape: 'shelf.Inner.@All.Remove\\u0052ange(0, 1);',
      Await: `(await shelf.Inner.Load())${use};`,
      Invocation: `shelf.Inner.Read()${use};`,
      OutVariable: `shelf.Inner.TryGet(out var all); all${use};`,
      Lambda: `shelf.Inner.Each(all => all${use});`,
      Event: `shelf.Inner.Changed += all => all${use};`,
      Constructor: `new Watcher(all => all${use});`,
      TargetTypedNew: `shelf.Inner.Watch(new(all => all${use}));`,
      Initializer: `shelf.Inner.Set(new() { OnRead = all => all${use} });`,
      Deconstruction: `var (all, count) = shelf.Inner.Pair; all${use};`,
      Pattern: `if (shelf is { Inner.All: var all }) all${use};`,
      TypeArgument: `shelf.Inner.Lists.First()${use};`,
      Indexer: `shelf.Inner.Row[0]${use};`,
      Operator: `(-shelf.Inner.Sum)${use};`,
      Foreach: `foreach (var all in shelf.Inner.Walk) all${use};`,
    }),
  });
});

test('code that the upgrade cannot change is not parsed', async () => {
  const listSuspects = defineRule({
    name: 'suspects',
    code: 'TEST001',
    level: 'warning',
    preset: 'recommended',
    needsUpgrade: true,
    checkFile(file, { upgraded, report }) {
      for (const { start } of suspectBodies(file, upgraded.viewsOf(file.path)[0]))
        report({ location: file.locationOf({ start, end: start + 1 }), message: file.memberAt(start).name });
    },
  });
  const code = `${USINGS}
    class User {
      void OtherReceiver(List<int> all) => all.RemoveRange(0, 1);
      object Query(List<int> all) => from item in all where item > 0 select item + 1;
      object Literal(Task task) => task.ConfigureAwait(false);
      object SpanBesideString(string text) => Guid.Parse(text);
      object OneOverload(byte[] all) => Read(all);
      object Read(ReadOnlySpan<byte> all) => null;
      ${later('void Newer() => Read(null);', 'void Older() => Read(null);')}
      int ImportedOtherwiseElsewhere(Early.Tool tool) => tool.Size();
      string Polyfilled(KeyValuePair<int, int> pair) => pair.ToString();
      object Moves(int count) => TimeSpan.FromSeconds(count);
    }
    ${later('', 'static class Pairs { public static void Deconstruct<K, V>(this KeyValuePair<K, V> pair, out K key, out V value) => throw null; }')}`;
  const files = {
    'App.csproj': project('net6.0'),
    'User.cs': code,
    'Tools.cs': NAMESAKES,
    'Other.cs': `${EITHER_IMPORT} class Other { }`,
  };
  const { findings } = await withFolder(files, (folder) =>
    lintFolder([listSuspects], folder, { upgradeTo: 'net10.0' }),
  );
  expect(findings.map(({ message }) => message)).toEqual(['Moves']);
});
