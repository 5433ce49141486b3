import { scratchFolders } from '../../dev/scratch/scratch';
import { LoadedWorkspace } from '../../dev/testing/workspaces';
import { isInRange } from './versions';

const scratch = scratchFolders();
const load = (files) => new LoadedWorkspace(scratch(files));
const project = (folder = '') => ({
  [`${folder}ProjectSettings/ProjectVersion.txt`]: 'm_EditorVersion: 2022.3.1f1',
  [`${folder}Assets/Game.cs`]: '',
});
const assembly = (folder, settings = {}) => {
  const name = folder.split('/').at(-1);
  return { [`${folder}/${name}.asmdef`]: JSON.stringify({ name, ...settings }), [`${folder}/${name}.cs`]: '' };
};
const seenBy = (loaded, name) => loaded.references(name).map((reference) => reference.split(' ')[0]);
const guessOn = (loaded, name, symbol) => loaded.get(name).guesses.find(({ symbols }) => symbols?.includes(symbol));

test('hidden folders are left out with their definitions, but a project inside one is read', () => {
  const loaded = load({
    ...project(),
    ...assembly('Packages/kit/Samples~/Shown'),
    ...assembly('Assets/Imported/Shown'),
    ...project('Assets/Trial~/'),
    'Assets/Old~/Old.cs': '',
    'Assets/CVS/Kept.cs': '',
  });
  expect(loaded.selected).toEqual(['Assets/Game.cs', 'Assets/Imported/Shown/Shown.cs', 'Assets/Trial~/Assets/Game.cs']);
  expect(loaded.names.filter((name) => name.startsWith('Shown'))).toHaveLength(1);
});

test('assemblies that no build compiles together do not meet', () => {
  const all = ['Phone', 'Web', 'Player', 'Tools', 'Paid', 'Free', 'Common', 'Tests'];
  const others = (name) => ({
    references: all.filter((other) => other !== name && other !== 'Phone' && other !== 'Paid'),
  });
  const loaded = load({
    ...project(),
    'Assets/Editor/Menu.cs': '',
    ...assembly('Assets/Phone', { includePlatforms: ['Android'], ...others('Phone') }),
    ...assembly('Assets/Web', { includePlatforms: ['WebGL'] }),
    ...assembly('Assets/Player', { excludePlatforms: ['Editor'] }),
    ...assembly('Assets/Tools', { includePlatforms: ['Editor'] }),
    ...assembly('Assets/Paid', { defineConstraints: ['PAID'], ...others('Paid') }),
    ...assembly('Assets/Free', { defineConstraints: ['!PAID', 'OTHER || UNITY_2021_1_OR_NEWER'] }),
    ...assembly('Assets/Common'),
    ...assembly('Assets/Tests', { optionalUnityReferences: ['TestAssemblies'], includePlatforms: ['Editor'] }),
  });
  expect(seenBy(loaded, 'Assembly-CSharp')).toEqual(['Common', 'Free']);
  expect(seenBy(loaded, 'Assembly-CSharp-Editor')).toEqual(['Assembly-CSharp', 'Common', 'Free', 'Tools']);
  expect(seenBy(loaded, 'Phone')).toEqual(['Common', 'Free', 'Player']);
  expect(seenBy(loaded, 'Paid')).toEqual(['Common', 'Tests', 'Tools']);
  expect(loaded.get('Phone').defines).not.toContain('UNITY_EDITOR');
  expect(loaded.get('Tools').defines).toContain('UNITY_EDITOR_WIN');
  expect(guessOn(loaded, 'Tools', 'UNITY_EDITOR')).toBeUndefined();
  expect(guessOn(loaded, 'Assembly-CSharp', 'UNITY_EDITOR').differsByBuild).toBe(true);
  expect(guessOn(loaded, 'Common', 'UNITY_EDITOR').differsByBuild).toBeUndefined();
});

test('a name that two other projects use leads to neither', () => {
  const loaded = load({
    ...project('A/'),
    ...project('B/'),
    ...assembly('A/Assets/Core'),
    ...assembly('B/Assets/Core'),
    ...assembly('Kit', { references: ['Core'] }),
  });
  expect(loaded.get('Kit')).toMatchObject({ references: [], unresolvedReferences: expect.arrayContaining(['Core']) });
});

test("symbols follow the installed packages, and the player settings' are guesses", () => {
  const versionDefines = [
    { name: 'com.a', expression: '1.2', define: 'NEW_A' },
    { name: 'com.a', expression: '[1.0,1.2)', define: 'OLD_A' },
    { name: 'com.b', expression: '2.0', define: 'NEW_B' },
    { name: 'com.c', expression: '', define: 'HAS_C' },
    { name: 'Unity', expression: '2021.3', define: 'NEW_EDITOR' },
  ];
  const dependencies = { 'com.a': { version: '1.10.0' }, 'com.b': { version: 'file:../b' } };
  const loaded = load({
    ...project(),
    ...assembly('Assets/Core', { versionDefines }),
    'Packages/packages-lock.json': JSON.stringify({ dependencies }),
    'ProjectSettings/ProjectSettings.asset': '  scriptingDefineSymbols:\n    Android: ADS;SHOP\n  other: NO\n',
  });
  const symbols = [...versionDefines.map(({ define }) => define), 'ADS', 'SHOP', 'Android', 'NO'];
  expect(symbols.filter((symbol) => loaded.get('Core').defines.includes(symbol))).toEqual(['NEW_A', 'NEW_EDITOR']);
  expect(symbols.filter((symbol) => guessOn(loaded, 'Core', symbol))).toEqual(['NEW_B', 'ADS', 'SHOP']);
});

test('a package without a project is read for its oldest editor', () => {
  const loaded = load({
    'package.json': '{ "unity": "2021.3" }',
    ...assembly('Runtime'),
    ...assembly('Samples~/One'),
    'Samples~/Two/Two.cs': '',
  });
  expect(loaded.selected).toEqual(['Runtime/Runtime.cs']);
  expect(loaded.get('Runtime').defines).toContain('UNITY_2021_3_OR_NEWER');
  expect(guessOn(loaded, 'Runtime', 'UNITY_2022*').reason).toBe("Unity's version is not known");
});

test('scripts with .meta files are Unity scripts wherever they are', () => {
  const loaded = load({ 'Kit/A.cs': '', 'Kit/A.cs.meta': '', 'Kit/Editor/B.cs': '', 'Kit/Editor/B.cs.meta': '' });
  expect(loaded.names).toEqual(['Assembly-CSharp netstandard2.1', 'Assembly-CSharp-Editor netstandard2.1']);
  expect(loaded.get('Assembly-CSharp').guesses.map(({ about }) => about)).toContain('framework');
});

test.each([
  ['', true],
  ['1.2', true],
  ['1.3.0-pre.1', false],
  ['[1.2]', true],
  ['[1.1]', false],
  ['(1.2,2)', false],
  ['[1,1.2)', false],
  ['(,1.2]', true],
])('1.2.0 is in "%s": %s', (expression, expected) => expect(isInRange([1, 2, 0], expression)).toBe(expected));
