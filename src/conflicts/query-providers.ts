import { compareVersions } from '../project/model/framework';
import type { Package } from '../project/model/package';
import type { Assembly } from '../symbols/assembly';
import { declaresType } from '../symbols/declared-extensions';
import { LibraryAssembly } from '../symbols/library-assembly';
import type { MemberSymbol } from '../symbols/member-symbol';
import { SourceAssembly } from '../symbols/source-assembly';
import { versionOf } from './package-way-out';

const EF_CORE = 'Microsoft.EntityFrameworkCore';
/**
 * The methods of `MemoryExtensions` that EF Core's `ExpressionTreeFuncletizer` turns back into those of `Enumerable`, by
 * name and number of parameters. For each major version, the first release in which that was seen.
 */
const TRANSLATED_SINCE: Readonly<Record<string, readonly string[]>> = {
  'Contains 2': ['8.0.30', '9.0.4', '10.0.0'],
  'Contains 3': ['8.0.30', '9.0.13', '10.0.0'],
  'SequenceEqual 2': ['8.0.30', '9.0.4', '10.0.0'],
};

/**
 * The query provider that is known to translate a call of a span method with one argument, if no other is in reach: in
 * the project, or in one that references it.
 */
export function providerTranslating(member: MemberSymbol, home: SourceAssembly): Package | undefined {
  const since = TRANSLATED_SINCE[`${member.name} ${member.parameters.length}`];
  if (!since || member.owner.fullName !== 'System.MemoryExtensions') return undefined;
  const users = home.solution.usersOf(home);
  const providers = users.flatMap(
    ({ compilation }) => compilation.packages?.find(({ name }) => name === EF_CORE) ?? [],
  );
  const isKnown = (provider: Package): boolean => {
    const [major = 0] = versionOf(provider);
    const first = since.map((text) => text.split('.').map(Number)).findLast(([each = 0]) => each <= major);
    return first !== undefined && compareVersions(versionOf(provider), first) >= 0;
  };
  if (providers.length === 0 || !providers.every(isKnown)) return undefined;
  const mayHaveOther = ({ compilation, visible }: SourceAssembly): boolean =>
    compilation.unresolvedReferences.length > 0 || visible.some(hasOtherProvider);
  return users.some(mayHaveOther) ? undefined : providers[0];
}

function hasOtherProvider(assembly: Assembly): boolean {
  if (assembly instanceof LibraryAssembly)
    return (
      assembly.name !== EF_CORE && Boolean(assembly.library.typesImplementing?.('System.Linq.IQueryProvider').length)
    );
  return (
    assembly instanceof SourceAssembly &&
    assembly.files.some((file) =>
      declaresType(file, ({ bases = [] }) => bases.some((base) => /QueryProvider\b/.test(base))),
    )
  );
}
