import { symlinkSync } from 'node:fs';
import { join, posix, win32 } from 'node:path';
import { scratchFolders } from '../dev/scratch/scratch';
import { PathSpeller } from './path-speller';

const scratch = scratchFolders();

/** A disk that ignores case, and holds these files. */
function spellerOf(path, files, { shortNames = {}, unlisted = [] } = {}) {
  const withParents = (each) => (path.dirname(each) === each ? [each] : [each, ...withParents(path.dirname(each))]);
  const all = [...new Set(files.flatMap(withParents))];
  const fold = (text) => text.normalize().toLowerCase();
  const find = (wanted) => shortNames[wanted.toUpperCase()] ?? all.find((each) => fold(each) === fold(wanted));
  const namesIn = (folder) => {
    if (unlisted.includes(folder)) throw new Error('EPERM');
    return all.filter((each) => path.dirname(each) === find(folder)).map((each) => path.basename(each));
  };
  return new PathSpeller({ path, exists: (each) => find(each) !== undefined, namesIn, realPath: find });
}

describe('on Windows', () => {
  const DOG = String.raw`C:\My Repos\Shop\Dog.cs`;
  const shortNames = { 'C:\\MYREPO~1': String.raw`C:\My Repos` };

  test.each([
    DOG,
    String.raw`c:\My Repos\Shop\Dog.cs`,
    String.raw`C:\my repos\SHOP\dog.CS`,
    String.raw`C:\MYREPO~1\shop\Dog.cs`,
    String.raw`\\?\c:\My Repos\Shop\Dog.cs`,
  ])('%s has one spelling', (path) => {
    expect(spellerOf(win32, [DOG], { shortNames }).spell(path)).toBe(DOG);
  });

  test('what does not exist stays, below what does', () => {
    expect(spellerOf(win32, [DOG]).spell(String.raw`c:\my repos\new\Cat.cs`)).toBe(String.raw`C:\My Repos\new\Cat.cs`);
  });

  test('a folder that cannot be listed hides only the case of its own entries', () => {
    const speller = spellerOf(win32, [DOG], { unlisted: [String.raw`C:\My Repos`] });
    expect(speller.spell(String.raw`c:\my repos\shop\dog.cs`)).toBe(String.raw`C:\My Repos\shop\Dog.cs`);
  });

  test('names beyond ASCII', () => {
    const speller = spellerOf(win32, [String.raw`C:\Straße\Пёс`]);
    expect(speller.spell(String.raw`c:\straße\пёс`)).toBe(String.raw`C:\Straße\Пёс`);
  });

  test('a share is spelled as it first was', () => {
    const speller = spellerOf(win32, [String.raw`\\Build\Code\Shop\Dog.cs`]);
    expect(speller.spell(String.raw`\\build\Code\shop`)).toBe(String.raw`\\build\Code\Shop`);
    expect(speller.spell(String.raw`\\BUILD\CODE\shop\dog.cs`)).toBe(String.raw`\\build\Code\Shop\Dog.cs`);
  });
});

test('on macOS, a composed letter finds a decomposed one', () => {
  expect(spellerOf(posix, ['/Cafe\u0301/A.cs']).spell('/caf\u00e9/a.cs')).toBe('/Cafe\u0301/A.cs');
});

(process.platform === 'linux' ? test : test.skip)('where case counts, nothing changes, and no link is followed', () => {
  const folder = scratch({ 'shop/A.cs': '', 'SHOP/A.cs': '', 'Pets/A.cs': '' });
  symlinkSync('Pets', join(folder, 'link'));
  const paths = ['shop/A.cs', 'SHOP/A.cs', 'Shop/A.cs', 'pets/a.cs', 'link/A.cs'].map((name) => join(folder, name));
  expect(paths.map((path) => new PathSpeller().spell(path))).toEqual(paths);
});
