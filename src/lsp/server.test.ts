import { once } from 'node:events';
import { existsSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolders, writeFiles } from '../dev/scratch/scratch';
import { ecslint } from '../dev/testing/built-cli';
import { LspClient } from '../dev/testing/lsp-client';

const scratch = scratchFolders();
const clients = [];
afterEach(() => clients.splice(0).forEach((client) => client.process.kill()));

const project = (more = '', sdk = 'Microsoft.NET.Sdk') =>
  `<Project Sdk="${sdk}"><PropertyGroup><TargetFramework>net10.0</TargetFramework>${more}</PropertyGroup></Project>`;
const dog = (members = '') => `public class Dog\n{\n${members}}\n`;
const BARK = '    public void Bark() { }\n';
const TRICKS = 'public static class Tricks\n{\n    public static void Bark(this Dog dog) { }\n}\n';
const PETS = { 'Pets.csproj': project('<LangVersion>13</LangVersion>'), 'Dog.cs': dog(BARK), 'Tricks.cs': TRICKS };
const hosts = (...names) => names.map((name) => `static class ${name} { public static void Sit(this Dog dog) { } }\n`);
const owner = (body) => `class Owner\n{\n    void Play(Dog dog)\n    {\n${body}\n    }\n}\n`;
const TIE = { ...PETS, 'Hosts.cs': hosts('A', 'B').join(''), 'Owner.cs': owner('        dog.Sit();') };

async function start(files, { flags = [], ...params } = {}) {
  const client = new LspClient(typeof files === 'string' ? files : scratch(files), ['--lsp', ...flags]);
  clients.push(client);
  await client.initialize(params);
  return client;
}

const brief = ({ code, range: { start } }) => `${code} ${start.line}:${start.character}`;
const found = async (client, name) => (await client.diagnosticsOf(name)).map(brief);
const titles = (actions) => actions.map(({ title }) => title);
async function applyAction(client, name, title) {
  await client.apply((await client.actionsIn(name)).find((action) => action.title.includes(title)).edit);
}

