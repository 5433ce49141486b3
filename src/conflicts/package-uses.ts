// What a project would lose with a package, beside the members that tie.
import { freshBodyAt } from '../binding/bodies';
import { innerMap } from '../core/collections';
import { Fact } from '../core/facts';
import { type Memo, remember } from '../core/reads';
import type { Use } from '../resolution/model/use';
import { accessesOf } from '../screening/accesses';
import type { FileModel } from '../symbols/file-model';
import type { LibraryAssembly } from '../symbols/library-assembly';
import type { SourceAssembly } from '../symbols/source-assembly';
import type { TypeSymbol } from '../symbols/type-symbol';

export interface UsedExtension {
  readonly name: string;
  readonly host: TypeSymbol;
}

const usedByViewer = new WeakMap<SourceAssembly, Map<LibraryAssembly, Memo<UsedExtension[]>>>();

/** The extensions that a project calls, and of which no other reference has a namesake in their namespace. By name. */
export function extensionsUsedOnlyFrom(library: LibraryAssembly, viewer: SourceAssembly): UsedExtension[] {
  return remember(innerMap(usedByViewer, viewer), library, () =>
    [...library.library.extensionHosts().keys()].sort().flatMap((name) => {
      const files = viewer.filesWith(Fact.Access, name);
      const hosts = files.length > 0 ? viewer.extensionHosts(name) : [];
      const host = hosts.find(({ assembly }) => assembly === library);
      if (!host || hosts.some(({ assembly, namespace }) => assembly !== library && namespace === host.namespace))
        return [];
      const isOnlyHome = hosts.every(({ assembly }) => assembly === library);
      // A tie earlier in a chain leaves the rest of it unknown.
      const isOwn = (use: Use): boolean =>
        use.verdict === 'bound' ? use.member?.owner.assembly === library : use.verdict === 'unknown' && isOnlyHome;
      return files.some((file) => usesOf(name, file).some(isOwn)) ? { name, host } : [];
    }),
  );
}

function usesOf(name: string, file: FileModel): Use[] {
  return accessesOf(file.unit.preprocessed.code, new Set([name])).flatMap(({ start }) => {
    const body = freshBodyAt(file, start);
    return body?.useOf(body.nodeAt(start)) ?? [];
  });
}
