import { groupBy } from '../core/collections';
import type { NamespaceDeclaration, ParameterDeclaration, SourceTypeDeclaration } from '../declarations/model';
import { isClassicExtension } from '../declarations/plain';
import type { FileModel } from './file-model';
import { summaryOf } from './file-summary';
import { isExtensionMember, type SourceExtension, type SourceMember } from './member-symbol';

/** Whether any type in a file passes a test, without making symbols for them. */
export function declaresType(
  file: FileModel,
  test: (type: SourceTypeDeclaration, isNested: boolean) => boolean,
): boolean {
  const inType = (type: SourceTypeDeclaration, isNested: boolean): boolean =>
    test(type, isNested) || (type.nested?.some((each) => inType(each, true)) ?? false);
  const inNamespace = ({ types, namespaces }: NamespaceDeclaration): boolean =>
    types.some((type) => inType(type, false)) || namespaces.some(inNamespace);
  return file.unit.declarations.syntaxErrorAt === undefined && inNamespace(file.unit.declarations.root);
}

export function declaresExtensions(type: SourceTypeDeclaration): boolean {
  return type.blocks !== undefined || type.members.some(isClassicExtension);
}

/** The extension members that a file declares in classes that can host them. */
export function extensionsIn(file: FileModel): SourceExtension[] {
  const { hosts, syntaxErrorAt } = summaryOf(file.unit);
  if (!hosts || syntaxErrorAt !== undefined) return [];
  return file.members.filter(isExtensionMember).filter((member) => member.owner.canHostExtensions);
}

/** Those that lookup can find, so one half of a partial member. */
export function findableExtensionsIn(file: FileModel): SourceExtension[] {
  return extensionsIn(file).filter(({ isFoundByName }) => isFoundByName);
}

/** An extension's receiver as it is written, which takes no resolving. */
export function declaredReceiverOf({ block, declaration }: SourceMember): ParameterDeclaration | undefined {
  return block?.declaration.receiver ?? declaration.parameters?.[0];
}

/** A member's text with its comments blanked, for a cheap look before it is parsed. */
export function codeOf({ file, range }: SourceMember): string {
  return file.unit.preprocessed.code.slice(range.start, range.end);
}

/** For each findable extension member of one file, the symbols that it has in the file's views. */
export function extensionCopiesIn(views: readonly FileModel[]): SourceExtension[][] {
  return [...groupBy(views.flatMap(findableExtensionsIn), ({ location }) => location.start).values()];
}