describe('findings', () => {
  test('follow an unsaved edit in another file, and go when that file is closed', async () => {
    const client = await start({ ...PETS, 'Dog.cs': dog() });
    await client.type('Tricks.cs');
    expect(await found(client, 'Tricks.cs')).toEqual([]);
    await client.type('Dog.cs', dog(BARK));
    const [diagnostic, ...others] = await client.diagnosticsOf('Tricks.cs');
    expect(others).toEqual([]);
    expect(diagnostic).toMatchObject({
      code: 'ECSL002',
      severity: 2,
      source: 'ecslint',
      range: { start: { line: 2, character: 23 }, end: { line: 2, character: 27 } },
      relatedInformation: [{ location: { uri: client.uriOf('Dog.cs'), range: { start: { line: 2, character: 16 } } } }],
    });
    expect(readFileSync(new URL(diagnostic.codeDescription.href), 'utf8')).toContain('shadowed-extension');
    await client.close('Dog.cs');
    expect(await found(client, 'Tricks.cs')).toEqual([]);
  });

  test('come for a file that was never saved, and not for other schemes or languages', async () => {
    const client = await start({ 'Pets.csproj': PETS['Pets.csproj'], 'Dog.cs': dog(BARK) });
    await client.type('New/Tricks.cs', TRICKS);
    await client.type(client.uriOf('Dog.cs').replace('file:', 'git:'), dog());
    await client.type('Notes.txt', TRICKS);
    expect(await found(client, 'New/Tricks.cs')).toEqual(['ECSL002 2:23']);
    expect(new Set(client.published.map(({ uri }) => uri))).toEqual(new Set([client.uriOf('New/Tricks.cs')]));
    expect(existsSync(join(client.folder, 'New'))).toBe(false);
  });

  test('count UTF-16 units, past a mark that the editor shows and a code page on disk', async () => {
    const shiftJis = Buffer.from('/* \x93\xfa\x96\x7b\x8c\xea\x82\xcc\x83\x52\x83\x81\x83\x93\x83\x67 */ ', 'latin1');
    const files = {
      ...PETS,
      'Dog.cs': Buffer.concat([shiftJis, Buffer.from('public class Dog { public void Bark() { } }')]),
    };
    const client = await start(files);
    const line = '\uFEFF/* 🐕 */ static class Tricks { public static void Bark(this Dog dog) { } }\r\n';
    await client.type('Tricks.cs', line);
    const [{ range, relatedInformation }] = await client.diagnosticsOf('Tricks.cs');
    expect(range.start).toEqual({ line: 0, character: line.indexOf('Bark') });
    expect(relatedInformation[0].location.range.start.character).toBe(
      '/* 日本語のコメント */ public class Dog { public void '.length,
    );
  });

  test('are sent under the URI that the editor uses, through a link and with other escapes', async () => {
    const [folder, links] = [scratch(PETS), scratch()];
    symlinkSync(folder, join(links, 'my pets'), 'junction');
    const client = await start(join(links, 'my pets'));
    const uri = client.uriOf('Tricks.cs').replace('Tricks', '%54ricks');
    await client.type(uri, `\n${TRICKS}`);
    const [diagnostic] = await client.diagnosticsOf(uri);
    expect(brief(diagnostic)).toBe('ECSL002 3:23');
    expect(diagnostic.relatedInformation[0].location.uri).toMatch(/my%20pets\/Dog.cs$/);
  });

  test('cross workspace folders, each of which has its own config, and come without any folder', async () => {
    const reference = '<ItemGroup><ProjectReference Include="../lib/Lib.csproj" /></ItemGroup></Project>';
    const client = await start(
      {
        'All.slnx': '<Solution />',
        'lib/Lib.csproj': project(),
        'lib/Dog.cs': dog(),
        'app/App.csproj': PETS['Pets.csproj'].replace('</Project>', reference),
        'app/Tricks.cs': TRICKS,
        'app/.ecslintrc': '{ "rules": { "shadowed-extension": "error" } }',
      },
      { rootUri: null },
    );
    const folders = ['lib', 'app'].map((name) => ({ name, uri: client.uriOf(name) }));
    await client.type('app/Tricks.cs');
    await client.type('lib/Dog.cs', dog(BARK));
    expect(await client.diagnosticsOf('app/Tricks.cs')).toMatchObject([{ code: 'ECSL002', severity: 1 }]);
    await client.connection.sendNotification('workspace/didChangeWorkspaceFolders', {
      event: { added: folders, removed: [] },
    });
    await client.type('lib/Dog.cs', dog());
    expect(await found(client, 'app/Tricks.cs')).toEqual([]);
    await client.type('lib/Dog.cs', dog(BARK));
    expect(await client.diagnosticsOf('app/Tricks.cs')).toMatchObject([{ code: 'ECSL002', severity: 1 }]);
  });

  test('in Razor follow unsaved imports, stay while markup is half typed, and can be suppressed', async () => {
    const page = '<h1>Dogs</h1>\n<p>@(new Dog().Name())</p>\n';
    const named = (space) =>
      `namespace ${space} { public static class Names { public static int Name(this Dog dog) => 0; } }`;
    const client = await start({
      'Web.csproj': project('<LangVersion>13</LangVersion>', 'Microsoft.NET.Sdk.Web'),
      'Dog.cs': dog() + named('A') + named('B'),
      '_Imports.razor': '@using A\n',
      'Page.razor': page,
    });
    await client.type('Page.razor');
    expect(await found(client, 'Page.razor')).toEqual([]);
    await client.type('_Imports.razor', '@using A\n@using B\n');
    expect(await found(client, 'Page.razor')).toEqual(['ECSL001 1:15']);
    await client.type('Page.razor', `@if (\n${page}`);
    expect(await found(client, 'Page.razor')).toEqual(['ECSL001 2:15']);
    await client.type('Page.razor', page);
    await applyAction(client, 'Page.razor', 'on this line');
    expect(client.textOf('Page.razor')).toContain('\n@* ecslint-disable-next-line ambiguous-extension *@\n<p>');
    expect(await found(client, 'Page.razor')).toEqual([]);
  });

  test('skip the versions that a newer edit outdates', async () => {
    const client = await start(PETS);
    await Promise.all(Array.from({ length: 50 }, (_, count) => client.type('Tricks.cs', '\n'.repeat(count) + TRICKS)));
    expect(await found(client, 'Tricks.cs')).toEqual(['ECSL002 51:23']);
    expect(client.published.length).toBeLessThan(10);
  });
});

