import { type Span, spanContains } from '../core/span';
import { pragmasAmong } from '../source/pragmas';
import type { ContextAt } from './lowered';

/** Names the `#nullable`, `#line`, `#region` and `#pragma warning` lines that hold at an offset. */
export function directivesInForce(text: string, directives: readonly Span[], inactive: readonly Span[]): ContextAt {
  const states = [{ start: -1, receiver: '0', method: '0 0  ' }];
  const regions: string[] = [];
  const disabled = new Set<string>();
  let [nullables, lines] = [0, 0];
  for (const directive of directives) {
    const { start, end } = directive;
    if (inactive.some((region) => spanContains(region, start) && start < region.end)) continue;
    const line = text.slice(start, end).trim();
    const name = /^#\s*(\w*)/.exec(line)?.[1];
    if (name === 'nullable') nullables++;
    if (name === 'line') lines++;
    if (name === 'region') regions.push(line);
    if (name === 'endregion') regions.pop();
    for (const { disables, ids } of pragmasAmong([directive], text)) {
      if (ids.length === 0) disabled.clear();
      for (const id of ids.length === 0 ? ['all'] : ids) {
        if (disables) disabled.add(id);
        else disabled.delete(id);
      }
    }
    const method = [nullables, lines, regions.join(), [...disabled].sort().join()].join(' ');
    states.push({ start, receiver: String(nullables), method });
  }
  return (offset, of) => states.findLast(({ start }) => start < offset)?.[of] ?? '';
}
