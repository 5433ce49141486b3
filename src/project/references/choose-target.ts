import type { TargetFramework } from '../model/compilation';
import { isAtLeast, nearestFramework, parseFramework } from '../model/framework';
import type { Target } from '../model/target';

type Consumer = Target['compilation'];

/** The SDK's own `AssetTargetFallback`. */
const DEFAULT_FALLBACKS = ['net461', 'net462', 'net47', 'net471', 'net472', 'net48', 'net481'];

/** Which framework of a project a compilation is built against. With none compatible, it takes what there is. */
export function chooseTarget(consumer: Consumer, targets: readonly Target[]): Target | undefined {
  if (targets.length < 2) return targets[0];
  const all = targets.map((target) => ({ target, framework: target.compilation.framework }));
  for (const framework of [consumer.framework, ...fallbacksOf(consumer)]) {
    const nearest = nearestFramework(framework, all);
    if (nearest) return nearest.target;
  }
  return targets[0];
}

/** In the order in which NuGet tries them. */
function fallbacksOf({ framework, properties }: Consumer): TargetFramework[] {
  // Xamarin's frameworks implement .NET Standard 2.1; UWP and the other old platforms, at most 2.0.
  if (framework.family === 'unknown')
    return [parseFramework(/^(mono|xamarin)/i.test(framework.name) ? 'netstandard2.1' : 'netstandard2.0')];
  const hasDefaults = isAtLeast(framework, 'netcoreapp', 2) || isAtLeast(framework, 'netstandard', 2);
  const written = properties.assettargetfallback?.split(';').map((name) => name.trim()) ?? [];
  return [...written.filter(Boolean), ...(hasDefaults ? DEFAULT_FALLBACKS : [])].map(parseFramework);
}