describe('half-typed code', () => {
  test.each([
    ['a member', 'Dog.cs', dog(BARK), BARK, '    public string Name(int times) { return "a" /* b */; }\n'],
    ['a statement', 'Owner.cs', TIE['Owner.cs'], '        dog.Sit', '        if (dog is { }) { Play(dog); }\n'],
  ])('loses no finding while %s is typed key by key', async (_, name, text, before, typed) => {
    const client = await start(TIE);
    const names = ['Dog.cs', 'Tricks.cs', 'Owner.cs'];
    for (const each of names) await client.type(each);
    for (let length = 1; length <= typed.length; length++) {
      await client.type(name, text.replace(before, `${typed.slice(0, length)}\n${before}`));
      const codes = [...(await client.diagnosticsOf('Tricks.cs')), ...(await client.diagnosticsOf('Owner.cs'))];
      expect([length, ...codes.map(({ code }) => code)]).toEqual([length, 'ECSL002', 'ECSL001']);
    }
  });

  test('moves findings with the text, keeps other members live, and gets no actions', async () => {
    const client = await start(TIE);
    await client.type('Owner.cs');
    expect(await found(client, 'Owner.cs')).toEqual(['ECSL001 4:12']);
    const broken = owner('        var x = ;\n        dog.Sit();');
    await client.type('Owner.cs', `${broken}class Vet { void See(Dog dog) => dog.Sit(); }`);
    expect(await found(client, 'Owner.cs')).toEqual(['ECSL001 5:12', 'ECSL001 8:37']);
    expect(await client.actionsIn('Owner.cs')).toEqual([]);
    await client.type('Owner.cs', owner('        var x = ;'));
    expect(await found(client, 'Owner.cs')).toEqual([]);
  });
});

