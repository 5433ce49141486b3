import { join } from 'node:path';
import { upgradeRebinding } from '../../../rules/upgrade-rebinding';
import { dotnet } from '../dotnet/build-tool';
import { withFolder } from '../scratch/folder';
import { describeWithSdk } from '../testing/sdk';
import { propertyGroup, sdkProject } from '../testing/workspaces';
import { compareUpgrade } from './compare-upgrade';

const CODE = `using System; using System.Collections.Generic; using System.Linq;
static class E { public static int[] Flip(this IEnumerable<int> all) => []; public static void Flip(this Span<int> all) { } }
class C { void M(int[] ids, IQueryable<int> query) {
  _ = ids.Flip().ToList();
  _ = query.Where(id => ids.Contains(id));
  _ = ids.Contains(1);
  Take(ids);
#pragma warning disable ECSL009
  _ = query.Where(id => ids.Contains(id));
} static void Take<T>(IEnumerable<T> all) { } static void Take<T>(ReadOnlySpan<T> all) { } }`;

describeWithSdk('an upgrade and the compiler', () => {
  it('are compared use by use, without the errors that only follow from a move', async () => {
    const files = {
      'before/App.csproj': sdkProject(propertyGroup('<LangVersion>13</LangVersion>'), 'net10.0'),
      'before/Code.cs': CODE,
      'after/App.csproj': sdkProject('', 'net10.0'),
      'after/Code.cs': CODE,
    };
    const { differences, errors } = await withFolder(files, (folder) => {
      const [before, after] = ['before', 'after'].map((side) => join(folder, side, 'App.csproj'));
      for (const path of [before, after]) dotnet(['restore', path, '-nodeReuse:false', '-p:NuGetAudit=false'], folder);
      return compareUpgrade(before, after, 'csharp14', upgradeRebinding);
    });
    expect(differences.map(({ line, outcome }) => `${line} ${outcome}`)).toEqual([
      '4 found',
      '5 found',
      '6 exempt',
      '7 found',
      '9 missed',
    ]);
    expect(errors.map(({ code }) => code)).toEqual(['CS0023']);
  });
});
