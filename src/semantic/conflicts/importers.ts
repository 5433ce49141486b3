import { getOrAdd } from '../../core/collections';
import { type Memo, remember } from '../../core/reads';
import { rankOf } from '../extension-sets';
import type { Scope } from '../scope';
import type { SourceAssembly } from '../source-assembly';
import type { TypeSymbol } from '../type-symbol';

/** By the namespace or the static class that they import. */
type Importers = Map<string | TypeSymbol, Scope[]>;

const importersByAssembly = new WeakMap<SourceAssembly, Memo<Importers>>();

/** A file of a project in which lookup meets two classes of different namespaces in one set. */
export function fileImportingBoth(assembly: SourceAssembly, a: TypeSymbol, b: TypeSymbol): string | undefined {
  const nameOf = (host: TypeSymbol): string => `${host.assembly.name} ${host.fullName}`;
  // Finding it takes the imports of every file, which few edits change.
  return assembly.solution.keep(`importer ${assembly.compilation.id} ${nameOf(a)} ${nameOf(b)}`, () => {
    const importers = remember(importersByAssembly, assembly, () => indexImports(assembly));
    const importing = (host: TypeSymbol): Scope[] => [
      ...(importers.get(host.namespace) ?? []),
      ...(importers.get(host) ?? []),
    ];
    const [first, second] = [importing(a), importing(b)];
    return (first.length <= second.length ? first : second).find((scope) => rankOf(a, scope) === rankOf(b, scope))
      ?.path;
  });
}

function indexImports(assembly: SourceAssembly): Importers {
  const importers: Importers = new Map();
  for (const scope of assembly.scopesWithCode) {
    for (let level: Scope | undefined = scope; level; level = level.parent) {
      const { namespaces = [], staticTypes = [] } = level.imports ?? {};
      for (const key of [...namespaces, ...staticTypes.map(({ definition }) => definition)])
        getOrAdd(importers, key, () => []).push(scope);
    }
  }
  return importers;
}
