import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolders } from '../dev/scratch/scratch';
import { formatPatch } from './patch';

const folderWith = scratchFolders();
const [OLD, NEW] = ['one\ndéjà\nthree\n', 'one\n  déjà\nnew\nthree\n'];
const crlf = (text) => text.replaceAll('\n', '\r\n');
const git = (cwd, args, input) => execFileSync('git', args, { cwd, input, stdio: 'pipe' });

function applied(name, before, after) {
  const root = folderWith({ [name]: before });
  git(root, ['init', '-q']);
  const path = join(root, name);
  git(root, ['apply'], formatPatch([{ path, before, after }], { root, cwd: root }));
  return readFileSync(path);
}

test.each([
  ['UTF-8', (text) => Buffer.from(text)],
  ['CRLF', (text) => Buffer.from(crlf(text))],
  ['CR', (text) => Buffer.from(text.replaceAll('\n', '\r'))],
  ['a byte order mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['a legacy code page', (text) => Buffer.from(crlf(text), 'latin1')],
  ['UTF-16LE', (text) => Buffer.from(`\ufeff${crlf(text)}`, 'utf16le')],
  ['UTF-16BE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['no last line end', (text) => Buffer.from(text.trimEnd())],
  ['thousands of changed lines', (text) => Buffer.from(text.repeat(3000).trimEnd())],
])('git applies the patch of a file with %s', (_, encode) => {
  expect(applied('A.cs', encode(OLD), encode(NEW)).equals(encode(NEW))).toBe(true);
});

const POSIX_NAMES = ['say "hi".cs', 'back\\slash.cs', 'tab\there.cs', 'line\nend.cs'];

test.each(['My Lib/A b.cs', 'Größe/文字 😀.cs', 'a/b/-x.cs', ...(process.platform === 'win32' ? [] : POSIX_NAMES)])(
  'git finds the file %j',
  (name) => expect(applied(name, Buffer.from(OLD), Buffer.from(NEW)).toString()).toBe(NEW),
);

test("names the target of a symbolic link, from the repository's root", () => {
  const root = folderWith({ 'real/A.cs': OLD, 'app/B.cs': '' });
  git(root, ['init', '-q']);
  symlinkSync(join(root, 'real'), join(root, 'app/linked'), 'junction');
  const change = { path: join(root, 'app/linked/A.cs'), before: Buffer.from(OLD), after: Buffer.from(NEW) };
  git(root, ['apply'], formatPatch([change], { root, cwd: join(root, 'app') }));
  expect(readFileSync(join(root, 'real/A.cs'), 'utf8')).toBe(NEW);
});

test('outside a repository, paths start at the working folder', () => {
  const cwd = folderWith({ 'app/A.cs': OLD });
  const change = { path: join(cwd, 'app/A.cs'), before: Buffer.from(OLD), after: Buffer.from(NEW) };
  git(cwd, ['apply'], formatPatch([change], { root: join(cwd, 'app'), cwd }));
  expect(readFileSync(change.path, 'utf8')).toBe(NEW);
});
