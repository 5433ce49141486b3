import { RULES } from '../../rules';
import { scratchFolders } from '../dev/scratch/scratch';
import { lintFolder } from '../dev/testing';
import { applyChanges } from '../dev/testing/changing-solution';
import { toLintReport } from '../report/json';

const scratch = scratchFolders();

const project = (properties = '', items = '') =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework>${properties}</PropertyGroup><ItemGroup>${items}</ItemGroup></Project>`;
const host = (name, members) => `public static class ${name} { ${members} }`;
const user = (body, parameters = '') => `class User { void M(${parameters}) { ${body} } }`;

const DOG = 'public class Dog { }';
const SIT = 'public static void Sit(this Dog dog) { }';
const DUPLICATES = { 'Dog.cs': DOG, 'One.cs': host('One', SIT), 'Two.cs': host('Two', SIT) };
const APART = {
  'Dog.cs': DOG,
  'One.cs': `namespace A; ${host('One', SIT)}`,
  'Two.cs': `namespace B; ${host('Two', SIT)}`,
};
const ROLES = {
  'Roles.cs': 'public interface ISwims { } public interface IFlies { }',
  'Moves.cs': host('Moves', 'public static void Go(this ISwims s) { } public static void Go(this IFlies f) { }'),
};
const DUCK = 'public class Duck : ISwims, IFlies { }';
const PLUS = 'extension(Dog) { public static Dog operator +(Dog a, Dog b) => a; }';
const STATE = 'public enum State { On = 1, Off = 2 }';
const CAST = user('_ = (Shown)state;', 'State state');
const SWITCH = 'switch { State.On => 1, State.Off => 2 };';
const GREET = host('Greetings', 'public static void Greet(this string name) { }');
const CALLER = 'public class Caller { public void M(string name) { name.Greet(); } }';
const TABLE = host(
  'Tags',
  `public static System.Collections.Generic.Dictionary<Dog, int> All = new();
   public static void Tag(this Dog dog) { All[dog] = 1; }`,
);

/** The files that stay, and the two texts of `Edited.cs`. Undefined stands for no such file. */
const EDITS = {
  'a member shadows an extension': [{ 'One.cs': host('One', SIT) }, DOG, 'public class Dog { public void Sit() { } }'],
  'a delegate beside a directive takes another parameter': [
    { 'One.cs': host('One', 'public static void Invoke(this Bell bell, int times) { }') },
    '#if !SILENT\npublic delegate void Bell();\n#endif\n',
    '#if !SILENT\npublic delegate void Bell(int times);\n#endif\n',
  ],
  'a base class brings a member': [
    { 'One.cs': host('One', SIT), 'Pet.cs': 'public class Pet { public void Sit() { } }' },
    DOG,
    'public class Dog : Pet { }',
  ],
  'a using changes a signature': [
    {
      'Food.cs': 'namespace A { public class Food { } } namespace B { public class Food { } }',
      'One.cs': host('One', 'public static void Eat(this Dog dog, A.Food food) { }'),
    },
    'using B; public class Dog { public void Eat(Food food) { } }',
    'using A; public class Dog { public void Eat(Food food) { } }',
  ],
  'an extension gets a duplicate': [{ 'Dog.cs': DOG, 'One.cs': host('One', SIT) }, host('Two', ''), host('Two', SIT)],
  'an operator gets a duplicate': [
    { 'Dog.cs': DOG, 'User.cs': user('_ = dog + dog;', 'Dog dog') },
    undefined,
    host('One', PLUS) + host('Two', PLUS),
  ],
  'a new file imports two duplicates': [APART, undefined, 'using A; using B; class Both { }'],
  'a global using brings a duplicate': [
    { ...APART, 'User.cs': `using A; ${user('dog.Sit();', 'Dog dog')}` },
    '',
    'global using B;',
  ],
  'a duplicate only forwards': [
    { 'Dog.cs': DOG, 'One.cs': APART['One.cs'] },
    APART['Two.cs'],
    `namespace B; ${host('Two', 'public static void Sit(this Dog dog) => A.One.Sit(dog);')}`,
  ],
  'duplicates change places': [
    { 'Dog.cs': DOG, 'Three.cs': host('Three', SIT) },
    host('One', SIT) + host('Two', SIT),
    host('Two', SIT) + host('One', SIT),
  ],
  'an imported namespace comes to be': [
    { ...APART, 'User.cs': `using A; using B; using C; ${user('dog.Sit();', 'Dog dog')}` },
    '',
    'namespace C { }',
  ],
  'a file that may hold a competing extension stops parsing': [
    { ...DUPLICATES, 'User.cs': user('dog.Sit();', 'Dog dog') },
    'class Other { int Sit; }',
    'class Other { int Sit( }',
  ],
  'a type joins two interfaces': [
    { ...ROLES, 'User.cs': user('duck.Go();', 'Duck duck') },
    'public class Duck : ISwims { }',
    DUCK,
  ],
  'a member hands such a type out': [
    { ...ROLES, 'Duck.cs': DUCK, 'User.cs': user('pond.Guest.Go();', 'Pond pond') },
    'public class Pond { public ISwims Guest; }',
    'public class Pond { public Duck Guest; }',
  ],
  "a type joins two through a library's class": [
    {
      'Roles.cs': 'public interface ISwims { }',
      'Moves.cs': host(
        'Moves',
        'public static void Go(this ISwims s) { } public static void Go(this System.IDisposable d) { }',
      ),
      'Duck.cs': 'public class Duck : Bird, ISwims { }',
      'User.cs': user('duck.Go();', 'Duck duck'),
    },
    'public class Bird { }',
    'public class Bird : System.IO.MemoryStream { }',
  ],
  'a class hides a member that shadows': [
    {
      'Pet.cs': 'public interface IPet { void Sit(); }',
      'One.cs': host('One', 'public static void Sit(this IPet pet) { }'),
    },
    'class Cat : IPet { public void Sit() { } }',
    'class Cat : IPet { void IPet.Sit() { } }',
  ],
  'a class with that member joins the interface': [
    {
      'Pet.cs': 'public interface IPet { void Sit(); }',
      'One.cs': host('One', 'public static void Sit(this IPet pet) { }'),
    },
    'class Cat { void IPet.Sit() { } }',
    'class Cat : IPet { void IPet.Sit() { } }',
  ],
  'a second class in a file hides that member': [
    {
      'Pet.cs': 'public interface IPet { void Sit(); }',
      'One.cs': host('One', 'public static void Sit(this IPet pet) { }'),
    },
    'class Chair { void ISeat.Sit() { } }',
    'class Chair { void ISeat.Sit() { } } class Cat : IPet { void IPet.Sit() { } }',
  ],
  'a body empties a table': [{ 'Dog.cs': DOG, 'Tags.cs': TABLE }, user(''), user('Tags.All.Clear();')],
  'a wrapper gets a derived class': [
    {
      'Dog.cs': 'public class Dog { public int Age; }',
      'Aged.cs': 'class Aged(Dog dog) { public int Years => dog.Age * 7; }',
    },
    'class Other { }',
    'class Other() : Aged(null) { }',
  ],
  'a constant extends an enum': [
    { 'State.cs': STATE },
    host('More', ''),
    host('More', 'public const State Dim = (State)3;'),
  ],
  'the enum declares that value': [
    { 'More.cs': host('More', 'public const State Dim = (State)3;') },
    STATE,
    'public enum State { On = 1, Off = 2, Half = 3 }',
  ],
  'the target of a cast becomes an enum': [
    { 'State.cs': STATE, 'User.cs': CAST },
    'public class Shown { }',
    'public enum Shown { Off = 1, On = 2 }',
  ],
  'the source of a cast becomes a drifted copy': [
    { 'Shown.cs': 'public enum Shown { Off = 1, On = 2 }', 'User.cs': CAST },
    'public enum State { Up = 1, Down = 2 }',
    STATE,
  ],
  'the first enums come': [{ 'User.cs': CAST }, '', `${STATE} public enum Shown { Off = 1, On = 2 }`],
  'an alias names the target of a cast': [
    { 'State.cs': `${STATE} public enum Lit { Off = 1, On = 2 }`, 'User.cs': CAST },
    'global using Shown = State;',
    'global using Shown = Lit;',
  ],
  'an enum is marked': [
    { 'User.cs': user(`_ = state ${SWITCH}`, 'State state') },
    STATE,
    `// ecslint: extendible\n${STATE}`,
  ],
  "an alias makes a marker of another project's attribute": [
    {
      'Lib.csproj': project('', '<Compile Remove="App/**" />'),
      'State.cs': `class ExtendibleAttribute : System.Attribute { } [Open] ${STATE}`,
      'App/App.csproj': project('', '<ProjectReference Include="../Lib.csproj" />'),
      'App/User.cs': user(`_ = state ${SWITCH}`, 'State state'),
    },
    '',
    'global using Open = ExtendibleAttribute;',
  ],
  'a member gives a marked enum': [
    {
      'State.cs': `// ecslint: extendible\n${STATE}`,
      'User.cs': user('_ = lamp.Mode switch { (0) => 1 };', 'Lamp lamp'),
    },
    'public class Lamp { public int Mode; }',
    'public class Lamp { public State Mode; }',
  ],
  'a caller would upset an analyzer': [
    { 'App.csproj': project('<AnalysisMode>All</AnalysisMode>'), 'Greetings.cs': `namespace N; ${GREET}` },
    undefined,
    `namespace N; ${CALLER}`,
  ],
  "the project's first file has that analyzer on": [
    {
      'App.csproj': project(),
      '.editorconfig': '[{Edited,Middle}.cs]\ndotnet_diagnostic.CA1062.severity = warning\n',
      'Greetings.cs': GREET,
      'Middle.cs': CALLER,
      'Zebra.cs': '',
    },
    undefined,
    '',
  ],
  'an attribute on the assembly names a method': [
    { 'App.csproj': project(), 'Greetings.cs': GREET },
    '',
    '[assembly: SuppressMessage("Design", "CA1000", Target = "M:Greetings.Greet(System.String)")]',
  ],
  'a friend sees an internal duplicate': [
    {
      'Lib.csproj': project('', '<Compile Remove="App/**" />'),
      'Dog.cs': DOG,
      'One.cs': `static class One { ${SIT} }`,
      'App/App.csproj': project('', '<ProjectReference Include="../Lib.csproj" />'),
      'App/Two.cs': host('Two', SIT),
    },
    '',
    '[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("App")]',
  ],
};

test.each(Object.entries(EDITS))('what is found in other files follows when %s', async (_, [files, before, after]) => {
  const [folder, cacheDir] = [scratch(files), scratch()];
  const elsewhere = [];
  for (const text of [before, after, before]) {
    applyChanges(folder, [{ path: 'Edited.cs', text }]);
    const cold = toLintReport(await lintFolder(RULES, folder));
    expect(toLintReport(await lintFolder(RULES, folder, { cache: true, cacheDir }))).toEqual(cold);
    elsewhere.push(
      cold.findings.filter(({ location, rule }) => location.path !== 'Edited.cs' || rule === 'extendible-enum'),
    );
  }
  expect(elsewhere[1]).not.toEqual(elsewhere[0]);
});

test('each run says that a member does not parse', async () => {
  const [folder, cacheDir] = [
    scratch({ ...DUPLICATES, 'User.cs': user('dog.Sit(); int broken = ;', 'Dog dog') }),
    scratch(),
  ];
  for (let run = 0; run < 2; run++) {
    const { notices } = await lintFolder(RULES, folder, { cache: true, cacheDir });
    expect(notices).toContainEqual(expect.objectContaining({ message: expect.stringContaining('Part of the file') }));
  }
});