describe('changes on disk', () => {
  test('to sources, projects, configs and baselines are followed', async () => {
    const client = await start(PETS);
    await client.type('Tricks.cs');
    const after = async (files) => {
      writeFiles(client.folder, files);
      await client.tellOfChange(Object.keys(files)[0]);
      return (await client.diagnosticsOf('Tricks.cs')).map(({ severity }) => severity);
    };
    expect(await after({ 'Dog.cs': dog() })).toEqual([]);
    expect(
      await after({ 'Dog.cs': 'public class Dog : Animal { }', 'Base/Animal.cs': `public class Animal {${BARK}}` }),
    ).toEqual([2]);
    expect(
      await after({
        'Directory.Build.props': '<Project><PropertyGroup><NoWarn>ECSL002</NoWarn></PropertyGroup></Project>',
      }),
    ).toEqual([]);
    expect(await after({ 'Directory.Build.props': '<Project />' })).toEqual([2]);
    expect(await after({ '.editorconfig': '[*.cs]\ndotnet_diagnostic.ECSL002.severity = error\n' })).toEqual([1]);
    expect(ecslint(client.folder, ['--write-baseline', 'known.txt']).status).toBe(0);
    expect(await after({ '.ecslintrc': '{ "baseline": "known.txt" }' })).toEqual([]);
    expect(await after({ 'known.txt': '{ "version": 1, "findings": [] }' })).toEqual([1]);
    rmSync(join(client.folder, 'Base'), { recursive: true });
    expect(await after({ 'Notes.txt': '' })).toEqual([]);
  });

  test('that nobody has reported yet do not give a place in a text that is gone', async () => {
    const client = await start(PETS);
    await client.type('Tricks.cs');
    await client.diagnosticsOf('Tricks.cs');
    writeFiles(client.folder, { 'Dog.cs': `\n\n${dog(BARK)}` });
    await client.type('Tricks.cs', `\n${TRICKS}`);
    const [{ relatedInformation }] = await client.diagnosticsOf('Tricks.cs');
    expect(relatedInformation[0].location.range.start.line).toBe(4);
  });

  test('that a restore makes are followed', async () => {
    const reference = '<ItemGroup><PackageReference Include="Kennel" Version="1.0.0" /></ItemGroup></Project>';
    const files = {
      'Pets.csproj': project().replace('</Project>', reference),
      'Dog.cs': `// ecslint-disable-file\n${dog()}`,
    };
    const client = await start(files, { flags: ['--report-unused-suppressions'] });
    await client.type('Dog.cs');
    expect(await client.diagnosticsOf('Dog.cs')).toMatchObject([{ code: 'ECSL000', severity: 3 }]);
    expect(client.logged).toEqual([expect.stringContaining('1 package is not restored')]);
    const assets = {
      targets: { 'net10.0': { 'Kennel/1.0.0': { type: 'package' } } },
      project: { frameworks: { 'net10.0': { dependencies: { Kennel: { version: '[1.0.0, )' } } } } },
    };
    writeFiles(client.folder, { 'obj/project.assets.json': JSON.stringify(assets) });
    await client.tellOfChange('obj/project.assets.json');
    expect(await client.diagnosticsOf('Dog.cs')).toMatchObject([{ code: 'ECSL000', severity: 2 }]);
  });

  test('are noticed when the editor watches nothing, and a wrong config is named once', async () => {
    const client = await start({ ...PETS, '.ecslintrc': '{ "preset": "loose" }' }, { capabilities: {} });
    await client.type('Tricks.cs');
    expect(await found(client, 'Tricks.cs')).toEqual([]);
    await client.type('Tricks.cs', `\n${TRICKS}`);
    expect(await found(client, 'Tricks.cs')).toEqual([]);
    writeFiles(client.folder, { '.ecslintrc': '{}' });
    await client.until(() => client.lastFor('Tricks.cs').diagnostics.length === 1);
    expect(client.shownMessages).toEqual([expect.stringMatching(/\.ecslintrc.*loose/)]);
  });
});

