import { getOrAdd } from '../core/collections';
import { type Memo, remember } from '../core/reads';
import { rankOf } from '../resolution/extension-sets';
import { extensionCandidate } from '../resolution/model/candidate';
import { typed } from '../resolution/model/value';
import { matchCandidate } from '../resolution/overloads/applicability';
import { isExtensionAccessible } from '../symbols/accessibility';
import type { ExtensionMember } from '../symbols/member-symbol';
import type { Scope } from '../symbols/scope';
import type { SourceAssembly } from '../symbols/source-assembly';
import type { TypeSymbol } from '../symbols/type-symbol';
import { argumentFor } from './shadowing';
import { signatureKeyOf } from './signature-key';

/** By the namespace or the static class that they import. */
type Importers = Map<string | TypeSymbol, Scope[]>;

const importersByAssembly = new WeakMap<SourceAssembly, Memo<Importers>>();

/** A file of a project in which lookup meets two members of different namespaces in one set, and none before them. */
export function fileImportingBoth(
  assembly: SourceAssembly,
  member: ExtensionMember,
  tying: ExtensionMember,
): string | undefined {
  const [a, b] = [member.owner, tying.owner];
  const nameOf = (each: ExtensionMember): string => {
    const { assembly: home, fullName } = each.owner;
    return `${home.name} ${fullName} ${signatureKeyOf(each)?.whole} ${each.owner.extensionsNamed(each.name).findIndex((other) => other === each)}`;
  };
  // Finding it takes the imports of every file, which few edits change.
  return assembly.solution.keep(`importer ${assembly.compilation.id} ${nameOf(member)} ${nameOf(tying)}`, () => {
    const importers = remember(importersByAssembly, assembly, () => indexImports(assembly));
    const importing = (host: TypeSymbol): Scope[] => [
      ...(importers.get(host.namespace) ?? []),
      ...(importers.get(host) ?? []),
    ];
    const [first, second] = [importing(a), importing(b)];
    const substitutes = assembly
      .extensionsNamed(member.name)
      .filter(({ owner }) => owner !== a && owner !== b)
      .filter((other) => takesUsesOf(other, member, assembly));
    const meetsBoth = (scope: Scope): boolean => {
      const rank = rankOf(a, scope);
      if (rank === undefined || rank !== rankOf(b, scope)) return false;
      const isNearer = (other: ExtensionMember): boolean =>
        (rankOf(other.owner, scope) ?? Infinity) < rank && isExtensionAccessible(other, { assembly, path: scope.path });
      return !substitutes.some(isNearer);
    };
    return (first.length <= second.length ? first : second).find(meetsBoth)?.path;
  });
}

/** Whether an extension applies to a use of `member` with exactly its declared types. */
function takesUsesOf(other: ExtensionMember, member: ExtensionMember, assembly: SourceAssembly): boolean {
  const { extension } = member;
  if (other.kind !== member.kind || other.extension.isStatic !== extension.isStatic) return false;
  if (member.kind !== 'method' || extension.isStatic)
    return signatureKeyOf(other)?.whole === signatureKeyOf(member)?.whole;
  const args = [{ value: typed(extension.receiver.type) }, ...extension.parameters.map(argumentFor)];
  const typeArguments = extension.typeParameters.length > 0 ? [undefined, extension.typeParameters] : [undefined];
  return typeArguments.some((each) =>
    matchCandidate(extensionCandidate(other), { assembly, args, hasReceiver: true, typeArguments: each }),
  );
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
