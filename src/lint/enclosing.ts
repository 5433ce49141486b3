import { spanContains } from '../core/span';
import type {
  FileDeclarations,
  NamespaceDeclaration,
  SourceBlockDeclaration,
  SourceMemberDeclaration,
  SourceRange,
  SourceTypeDeclaration,
} from '../declarations/model';

/** The declarations around an offset. */
export interface Enclosing {
  /** Dotted. */
  readonly namespace: string;
  /** Outermost first. */
  readonly types: readonly SourceTypeDeclaration[];
  readonly block?: SourceBlockDeclaration;
  readonly member?: SourceMemberDeclaration;
}

export function enclosingAt({ root }: FileDeclarations, offset: number): Enclosing {
  const namespaces = [root];
  for (let inner; (inner = namespaceAt(namespaces.at(-1)!, offset));) namespaces.push(inner);
  const types: SourceTypeDeclaration[] = [];
  for (let type = declarationAt(namespaces.at(-1)!.types, offset); type; type = declarationAt(type.nested, offset)) {
    types.push(type);
  }
  const block = declarationAt(types.at(-1)?.blocks, offset);
  const namespace = namespaces
    .slice(1)
    .map(({ name }) => name)
    .join('.');
  return { namespace, types, block, member: declarationAt((block ?? types.at(-1))?.members, offset) };
}

function namespaceAt({ namespaces }: NamespaceDeclaration, offset: number): NamespaceDeclaration | undefined {
  const found = namespaces[countWhile(namespaces, ({ end }) => end <= offset)];
  return found && spanContains(found, offset) ? found : undefined;
}

/** The variables of one field declaration share a range, so the last one whose name starts before the offset wins. */
function declarationAt<T extends { range: SourceRange }>(
  declarations: readonly T[] = [],
  offset: number,
): T | undefined {
  const named = countWhile(declarations, ({ range }) => range.nameStart <= offset);
  return [declarations[named - 1], declarations[named]].find((each) => each && spanContains(each.range, offset));
}

/** A binary search, for a test that holds for the first items only. */
function countWhile<T>(items: readonly T[], holds: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(items[middle]!)) low = middle + 1;
    else high = middle;
  }
  return low;
}
