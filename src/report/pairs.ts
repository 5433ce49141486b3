import type { Finding, RelatedLocation } from '../core/finding';
import type { Location } from '../core/span';

interface PairedFindings {
  readonly findings: readonly Finding[];
  /** For each finding that is left out, the related location of another that stands for it. */
  readonly mirrored: ReadonlySet<RelatedLocation>;
}

/**
 * Leaves out each finding that only mirrors an earlier one: the two point at each other, and the later names no further
 * place. Only a finding's first `maxShown` related locations can stand for another.
 */
export function withoutMirrors(all: readonly Finding[], maxShown: number): PairedFindings {
  const keyOf = ({ rule, level }: Finding, { path, start }: Location): string => `${rule} ${level} ${start} ${path}`;
  const pending = new Map(all.map((finding) => [keyOf(finding, finding.location), finding]));
  const hidden = new Set<Finding>();
  const mirrored = new Set<RelatedLocation>();
  for (const finding of all) {
    if (hidden.has(finding)) continue;
    const own = keyOf(finding, finding.location);
    pending.delete(own);
    const known = new Set([own, ...finding.related.map(({ location }) => keyOf(finding, location))]);
    for (const related of finding.related.slice(0, maxShown)) {
      const other = pending.get(keyOf(finding, related.location));
      if (!other || hidden.has(other) || other.fixes.length > 0) continue;
      const places = other.related.map(({ location }) => keyOf(other, location));
      if (!places.includes(own) || !places.every((place) => known.has(place))) continue;
      hidden.add(other);
      mirrored.add(related);
    }
  }
  return { findings: all.filter((finding) => !hidden.has(finding)), mirrored };
}
