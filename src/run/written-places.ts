// Rules see a Razor file as the C# that is generated from it. Users see the file.
import type { Finding } from '../core/finding';
import type { Location } from '../core/span';
import type { Sources } from '../program/sources';

export function isInWrittenText({ path, start }: Location, sources: Sources): boolean {
  return sources.sourceMapOf(path)?.isWritten(start) ?? true;
}

/** A finding in a Razor file loses its fixes: an edit that is right in C# can turn code into markup there. */
export function atWrittenPlaces<F extends Finding>(finding: F, sources: Sources): F {
  const written = (location: Location): Location => ({
    ...location,
    ...sources.sourceMapOf(location.path)?.originalSpan(location),
  });
  return {
    ...finding,
    location: written(finding.location),
    related: finding.related.map((each) => ({ ...each, location: written(each.location) })),
    fixes: sources.sourceMapOf(finding.location.path) ? [] : finding.fixes,
  };
}
