import { spanContains } from '../core/span';
import type {
  ExtensionBlockDeclaration,
  FileDeclarations,
  MemberDeclaration,
  NamespaceDeclaration,
  SourceRange,
  TypeDeclaration,
} from '../declarations/model';

/** The declarations around an offset. */
export interface Enclosing {
  /** Dotted. */
  readonly namespace: string;
  /** Outermost first. */
  readonly types: readonly TypeDeclaration[];
  readonly block?: ExtensionBlockDeclaration;
  readonly member?: MemberDeclaration;
}

export function enclosingAt({ root }: FileDeclarations, offset: number): Enclosing {
  const names: string[] = [];
  let container = root;
  for (
    let inner: NamespaceDeclaration | undefined = root;
    inner;
    inner = inner.namespaces.find((each) => spanContains(each, offset))
  ) {
    container = inner;
    if (inner.name !== '') names.push(inner.name);
  }
  const types: TypeDeclaration[] = [];
  for (let type = declarationAt(container.types, offset); type; type = declarationAt(type.nested, offset))
    types.push(type);
  const block = declarationAt(types.at(-1)?.blocks, offset);
  return { namespace: names.join('.'), types, block, member: declarationAt((block ?? types.at(-1))?.members, offset) };
}

/** The variables of one field declaration share a range, so the last one that starts before the offset wins. */
function declarationAt<T extends { range?: SourceRange }>(
  declarations: readonly T[] = [],
  offset: number,
): T | undefined {
  let found: T | undefined;
  for (const each of declarations) {
    if (each.range && spanContains(each.range, offset) && (!found || each.range.nameStart <= offset)) found = each;
  }
  return found;
}
