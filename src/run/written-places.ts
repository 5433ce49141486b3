// Rules see a Razor file as the C# that is generated from it. Users see the file.
import { editsByFile, type Finding } from '../core/finding';
import type { Location } from '../core/span';
import type { Sources } from '../program/sources';
import { isRazorFile } from '../razor/file-names';

export function isInWrittenText({ path, start }: Location, sources: Sources): boolean {
  return sources.sourceMapOf(path)?.isWritten(start) ?? true;
}

/** A finding loses its fixes if one edits a Razor file: an edit that is right in C# can turn code into markup there. */
export function atWrittenPlaces<F extends Finding>(finding: F, sources: Sources): F {
  const written = (location: Location): Location => ({
    ...location,
    ...sources.sourceMapOf(location.path)?.originalSpan(location),
  });
  const editsRazor = finding.fixes.some((fix) => editsByFile(finding, fix).some(({ path }) => isRazorFile(path)));
  return {
    ...finding,
    location: written(finding.location),
    related: finding.related.map((each) => ({ ...each, location: written(each.location) })),
    fixes: editsRazor ? [] : finding.fixes,
  };
}
