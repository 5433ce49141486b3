import { compareText, distinct, innerMap } from '../../core/collections';
import { type Memo, remember } from '../../core/reads';
import { Modifier } from '../../declarations/model';
import type { SourceUnit } from '../../declarations/source-unit';
import type { SourceExtension } from '../../symbols/member-symbol';
import type { SourcePart, TypeSymbol } from '../../symbols/type-symbol';
import { describesHeader, readBlock } from '../blocks/existing-blocks';
import { headerKey } from '../blocks/header';
import { CodeFile } from '../text/code-file';
import { ClassicMethod } from '../text/method';

/** Which part of a partial class documents each header: one with such a block, or else the first that will gain one. */
export class DescribedHeaders {
  private readonly partsByKey = new Map<TypeSymbol, Memo<ReadonlyMap<string, SourcePart>>>();

  /** `views` are the methods of one declaration, in every build. */
  isDescribedElsewhere(key: string, views: readonly SourceExtension[]): boolean {
    const owners = new Map(views.map(({ owner, part }) => [owner, part]));
    return [...owners].every(([owner, part]) => {
      if (!owner.has(Modifier.Partial)) return false;
      const describer = remember(this.partsByKey, owner, () => describersIn(owner)).get(key);
      return describer !== undefined && describer !== part;
    });
  }
}

interface HeaderKeys {
  readonly ofBlocks: readonly string[];
  readonly ofMethods: readonly string[];
}

/** The builds that read a file alike share its declarations. */
const keysByUnit = new WeakMap<SourceUnit, Map<number, Memo<HeaderKeys>>>();

function describersIn(owner: TypeSymbol): Map<string, SourcePart> {
  const withBlocks: [string, SourcePart][] = [];
  const withMethods: [string, SourcePart][] = [];
  for (const part of owner.sourceParts.toSorted((a, b) => compareText(a.file.path, b.file.path))) {
    const known = innerMap(keysByUnit, part.file.unit);
    const { ofBlocks, ofMethods } = remember(known, part.declaration.range.start, () => describedKeysOf(part));
    for (const key of ofBlocks) withBlocks.push([key, part]);
    for (const key of ofMethods) withMethods.push([key, part]);
  }
  // Of two entries for a key, a map keeps the later.
  return new Map([...withBlocks, ...withMethods].reverse());
}

function describedKeysOf({ file: { unit }, declaration: { blocks = [], members } }: SourcePart): HeaderKeys {
  const { text, declarations } = unit;
  const classic = declarations.isGenerated ? [] : members.filter(({ parameters }) => parameters?.[0]?.isThis);
  const isRead = blocks.length + classic.length > 0 && declarations.syntaxErrorAt === undefined;
  const file = isRead && text.includes('param ') ? CodeFile.read(text) : undefined;
  if (!file) return { ofBlocks: [], ofMethods: [] };
  const described = blocks.map(({ range }) => readBlock(file, range)).filter(describesHeader);
  const methods = classic.flatMap(({ range }) => ClassicMethod.read(file, range.nameStart) ?? []);
  return {
    ofBlocks: described.map(({ key }) => key),
    ofMethods: distinct(methods.filter(({ headerDocs }) => headerDocs.length > 0).map(headerKey)),
  };
}
