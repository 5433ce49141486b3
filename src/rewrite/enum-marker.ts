import type { Fix } from '../core/finding';
import { spanContains } from '../core/span';
import { Modifier } from '../declarations/model';
import { enumCopiesAt } from '../enums/enum-index';
import type { MarkerOptions } from '../enums/markers';
import { isMemberAccessible, isTypeAccessible } from '../symbols/accessibility';
import { bareAttributeName, findAttribute, resolveAttribute } from '../symbols/attributes';
import type { FileModel } from '../symbols/file-model';
import { ancestorsOf } from '../symbols/hierarchy';
import type { Solution } from '../symbols/solution';
import type { TypeSymbol } from '../symbols/type-symbol';
import { fullNameOf } from '../symbols/types';

const COMMENT = '// ecslint: extendible';

/** Marks an enum in source as extendible, in a way that every compilation of its file accepts. */
export function extendibleMarkerFix(type: TypeSymbol, solution: Solution, options: MarkerOptions): Fix | undefined {
  const [part] = type.sourceParts;
  if (!part) return undefined;
  const copies = enumCopiesAt(part.file.locationOfName(part.declaration.range), solution);
  const [first, ...others] = copies.map(placesFor);
  const offset = first?.find((each) => others.every((places) => places.includes(each)));
  if (offset === undefined) return undefined;

  const attribute = options.extendibleAttributes
    .map(bareAttributeName)
    .find((name) => copies.every((copy) => canApply(name, copy)));
  const marker = attribute === undefined ? COMMENT : `[${attribute}]`;
  return {
    title: `Add ${marker}`,
    edits: [{ start: offset, end: offset, text: layOut(marker, part.file, offset) }],
    unsafeBecause: 'it promises that others may add values; if the list is complete, mark the enum sealed instead',
  };
}

/** Before its attributes or after them, unless that is inside an `#if` that the enum itself is not in. */
function placesFor(type: TypeSymbol): number[] {
  const { file, declaration } = type.parts[0]!;
  if (!file) return [];
  const { start, nameStart } = declaration.range;
  const {
    preprocessed,
    declarations: { conditionalRegions = [] },
  } = file.unit;
  const afterAttributes = start + (/^(?:[^]*\]\s*)?/.exec(preprocessed.code.slice(start, nameStart))?.[0].length ?? 0);
  return [start, afterAttributes].filter(
    (offset) => !conditionalRegions.some((region) => spanContains(region, offset) && !spanContains(region, nameStart)),
  );
}

function layOut(marker: string, { unit: { text } }: FileModel, offset: number): string {
  let lineStart = offset;
  while (lineStart > 0 && !'\r\n'.includes(text[lineStart - 1]!)) lineStart--;
  const before = text.slice(lineStart, offset);
  const indent = /^[ \t]*/.exec(before)?.[0] ?? '';
  const lineEnd = /\r\n?|\n/;
  const newLine = ((lineEnd.exec(text.slice(offset)) ?? lineEnd.exec(text))?.[0] ?? '\n') + indent;
  if (before === indent) return marker + newLine;
  return marker === COMMENT ? newLine + marker + newLine : `${marker} `;
}

/** Whether `[name]` on this enum compiles without a warning. */
function canApply(name: string, type: TypeSymbol): boolean {
  const part = type.sourceParts[0]!;
  const scope = part.outerScope();
  const attribute = resolveAttribute({ name }, scope);
  if (attribute.kind !== 'named') return false;
  const { definition } = attribute;
  const site = { assembly: type.assembly, type: type.outer, path: part.file.path };
  const lineage = [definition, ...ancestorsOf(attribute).types.map((each) => each.definition)];
  const usage = lineage.map(({ attributes }) => findAttribute(attributes, 'AttributeUsage')).find(Boolean);
  const constructors = definition.membersNamed('.ctor');
  const isPlain =
    (constructors.length === 0 && definition.location !== undefined) ||
    constructors.some(
      (each) =>
        isMemberAccessible(each, site) && each.parameters.every(({ isOptional, isParams }) => isOptional || isParams),
    );
  return (
    isPlain &&
    lineage.some((each) => fullNameOf(each.type) === 'System.Attribute') &&
    isTypeAccessible(definition, site) &&
    !definition.has(Modifier.Abstract) &&
    !findAttribute(definition.attributes, 'Obsolete') &&
    (!usage || /\b(Enum|All)\b/.test(usage.arguments?.[0] ?? ''))
  );
}
