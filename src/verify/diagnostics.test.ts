import { newDiagnostics } from './comparison';
import { parseDiagnostics } from './diagnostics';

const UNUSED = { origin: '/a/B.cs', line: 3, column: 9, severity: 'warning', code: 'CS0168', message: 'Unused: x' };

test.each([
  ['/a/B.cs(3,9): warning CS0168: Unused: x', UNUSED],
  ['  12>/a/B.cs(3,9,3,10): warning CS0168: Unused: x\r', UNUSED],
  [
    '/a/B.cs(3,9): warning CS0168: Unused: x [/a/A.csproj::TargetFramework=net8.0]',
    { ...UNUSED, project: '/a/A.csproj' },
  ],
  ['/a/B.cs(3,9): warning CS0168: Use int[] [x] [/a [b]/A.csproj]', { code: 'CS0168', line: 3 }],
  [
    '    \x1b]8;;file:///a (1)/B.cs\x1b\\/a/\x1b[1mB.cs\x1b[m\x1b]8;;\x1b\\(3,9): \x1b[33;1mwarning\x1b[m \x1b[33;1mCS0168\x1b[m: Unused: x',
    UNUSED,
  ],
  ['/a/B.cs(3,9): Warnung CS0168: Unused: x', { ...UNUSED, severity: 'warnung' }],
  ['/a/B.cs(3,9): 警告 CS0168: Unused: x', { ...UNUSED, severity: '警告' }],
  [
    'C:\\My (x86)\\B.cs(3,9): error CS1: a: error b: c',
    { origin: 'C:\\My (x86)\\B.cs', code: 'CS1', message: 'a: error b: c' },
  ],
  ['CSC : warning AD0001: It threw.', { origin: 'CSC', line: undefined, code: 'AD0001' }],
  ['/a/A.targets(4,5): error : No code.', { origin: '/a/A.targets', code: undefined, message: 'No code.' }],
  ['ILLink : Trim analysis warning IL2026: Text', { origin: 'ILLink', code: 'IL2026' }],
  ['error NU1101: No package.', { origin: undefined, severity: 'error', code: 'NU1101' }],
])('%j is read', (line, expected) => {
  expect(parseDiagnostics(line)).toMatchObject([expected]);
});

test.each([
  '    0 Warning(s)',
  'Build succeeded with 2 warning(s) in 1.2s',
  '  A -> /a/bin/A.dll',
  '/a/B.cs(3,9): info IDE0001: Simplify.',
  '/a/A.targets(3,9): message NETSDK1057: A preview.',
  'Time Elapsed 00:00:01.20',
])('%j is no diagnostic', (line) => {
  expect(parseDiagnostics(line)).toEqual([]);
});

describe('a diagnostic is new', () => {
  const at = (line, message, more = {}) => ({ ...UNUSED, path: '/a/B.cs', line, message, ...more });

  test('not for a shifted line, nor for the new name of its member', () => {
    const before = [at(3, "No comment for 'E.M(int)'"), at(8, 'Unused')];
    expect(newDiagnostics(before, [at(5, "No comment for 'E.extension(int).M()'"), at(11, 'Unused')])).toEqual([]);
  });

  test.each([{ code: 'CS0169' }, { severity: 'error' }, { path: '/a/C.cs' }, { message: 'Other' }])(
    'when it takes the place of one that differs: %j',
    (change) => expect(newDiagnostics([at(3, 'Unused')], [at(3, 'Unused', change)])).toHaveLength(1),
  );

  test('when there is one more of its kind, which is told from the old one by its line of code', () => {
    const [old, added] = [at(9, 'Unused', { lineText: 'int a;' }), at(3, 'Unused', { lineText: 'int b;' })];
    expect(newDiagnostics([{ ...old, line: 3 }], [added, old])).toEqual([added]);
  });
});
