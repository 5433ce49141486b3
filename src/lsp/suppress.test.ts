import { applyEdits } from '../core/edit';
import { suppressionsOf } from './suppress';

const VIEW = { rootNamespace: 'Web', relativePath: ['Page.razor'], imports: [], digest: '' };
const [LINE, FILE] = ['ecslint-disable-next-line rule', 'ecslint-disable-file rule'];

function suppressed(text, reach, razor) {
  const finding = { rule: 'rule', location: { start: text.indexOf('Sit') } };
  const fix = suppressionsOf(finding, text, razor).find(({ title }) => title.endsWith(reach));
  return fix && applyEdits(text, fix.edits);
}

test("a line's comment has the line's indentation and the file's line ends", () => {
  expect(suppressed('{\r\n\tdog.Sit();\r\n}', 'line')).toBe(`{\r\n\t// ${LINE}\r\n\tdog.Sit();\r\n}`);
});

test.each([
  '_ = @"a\n" + dog.Sit();',
  '_ = $"""\n  {dog.Sit()}\n  """;',
  '/* a\n*/ dog.Sit();',
  '_ = $@"{\ndog.Sit()}";',
])('no comment goes inside %p', (text) => {
  expect(suppressed(text, 'line')).toBeUndefined();
  expect(suppressed(text, 'file')).toBe(`// ${FILE}\n${text}`);
});

test.each(['#!/usr/bin/env dotnet\n', '// Licence\n// text\n\n', '/* Licence\n */\n\n'])('%p stays first', (header) => {
  expect(suppressed(`${header}dog.Sit();`, 'file')).toBe(`${header}// ${FILE}\ndog.Sit();`);
});

test('Razor gets the kind of comment that the place allows, and none inside a tag', () => {
  expect(suppressed('@{\n  dog.Sit();\n}', 'line', VIEW)).toBe(`@{\n  // ${LINE}\n  dog.Sit();\n}`);
  expect(suppressed('<p>\n@dog.Sit()</p>', 'line', VIEW)).toBe(`<p>\n@* ${LINE} *@\n@dog.Sit()</p>`);
  expect(suppressed('<a\n  title="@dog.Sit()" />', 'line', VIEW)).toBeUndefined();
  expect(suppressed('<a\n  @onclick="() => dog.Sit()" />', 'line', VIEW)).toBeUndefined();
});
