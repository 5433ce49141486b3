import { extendibleEnum } from '../../rules/extendible-enum';
import { applyEdits } from '../core/edit';
import { lintFolder, withFolder } from '../dev/testing';

const EXTENSION = 'static class More { const E Added = (E)5; }';
const MULTI_TARGET = `<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup><TargetFrameworks>net8.0;net10.0</TargetFrameworks></PropertyGroup></Project>`;
const COMMENT = '// ecslint: extendible';

async function fixed(text, others = '', files = {}) {
  const all = { 'E.cs': text, 'Others.cs': `${EXTENSION}\n${others}`, ...files };
  const { findings } = await withFolder(all, (folder) => lintFolder([extendibleEnum], folder));
  expect(findings).toHaveLength(1);
  return findings[0].fixes[0] && applyEdits(text, findings[0].fixes[0].edits);
}

test.each([
  ['enum E { A }', '// ecslint: extendible\nenum E { A }'],
  ['/// <summary/>\r\n\t[X]\r\n\tenum E { A }', `/// <summary/>\r\n\t${COMMENT}\r\n\t[X]\r\n\tenum E { A }`],
  ['  class C { } enum E { A }', '  class C { } \n  // ecslint: extendible\n  enum E { A }'],
  ['#if !X\n[X]\n#endif\nenum E { A }', '#if !X\n[X]\n#endif\n// ecslint: extendible\nenum E { A }'],
  ['#if !X\npublic\n#endif\nenum E { A }', undefined],
])('the comment keeps the layout of %j', async (before, after) => {
  expect(await fixed(before)).toBe(after);
});

test.each([
  ['class ExtendibleAttribute : System.Attribute { }', '[Extendible]'],
  ['class Extensible : System.Attribute { public Extensible(int from = 0) { } }', '[Extensible]'],
  ['namespace Far { class ExtendibleAttribute : System.Attribute { } }', COMMENT],
  ['class Extendible { }', COMMENT],
  ['abstract class ExtendibleAttribute : System.Attribute { }', COMMENT],
  ['class ExtendibleAttribute(int from) : System.Attribute { }', COMMENT],
  ['[System.AttributeUsage(System.AttributeTargets.Class)] class Extendible : System.Attribute { }', COMMENT],
])('beside %s the marker is %s', async (attribute, marker) => {
  expect(await fixed('enum E { A }', attribute)).toBe(`${marker}\nenum E { A }`);
});

test('an attribute that one framework lacks is not used', async () => {
  const attribute = '#if NET10_0\nclass ExtendibleAttribute : System.Attribute { }\n#endif';
  expect(await fixed('enum E { A }', attribute, { 'P.csproj': MULTI_TARGET })).toBe(`${COMMENT}\nenum E { A }`);
});