describe('code actions', () => {
  const MOVABLE = 'public static class Moves\r\n{\r\n    public static void Run(this Dog dog) { } // 🐕\r\n}\r\n';

  test('offer each choice, say why it is unsafe, and end the finding', async () => {
    const client = await start(TIE);
    await client.type('Owner.cs');
    const actions = await client.actionsIn('Owner.cs');
    expect(titles(actions)).toEqual([
      expect.stringMatching(/^Call A.Sit in static form \(unsafe: .+\)$/),
      expect.stringMatching(/^Call B.Sit in static form \(unsafe: .+\)$/),
      'Suppress ambiguous-extension on this line',
      'Suppress ambiguous-extension in this file',
    ]);
    expect(actions.filter(({ isPreferred }) => isPreferred)).toEqual([]);
    const top = { line: 0, character: 0 };
    expect(await client.actionsIn('Owner.cs', undefined, { start: top, end: top })).toEqual([]);
    for (const { edit } of actions) {
      await client.apply(edit);
      expect(await found(client, 'Owner.cs')).toEqual([]);
      await client.type('Owner.cs', TIE['Owner.cs']);
    }
  });

  test('fix a whole file as --fix does, at once or when resolved, and write nothing', async () => {
    const files = {
      'Pets.csproj': project(),
      'Dog.cs': dog(),
      'Moves.cs': MOVABLE + MOVABLE.replace('Moves', 'More').replace('Run', 'Hop'),
    };
    const fixed = scratch(files);
    ecslint(fixed, ['--fix']);
    const client = await start(files);
    await client.type('Moves.cs');
    const offered = (await client.actionsIn('Moves.cs')).find(({ kind }) => kind === 'source.fixAll.ecslint');
    const [atOnce, ...others] = await client.actionsIn('Moves.cs', ['source.fixAll']);
    expect(others).toEqual([]);
    expect((await client.connection.sendRequest('codeAction/resolve', offered)).edit).toEqual(atOnce.edit);
    expect(atOnce.edit.documentChanges[0].textDocument.version).toBe(1);
    await client.apply(atOnce.edit);
    expect(client.textOf('Moves.cs').match(/extension\(/g)).toHaveLength(2);
    expect(client.textOf('Moves.cs')).toBe(readFileSync(join(fixed, 'Moves.cs'), 'utf8'));
    expect(readFileSync(join(client.folder, 'Moves.cs'), 'utf8')).toBe(files['Moves.cs']);
  });

  test('edit other files too, but no closed one in a legacy encoding', async () => {
    const user = (name) => `/* Café crème */ class ${name} { bool Ask(Dog dog) => dog.IsOld(); }\n`;
    const files = {
      'Pets.csproj': project(),
      'Dog.cs': dog('    public int Age;\n'),
      'Ages.cs': 'static class Ages\n{\n    public static bool IsOld(this Dog dog) => dog.Age > 9;\n}\n',
      'Vet.cs': `\uFEFF${user('Vet')}`,
      'Owner.cs': Buffer.from(user('Owner'), 'latin1'),
    };
    const client = await start(files, { flags: ['--only', 'prefer-extension-property'] });
    await client.type('Ages.cs');
    const [withheld] = await client.actionsIn('Ages.cs');
    expect([withheld.edit, withheld.disabled]).toEqual([
      undefined,
      { reason: 'Owner.cs is not UTF-8, so open it first' },
    ]);
    await client.type('Owner.cs', `\n${user('Owner')}`);
    await client.apply((await client.actionsIn('Ages.cs'))[0].edit);
    expect(client.textOf('Ages.cs')).toContain('public bool IsOld =>');
    expect(client.textOf('Vet.cs')).toBe(user('Vet').replace('()', ''));
    expect(client.textOf('Owner.cs')).toBe(`\n${user('Owner').replace('()', '')}`);
  });

  test('are commands for an editor without literals, which are refused once the text has changed', async () => {
    const client = await start(
      { 'Pets.csproj': project(), 'Dog.cs': dog(), 'Moves.cs': MOVABLE },
      { capabilities: {} },
    );
    await client.type('Moves.cs');
    const execute = (command) => client.connection.sendRequest('workspace/executeCommand', command);
    const [command] = await client.actionsIn('Moves.cs');
    await execute(command);
    expect(client.textOf('Moves.cs')).toContain('extension(Dog dog)\r\n');
    await expect(execute(command)).rejects.toThrow('The code has changed');
  });
});

describe('the process', () => {
  test('ends with 0 after a shutdown, and refuses requests in between', async () => {
    const client = await start(PETS, { flags: ['--stdio'] });
    await client.type('Tricks.cs');
    await client.connection.sendRequest('shutdown');
    await expect(client.actionsIn('Tricks.cs')).rejects.toMatchObject({ code: -32600 });
    expect(await client.stop()).toBe(0);
  });

  test('ends with 1 when the editor goes away', async () => {
    const { process: server } = await start(PETS);
    server.stdin.end();
    expect(await once(server, 'exit')).toEqual([1, null]);
  });

  test.each([
    [['--fix'], '--lsp cannot be used with --fix'],
    [['src'], '--lsp takes no paths'],
    [['--rule', 'shadowed=off'], 'unknown rule'],
  ])('does not start with %s', (flags, message) => {
    const { status, stdout, stderr } = ecslint(scratch(), ['--lsp', ...flags]);
    expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  });
});
