import { getOrAdd, groupBy } from '../../core/collections';
import { LineMap } from '../../core/line-map';
import type { Element } from '../files/xml';
import type { ProjectLine } from '../model/package';
import type { Evaluation } from '../msbuild/evaluation';

interface WrittenReference extends ProjectLine {
  readonly name: string;
  readonly tag: string;
}

const COMMENT_OR_REFERENCE = /<!--[^]*?-->|<(?:Global)?PackageReference\s[^<>]*?\bInclude\s*=\s*(["'])(.*?)\1[^<>]*/gi;

const referencesByDocument = new WeakMap<Element, ReadonlyMap<string, readonly WrittenReference[]>>();

/** Where a `PackageReference` is written. Of several under conditions, it is the one with the version. */
export function lineOfPackage(
  { documents, context }: Evaluation,
  name: string,
  version: string | undefined,
): ProjectLine | undefined {
  const written = documents
    .filter(({ isInPackages }) => !isInPackages)
    .flatMap(
      ({ path, root }) =>
        getOrAdd(referencesByDocument, root, () => referencesIn(path, context.disk.readText(path))).get(
          name.toLowerCase(),
        ) ?? [],
    );
  const found = written.find(({ tag }) => version !== undefined && tag.includes(version)) ?? written[0];
  return found && { path: found.path, line: found.line };
}

function referencesIn(path: string, text: string): Map<string, WrittenReference[]> {
  const lines = new LineMap(text);
  const references = [...text.matchAll(COMMENT_OR_REFERENCE)].flatMap(
    ({ 0: tag, 2: names, index }) =>
      names?.split(';').map((name) => ({ path, line: lines.position(index).line, name: name.trim(), tag })) ?? [],
  );
  return groupBy(references, ({ name }) => name.toLowerCase());
}
