import type { ExtensionBlockDeclaration } from '../../declarations/model';
import { MetadataError } from '../ecma335/byte-reader';
import { MethodFlag, TypeFlag } from '../ecma335/flags';
import type { MetadataModule } from '../ecma335/module';
import type { Handle } from '../ecma335/schema';
import { unmodified, type SignatureType } from '../ecma335/signatures';
import { Attributes, Marker } from './attributes';
import { compact, type ReaderContext } from './context';
import { readMembers } from './members';
import { methodSignature, readParameters } from './methods';
import { readGenerics } from './type-parameters';
import { NO_GENERICS, typeText } from './type-text';

// The compiler turns the blocks of a static class into three things:
// - a nested *grouping type* for each runtime receiver type, with a bodiless copy of each member;
// - in that, a *marker type* for each distinct block header, whose one method takes the receiver;
// - on the class itself, a static *implementation method* for each method and accessor.
// Each member of a grouping type names its marker type in an attribute.

const MARKER_METHOD = '<Extension>$';

interface ExtensionBlocks {
  readonly blocks: readonly ExtensionBlockDeclaration[];
  readonly implementationMethods: ReadonlySet<number>;
}

export function groupingTypes(module: MetadataModule, hostRow: number): number[] {
  return module
    .nestedTypes(hostRow)
    .filter(
      (row) =>
        module.tables.TypeDef.value(row, 'flags') & TypeFlag.SpecialName &&
        new Attributes(module, { table: 'TypeDef', row }).has(Marker.Extension),
    );
}

export function readExtensionBlocks(context: ReaderContext, hostRow: number): ExtensionBlocks {
  const { module } = context;
  const { MethodDef, TypeDef } = module.tables;
  const blocks: ExtensionBlockDeclaration[] = [];
  const implemented = new Set<string>();
  for (const grouping of groupingTypes(module, hostRow)) {
    for (const marker of module.nestedTypes(grouping)) {
      const method = TypeDef.run(marker, 'methods').find((row) => MethodDef.text(row, 'name') === MARKER_METHOD);
      if (method === undefined) continue;
      const signature = methodSignature(module, method);
      if (signature.parameters.length !== 1) throw new MetadataError('an extension block has no single receiver');
      const markerName = TypeDef.text(marker, 'name');
      const isInBlock = (member: Handle): boolean =>
        new Attributes(module, member).strings(Marker.ExtensionMarker).includes(markerName);

      const { scope, typeParameters } = readGenerics(module, { table: 'TypeDef', row: marker }, NO_GENERICS);
      const receiver = readParameters(module, method, signature, scope)[1]!;
      const members = readMembers(context, { row: grouping, scope }, isInBlock);
      if (members.length > 0) blocks.push(compact({ typeParameters, receiver, members }));

      for (const row of TypeDef.run(grouping, 'methods')) {
        if (!isInBlock({ table: 'MethodDef', row })) continue;
        const isStatic = MethodDef.value(row, 'flags') & MethodFlag.Static;
        implemented.add(loweredSignature(module, row, typeParameters.length, isStatic ? [] : signature.parameters));
      }
    }
  }
  const methods = implemented.size > 0 ? TypeDef.run(hostRow, 'methods') : [];
  const implementations = methods.filter((row) => implemented.has(loweredSignature(module, row, 0, [])));
  return { blocks, implementationMethods: new Set(implementations) };
}

/** The same text for a block's method and for its implementation, which takes the block's parameters first. */
function loweredSignature(
  module: MetadataModule,
  row: number,
  blockArity: number,
  receiver: readonly SignatureType[],
): string {
  const { GenericParam, MethodDef } = module.tables;
  const arity = blockArity + GenericParam.pointingAt('owner', { table: 'MethodDef', row }).length;
  const names = Array.from({ length: arity }, (_, position) => `T${position}`);
  const scope = { ofType: names, ofMethod: names.slice(blockArity) };
  const { result, parameters } = methodSignature(module, row);
  const types = [result, ...receiver, ...parameters].map(
    (type) => (unmodified(type).kind === 'byRef' ? 'ref ' : '') + typeText(module, type, scope),
  );
  return `${MethodDef.text(row, 'name')} ${arity} ${types.join(';')}`;
}
