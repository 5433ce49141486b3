import { assertMarks, filesOf, parseFixture } from '.';
import { badWord, probeRule } from './probe-rules';
import { parseExamples } from './rule-inputs';

test('a fixture becomes projects and files, without its marks', () => {
  const files = filesOf(
    parseFixture(
      'fixture',
      `// What it is about.
//@ project Core net8.0;net472 LangVersion=14
class A { } //~ note CS0121
//@ project Apps/App references=Core
//@ xml <ItemGroup><Using Include="N" /></ItemGroup>
//@ file Deep/B.cs
class B { }`,
    ),
  );
  expect(Object.keys(files)).toEqual(['Core/Core.cs', 'Apps/App/Deep/B.cs', 'Core/Core.csproj', 'Apps/App/App.csproj']);
  expect(files['Core/Core.cs']).toBe('class A { }\n');
  expect(files['Core/Core.csproj']).toContain(
    '<TargetFrameworks>net8.0;net472</TargetFrameworks>\n<LangVersion>14</LangVersion>',
  );
  expect(files['Apps/App/App.csproj']).toMatch(/Include="..\/..\/Core\/Core.csproj"[^]*<Using/);
});

test.each([
  ['class Bad { }', /fixture:1: unexpected warning/],
  ['class Fine { } //~ warning', /fixture:1: missing warning/],
  ['class Bad { } //~ note', /missing note/],
  ['class Bad { } //~ warning warning', /missing warning/],
  ['class Bad { } //~ warning "other words"', /missing warning "other words"/],
  ['class Bad { } //~ finding fix=none', /missing finding fix=none/],
  ['class A { void M( }', /does not parse/],
  ['\nclass Bad { } //~ warn', /fixture:2: unknown or misplaced mark warn/],
  ['//@ fiel A.cs', /unknown directive/],
])('%j fails', (text, message) => expect(assertMarks(badWord, text)).rejects.toThrow(message));

test.each([
  ['Bad', /the finding remains/],
  ['{', /does not parse/],
])('a fix that writes %j fails', async (text, message) => {
  const rule = probeRule({
    checkFile: (file, context) =>
      badWord.checkFile(file, {
        ...context,
        report: (report) =>
          context.report({ ...report, fixes: [{ title: 'Break', edits: [{ ...report.location, text }] }] }),
      }),
  });
  await expect(assertMarks(rule, 'class Bad { } //~ warning')).rejects.toThrow(message);
});

test('examples are the labelled fences of a page', () => {
  const page =
    '```csharp\nignored\n```\n\n```csharp wrong | target net8.0 | flags --define A | CS0121\nclass A { }\n```\n```csharp right\nclass B { }\n```\n';
  expect(parseExamples('page.md', page)).toMatchObject([
    {
      kind: 'wrong',
      compilerErrors: ['CS0121'],
      fixture: { name: 'page.md:5', flags: ['--define', 'A'], projects: [{ frameworks: ['net8.0'] }] },
    },
    { kind: 'right', compilerErrors: [] },
  ]);
});
