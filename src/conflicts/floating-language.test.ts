import { ambiguousExtension } from '../../rules/ambiguous-extension';
import { shadowedExtension } from '../../rules/shadowed-extension';
import { upgradeRebinding } from '../../rules/upgrade-rebinding';
import { assertMarks, lintFixture, parseFixture } from '../dev/testing';

const globalJson = (version) => (version ? `\n//@ file global.json\n{ "sdk": { "version": "${version}" } }` : '');

test.each([
  // Frameworks, SDK, goal, and whether each of Reverse and Contains changes.
  ['net8.0', '', 'net10.0', false, true],
  ['net8.0', '', 'net9.0', false, false],
  ['net8.0', '', 'csharp14', true, true],
  ['net8.0', '9.0.100', 'net10.0', false, true],
  ['net8.0', '10.0.100', 'net10.0', false, false],
  ['net8.0', '10.0.100', 'csharp14', true, true],
  ['net9.0;net10.0', '', 'net10.0', false, false],
  ['netstandard2.1', '', 'net8.0', false, false],
  ['netstandard2.1', '', 'net10.0', false, true],
])('LangVersion latest on %s with SDK "%s", upgraded to %s', (frameworks, sdk, goal, reverse, contains) =>
  assertMarks(
    upgradeRebinding,
    `//@ target ${frameworks} LangVersion=latest
//@ flags --upgrade-to ${goal}
using System;
using System.Linq;
class Route
{
    int[] Back(int[] stops) => stops.Reverse().ToArray(); ${reverse ? '//~ warning' : ''}
    System.Linq.Expressions.Expression<Func<int, bool>> Has(int[] stops) => stop => stops.Contains(stop); ${contains ? '//~ warning' : ''}
}${globalJson(sdk)}`,
  ),
);

const TIES_WITH_SPANS = `
using System;
static class Left { public static int Sum(this ReadOnlySpan<int> items, long start) => 0; }
static class Right { public static int Sum(this System.Collections.Generic.IEnumerable<int> items, int start) => 0; }
class Use { int Total(int[] items) => items.Sum(1); }`;

test('a tie that only C# 14 brings is an error once C# 14 is certain, and else a line of the summary', async () => {
  const lint = (target) =>
    lintFixture(ambiguousExtension, parseFixture('tie', `//@ target ${target}${TIES_WITH_SPANS}`));
  expect((await lint('net8.0 LangVersion=14')).findings).toMatchObject([{ level: 'error' }]);
  const { findings, notices } = await lint('net8.0 LangVersion=latest');
  expect(findings).toEqual([]);
  expect(notices.map(({ message }) => message).join()).toContain('1 use is ambiguous only with C# 14');
});

test.each([
  ['14', '//~ warning'],
  ['latest', ''],
])('an extension that only C# 14 shadows, with LangVersion %s', (version, mark) =>
  assertMarks(
    shadowedExtension,
    `//@ target net8.0 LangVersion=${version}
class Log { public void Add<T>(ReadOnlySpan<T> items) { } public void Clear() { } }
static class Logs
{
    public static void Add(this Log log, string[] items) { } ${mark}
    public static void Clear(this Log log) { } //~ warning
}`,
  ),
);
