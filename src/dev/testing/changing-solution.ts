// Random changes to a small solution, for the test that all ways to run agree.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { writeFiles } from '../scratch/scratch';

/** Without `text`, the file is deleted. */
interface Change {
  readonly path: string;
  readonly text?: string;
}

/** Each file has choices, so that a change often differs from the last version in one place only. */
type Template = readonly (string | readonly string[])[];

const TOP = ['', '\n\n', '// A comment.\n', '#pragma warning disable ECSL002\n', '// ecslint-disable-file ECSL001\n'];
const BODIES = [
  '',
  'dog.Sit();',
  'dog.Bark(); dog.Sit();',
  'dog.Tail.Wag();',
  'dog.Toys.Chunk(2);',
  'dog.Toys.Reverse();',
  'dog.Roll(1);',
  'dog.Friend.Sit();',
  'new Puppy().Sit();',
  'var other = (Size)(int)Size.Small;',
  'switch (dog.Size) { case Size.Small: break; default: throw new Exception(); }',
  'int broken = ;',
];

const TYPES = [
  '',
  'class Unused { void Sit() { } }\n',
  'class Dog { }\n',
  'class Puppy : Dog { public void Sit() { } }\n',
];

function project(references: string): Template {
  return [
    '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><ImplicitUsings>enable</ImplicitUsings><TargetFrameworks>',
    ['net10.0', 'net8.0', 'net5.0;net10.0'],
    '</TargetFrameworks>',
    ['', '<DefineConstants>LOUD</DefineConstants>', '<NoWarn>ECSL001</NoWarn>', '<LangVersion>14</LangVersion>'],
    '</PropertyGroup><ItemGroup>',
    [references, references, '', '<Using Include="Circus" />'],
    '</ItemGroup></Project>',
  ];
}

function user(name: string): Template {
  return [
    TOP,
    'using Pets;\n',
    ['using Circus;\n', ''],
    `class ${name} { void Play(Dog dog) { `,
    BODIES,
    ' } }\n',
    TYPES,
  ];
}

const TEMPLATES: Readonly<Record<string, Template>> = {
  'Lib/Lib.csproj': project(''),
  'App/App.csproj': project('<ProjectReference Include="../Lib/Lib.csproj" />'),
  'Directory.Build.props': [
    '<Project><PropertyGroup>',
    ['', '<DefineConstants>LOUD</DefineConstants>'],
    ['', '<Version>2.0.0</Version>', '<AnalysisMode>All</AnalysisMode>'],
    '</PropertyGroup></Project>',
  ],
  '.editorconfig': [
    '[*.cs]\n',
    ['', 'indent_size = 2\n', 'dotnet_diagnostic.ECSL002.severity = error\n', '[Owner.cs]\ngenerated_code = true\n'],
  ],
  'Lib/Dog.cs': [
    TOP,
    'namespace Pets;\npublic class Dog',
    ['', ' : Animal'],
    ' {\npublic Size Size;\npublic ',
    ['List<int>', 'int[]'],
    ' Toys;\npublic ',
    ['Tail', 'object'],
    ' Tail;\n',
    ['', 'public void Bark() { }\n', '#if LOUD\npublic void Bark() { }\n#endif\n', 'public void Sit() { }\n', 'void ('],
    ['', 'public Dog Friend;\n', 'public string Friend => "";\n', 'public void Roll(long times) { }\n'],
    '}\n',
  ],
  'Lib/Parts.cs': [
    TOP,
    'namespace Pets;\npublic class Tail { ',
    ['', 'public void Wag() { }'],
    ' }\npublic class Animal { ',
    ['', 'public void Sit() { }'],
    ' }\n',
    ['', '// ecslint: extendible\n', '// ecslint: sealed\n'],
    'public enum Size { Small = 1, Large = ',
    ['2', '100'],
    ' }\n',
  ],
  'Lib/Tricks.cs': [
    TOP,
    'namespace Pets;\npublic static class Tricks {\npublic static void Bark(this Dog dog) { ',
    BODIES,
    ' }\n',
    'public static void Sit(this Dog dog) { }\npublic static void Wag(this Tail tail) { }\npublic static void Roll(this Dog dog, long times) { }\n',
    ['', 'public static IEnumerable<T[]> Chunk<T>(this IEnumerable<T> items, int size) => null;\n'],
    '}\n',
  ],
  'App/Circus.cs': [
    TOP,
    'using Pets;\nnamespace ',
    ['Circus', 'Pets'],
    ';\nstatic class Acts {\npublic static void ',
    ['Sit', 'Jump'],
    '(this Dog dog) { }\n',
    'public static void Wag(this ',
    ['Tail', 'object'],
    ' tail) { }\npublic static void Roll(this Dog dog, int times) { }\n',
    ['', 'public const Size Huge = (Size)100;\n'],
    '}\n',
  ],
  'App/Usings.cs': [['', 'global using Circus;\n']],
  'App/Owner.cs': user('Owner'),
  'App/Vet.cs': user('Vet'),
  'Lib/Walker.cs': user('Walker'),
};

/** It is never deleted, so that there is always some C#. */
const ANCHOR: Change = { path: 'Lib/Anchor.cs', text: 'class Anchor { }\n' };

/** Lists of changes: the first lays the solution out, and each later one edits, adds or deletes a file or two. */
export function solutionHistories(length: number): fc.Arbitrary<Change[][]> {
  const paths = Object.keys(TEMPLATES);
  const step = fc.record({ path: fc.constantFrom(...paths), slot: fc.nat(), choice: fc.nat(), kind: fc.nat(7) });
  const steps = fc.array(fc.array(step, { minLength: 1, maxLength: 2 }), { minLength: length, maxLength: length });
  return fc.noBias(fc.tuple(fc.infiniteStream(fc.nat()), steps)).map(([numbers, groups]) => {
    // Half of the choices are the first, which keeps most solutions whole.
    const pick = (part: Template[number], number: number): string =>
      typeof part === 'string' ? part : part[number % 2 === 0 ? 0 : (number >> 1) % part.length]!;
    const state = new Map(
      paths.map((path) => [path, TEMPLATES[path]!.map((part) => pick(part, numbers.next().value as number))]),
    );
    const partsOf = (path: string): string[] => state.get(path) ?? [];
    const changeOf = (path: string): Change => ({ path, text: partsOf(path).join('') });
    return [
      [ANCHOR, ...paths.map(changeOf)],
      ...groups.map((group) =>
        group.map(({ path, slot, choice, kind }) => {
          const slots = TEMPLATES[path]!.flatMap((part, index) => (typeof part === 'string' ? [] : { index, part }));
          const { index, part } = slots[slot % slots.length]!;
          partsOf(path)[index] = part[choice % part.length]!;
          return kind === 0 ? { path } : changeOf(path);
        }),
      ),
    ];
  });
}

export function applyChanges(folder: string, changes: readonly Change[]): void {
  for (const { path, text } of changes) {
    if (text === undefined) rmSync(join(folder, path), { force: true });
    else writeFiles(folder, { [path]: text });
  }
}
