import { ambiguousExtension } from '../../../rules/ambiguous-extension';
import { generatePrograms } from '../generator/programs';
import { withFolder } from '../scratch/folder';
import { lintFolder, warningsOf } from '../testing';
import { compareWithScreens, describeUse } from './compare';
import { olderPrograms } from './older-programs';

const project = (framework) =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>${framework}</TargetFramework><ImplicitUsings>enable</ImplicitUsings></PropertyGroup></Project>`;

function compare(files, options) {
  return withFolder(files, async (folder) => {
    const uses = await compareWithScreens(folder, options);
    return { count: uses.length, missed: uses.filter(({ passesScreen }) => !passesScreen).map(describeUse) };
  });
}

test.each([113, 119, 129, 4070, 4080, 5112, 5117, 6081])(
  'the screens pass over no tie and no outranked call (seed %i)',
  async (seed) => {
    const { count, missed } = await compare(generatePrograms(seed, 2000).files);
    expect(missed).toEqual([]);
    expect(count).toBeGreaterThan(30);
  },
);

test('nor over a call that C# 14 moves', async () => {
  const files = Object.entries(generatePrograms(2, 1000).files).map(([path, text]) => [
    path,
    path.endsWith('App.csproj') ? text.replace(/(?<=<LangVersion>)[^<]+/, '12') : text,
  ]);
  const { count, missed } = await compare(Object.fromEntries(files), { upgradeTo: 'csharp14' });
  expect(missed).toEqual([]);
  expect(count).toBeGreaterThan(3);
});

test.each([
  [
    'a constant that fits a narrower type',
    'this string s, byte a, int b',
    'this string s, int a, long b',
    '"".M(1, 1)',
  ],
  ['an array', 'this Array all', 'this IEnumerable<int> all', 'new int[0].M()'],
  ['a type of the framework', 'this IList<int> all', 'this IReadOnlyList<int> all', 'new List<int>().M()'],
  ["the user's type with two of the framework's", 'this IList<int> all', 'this IQueryable all', 'Both.Make().M()'],
  ['a covariant type argument', 'this IObservable<IA> all', 'this IObservable<IB> all', 'Both.Watch().M()'],
  ['a signed and an unsigned type', 'this string s, int a, ulong b', 'this string s, uint a, long b', '"".M(1, 1)'],
  ['`ValueType` and an interface', 'this ValueType value', 'this IA value', 'new Left().M()'],
  ['`params` as declared', 'this string s, params object[] all', 'this string s, List<int> all', '"".M(null)'],
  [
    'a span and a conversion from string',
    'this string s, ReadOnlySpan<char> a, object b',
    'this string s, Left a, int b',
    '"".M("a", 1)',
  ],
  [
    'a value of a delegate type',
    'this object s, Action<object> a',
    'this string s, Action<string> a',
    '"".M(default(Action<object>))',
  ],
  ['conversions both ways', 'this string s, Left a', 'this string s, Right a', '"".M(default)'],
  ['`out var`', 'this string s, out int a', 'this string s, out long a', '"".M(out var a)'],
  ['an empty collection', 'this string s, object[] all', 'this string s, IReadOnlyList<int> all', '"".M([])'],
  ['elements of two types', 'this IA[] all', 'this IList<IB> all', 'new Twice[0].M()'],
  ['a conversion one way', 'this string s, int a, Index b', 'this string s, Index a, int b', '"".M(1, 1)'],
])('a tie on %s passes the screen', async (_, first, second, use) => {
  const files = {
    'App.csproj': project('net10.0'),
    'Types.cs': `interface IA { } interface IB { }
      abstract class Twice : List<int>, IQueryable, IA, IB { }
      static class Both { public static Twice Make() => null; public static IObservable<Twice> Watch() => null; }
      struct Left : IA { public static implicit operator Left(string value) => default; public static implicit operator Right(Left value) => default; }
      struct Right { public static implicit operator Left(Right value) => default; }
      static class Extensions { public static int M(${first}) => 0; public static int M(${second}) => 0; }`,
    'User.cs': `class User { int Call() => ${use}; }`,
  };
  expect(await compare(files)).toEqual({ count: 1, missed: [] });
});

test.each([10, 47, 63])('nor over one that a newer framework and its symbols move (seed %i)', async (seed) => {
  const { count, missed } = await compare(olderPrograms(seed, 200), { upgradeTo: 'net10.0' });
  expect(missed).toEqual([]);
  expect(count).toBeGreaterThan(3);
});

test("calls of the framework's LINQ, and of overloads that no value confuses, are not bound", async () => {
  const files = {
    'App.csproj': project('net10.0'),
    'Extensions.cs': `static class Extensions {
      public static int M(this string s, int a) => 0; public static int M(this string s, ulong a) => 0;
      public static int M(this string s, TimeSpan a) => 0; public static int M(this string s, DateTimeOffset? a) => 0;
      public static int N(this IList<int> all) => 0; public static int N(this IQueryable all) => 0;
    }`,
    // A member that is parsed is named in a warning, as it has a syntax error.
    'User.cs':
      'class User { void Call(List<int> all) { all.Where(x => x > 0).Select(x => "".M(x)).Any(x => all.N() > ); } }',
  };
  const unparsed = (more) =>
    withFolder({ ...files, ...more }, async (folder) => warningsOf(await lintFolder([ambiguousExtension], folder)));
  expect(await unparsed({})).toEqual([]);
  expect(
    await unparsed({ 'Rival.cs': 'static class Rival { public static int M(this string s, int a) => 0; }' }),
  ).toHaveLength(1);
});

test('planted copies tie with their originals', async () => {
  const files = {
    'App.csproj': project('net10.0'),
    'Sums.cs': `class Sum { }
      static class Sums {
        extension(Sum) {
          public static Sum operator >>(Sum a, Sum b) => a;
          public static Sum operator -(Sum a) => a;
        }
        public static int Size(this Sum sum) => 0;
      }`,
    'User.cs': `class User {
      object Shift(Sum a, List<List<int>> lists) => a>>a;
      void Assign(Sum a) { a >>= a; a=-a; }
      Func<int> Group(Sum a) => a.Size;
      int Call(Sum a) => 1 + a.Size();
    }`,
  };
  expect(await compare(files)).toEqual({ count: 0, missed: [] });
  expect(await compare(files, { plant: 1 })).toEqual({ count: 5, missed: [] });
});
