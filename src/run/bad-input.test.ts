import { spawn, spawnSync } from 'node:child_process';
import { chmodSync, symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolders } from '../dev/scratch/scratch';
import { BIN, ecslint } from '../dev/testing/built-cli';
import { CLASH } from '../dev/testing/clash';

const scratch = scratchFolders();
const project = (inside) => CLASH['App.csproj'].replace('</Project>', `${inside}</Project>`);
const nested = (open, middle, close, depth = 20_000) => open.repeat(depth) + middle + close.repeat(depth);
const OVERLOADS =
  'static class A { public static int M(this int n) => n; }\nstatic class B { public static int M(this long n) => 0; }\n';
const laughs = Array.from({ length: 12 }, (_, level) => `<!ENTITY e${level + 1} "${`&e${level};`.repeat(10)}">`).join(
  '',
);

/** The run ends normally, and still finds the conflict that lies beside the bad input. */
function expectRunGoesOn({ status, stdout, stderr }, named?) {
  expect(`${stdout}${stderr}`).not.toMatch(/bug/);
  expect([status, stdout]).toEqual([1, expect.stringMatching(/Tricks.cs.*Bark/)]);
  if (named) expect(`${stdout}${stderr}`).toMatch(named);
}

const lint = (folder, ...args) => ecslint(folder, ['--format', 'concise', ...args]);

test.each([
  [
    'a binary file',
    { 'Odd.cs': Buffer.from([0x4d, 0x5a, 0x90, 0, 3, 0, 0, 0, 4, 0, 0, 0, 0xff, 0xff]) },
    /Odd.cs.*binary/,
  ],
  ['an empty file', { 'Odd.cs': '' }],
  ['a folder named like a file', { 'Odd.cs/Inner.cs': 'class Inner { }' }],
  [
    'merge conflict markers',
    { 'Odd.cs': 'class Odd {\n<<<<<<< HEAD\nint a;\n=======\nint b;\n>>>>>>> topic\n}\n' },
    /Odd.cs.*line 2/,
  ],
  ['a file that is cut off', { 'Odd.cs': 'class Odd { void M() { var text = "' }, /Odd.cs/],
  [
    'cyclic inheritance',
    {
      'Odd.cs': `class X : Y { } class Y : X { } class Z : Z.Inner { } interface I<T> : I<I<T>> { }
      static class E { static void M(this X x) => x.M(); static void M(this Z z) => z.M(); static void M<T>(this I<T> i) => i.M(); }`,
    },
  ],
  [
    'cyclic constants and aliases',
    {
      'Odd.cs':
        'using P = Q; using Q = P;\nenum E { A = B, B = A }\nstatic class C { const E X = Y + 1, Y = X; static void M(this P p) { } }',
    },
  ],
  ['deeply nested types', { 'Odd.cs': nested('class C {', '', '}') }, /Odd.cs.*nest/],
  [
    'a deeply nested type name',
    { 'Odd.cs': `static class Odd { static void M(this ${nested('List<', 'int', '>')} list) { } }` },
  ],
  ['a deeply nested expression', { 'Odd.cs': `${OVERLOADS}class Odd { int F() => ${nested('(', '1', ')')}.M(); }` }],
  ['an endless call chain', { 'Odd.cs': `${OVERLOADS}class Odd { int F() => 1${'.M()'.repeat(20_000)}; }` }],
  [
    'deeply nested #if',
    { 'Odd.cs': `${nested('#if true\n', 'class Odd { }\n', '#endif\n')}#if ${nested('(', 'A', ')')}\n#endif\n` },
  ],
  [
    'cyclic project references',
    {
      'App.csproj': project('<ItemGroup><ProjectReference Include="Lib/Lib.csproj" /></ItemGroup>'),
      'Lib/Lib.csproj': project('<ItemGroup><ProjectReference Include="../App.csproj;Lib.csproj" /></ItemGroup>'),
    },
  ],
  [
    'cyclic imports',
    {
      'App.csproj': project('<Import Project="a.props" />'),
      'a.props': '<Project><Import Project="b.props" /></Project>',
      'b.props': '<Project><Import Project="a.props" /></Project>',
    },
  ],
  [
    'XML entities that expand without bound',
    {
      'Directory.Build.props': `<!DOCTYPE Project [<!ENTITY e0 "ha">${laughs}]><Project><PropertyGroup><A>&e12;</A></PropertyGroup></Project>`,
    },
    /Directory.Build.props/,
  ],
  [
    'properties that double without bound',
    { 'App.csproj': project(`<PropertyGroup><A>ha</A>${'<A>$(A)$(A)</A>'.repeat(60)}</PropertyGroup>`) },
  ],
  [
    'a project file with merge conflict markers',
    { 'Odd/Odd.csproj': project('\n<<<<<<< HEAD\n=======\n>>>>>>> topic\n') },
    /Odd.csproj/,
  ],
  [
    'a reference that is no assembly',
    {
      'App.csproj': project('<ItemGroup><Reference Include="Odd"><HintPath>Odd.dll</HintPath></Reference></ItemGroup>'),
      'Odd.dll': 'MZ',
    },
    /Odd.dll/,
  ],
])('%s does not stop the run', (_, files, named = undefined) =>
  expectRunGoesOn(lint(scratch({ ...CLASH, ...files })), named),
);

