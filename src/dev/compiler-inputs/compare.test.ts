import { join } from 'node:path';
import { scratchFolders } from '../scratch/scratch';
import { itemGroup, LoadedWorkspace, sdkProject } from '../testing/workspaces';
import { parseCommandLine } from './command-line';
import { compareInputs, describeDifference } from './compare';

const layOut = scratchFolders();

/** Compares with a command line that agrees in all but framework assemblies, after `edit` has changed it. */
function compared(edit) {
  const root = layOut({
    'A/A.csproj': sdkProject(
      itemGroup('<ProjectReference Include="../B/B.csproj"/><PackageReference Include="Absent" Version="1.0"/>'),
    ),
    'A/A.cs': '',
    'A/obj/Usings.cs': 'global using global::System;',
    'B/B.csproj': sdkProject('', 'net8.0;net10.0'),
  });
  const loaded = new LoadedWorkspace(root);
  const record = [
    `project|${join(root, 'A/A.csproj')}|net10.0|obj/`,
    'origin|../B/B.dll|../B/B.csproj|net10.0|||',
    ...['/out:obj/A.dll', '/langversion:14.0', '/reference:"../B/B.dll"', 'A.cs'].map((each) => `argument|${each}`),
    `argument|/define:${loaded.get('A').defines.join(';')}`,
  ].join('\n');
  const [{ wrong, guessed }] = compareInputs(
    [parseCommandLine(edit(record))],
    loaded.workspace.compilations,
  ).comparisons;
  const describe = (differences) =>
    differences
      .filter(({ subject }) => subject !== 'framework assembly')
      .map((each) => describeDifference(each).replace(root, '').replaceAll('\\', '/'));
  return { wrong: describe(wrong), guessed: describe(guessed) };
}

test.each([
  ['A.cs', 'A.cs', []],
  ['|A.cs', '|Other.cs', ['missing file /A/Other.cs', 'extra file /A/A.cs']],
  ['|A.cs', '|A.cs\nargument|obj/Usings.cs', ['missing using System']],
  ['TRACE', 'MINE', ['missing symbol MINE', 'extra symbol TRACE']],
  ['14.0', '7.3', ['missing language version 7.3', 'extra language version 14']],
  ['/reference:', '/reference:Other=', ['extra project /B/B.csproj net10.0']],
  ['net10.0|||', 'net8.0|||', ['missing project /B/B.csproj net8.0', 'extra project /B/B.csproj net10.0']],
  ['|A.cs', '|A.cs\nargument|/reference:Vendor.dll', ['missing assembly Vendor']],
  ['net10.0|obj', 'net9.0|obj', ['missing compilation net9.0']],
])('a command line in which %j is %j', (before, after, wrong) => {
  expect(compared((record) => record.replace(before, after))).toEqual({ wrong, guessed: [] });
});

test('what ecslint knows that it lacks is counted apart', () => {
  expect(compared((record) => `${record}\nargument|/reference:Absent.dll`)).toEqual({
    wrong: [],
    guessed: ['missing assembly Absent'],
  });
});