test('a file past the size limit is named', () => {
  const folder = scratch({ ...CLASH, 'Odd.cs': 'class Odd { }' });
  truncateSync(join(folder, 'Odd.cs'), 2 ** 30);
  expectRunGoesOn(lint(folder), /Odd.cs.*(large|limit)/);
});

test('symbolic links that loop or lead nowhere do not stop the run', () => {
  const folder = scratch(CLASH);
  for (const [name, target] of [
    ['loop', '.'],
    ['Self.cs', 'Self.cs'],
    ['Gone.cs', 'nowhere'],
  ])
    symlinkSync(target, join(folder, name));
  const run = lint(folder);
  expectRunGoesOn(run);
  expect(run.stdout.match(/shadowed-extension|ECSL002/g)).toHaveLength(1);
});

test('a named pipe is not waited for', () => {
  const folder = scratch({ ...CLASH, 'App.csproj': project('<ItemGroup><Compile Include="Pipe.cs" /></ItemGroup>') });
  expect(spawnSync('mkfifo', [join(folder, 'Pipe.cs')]).status).toBe(0);
  expectRunGoesOn(lint(folder));
});

test('an unreadable file is named', () => {
  const folder = scratch({ ...CLASH, 'Odd.cs': 'class Odd { }' });
  chmodSync(join(folder, 'Odd.cs'), 0);
  // Root reads every file, unless it gives up that right.
  const prefix = process.getuid?.() === 0 ? ['setpriv', '--bounding-set', '-dac_override,-dac_read_search'] : [];
  const [command, ...args] = [...prefix, process.execPath, BIN, '--no-cache', '--format', 'concise'];
  expectRunGoesOn(spawnSync(command, args, { cwd: folder, encoding: 'utf8' }), /Odd.cs.*(permission|read)/i);
});

test('a closed output pipe gives no error', async () => {
  const child = spawn(process.execPath, [BIN, '--no-cache'], { cwd: scratch(CLASH) });
  child.stdout.destroy();
  let errors = '';
  child.stderr.on('data', (chunk) => (errors += chunk));
  expect([await new Promise((resolve) => child.on('close', resolve)), errors]).toEqual([1, '']);
});

test('the copy that Husky.Net makes of a partly staged file does not conflict with the original', () => {
  const tricks =
    'static class Tricks { public static void Sit(this Dog dog) { } static void Use(Dog dog) => dog.Sit(); }';
  const folder = scratch({
    ...CLASH,
    'Tricks.cs': tricks,
    '3fa9c_Tricks.cs': tricks.replace('class Tricks', 'class OldTricks'),
  });
  expect(lint(folder, 'Tricks.cs', '3fa9c_Tricks.cs').status).toBe(0);
});
