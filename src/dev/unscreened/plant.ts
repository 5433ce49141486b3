import { distinct } from '../../core/collections';
import { contentsOf, extensionNames } from '../../declarations/plain';
import type { Overlay } from '../../program/scan';
import type { Solution } from '../../symbols/solution';

/** Gives every `step`th class with extensions a copy beside it under another name, so that their calls tie. */
export function plantCopies(solution: Solution, step: number): Overlay {
  const overlay = new Map<string, Uint8Array>();
  let count = 0;
  for (const unit of distinct(solution.inputs.flatMap(({ units }) => units))) {
    // A copy of a class could take half of an `#if` with it.
    if (unit.declarations.conditionalRegions?.length) continue;
    const host = contentsOf(unit.declarations.root).types.find((type) => extensionNames(type).length > 0);
    if (!host || count++ % step !== 0) continue;
    const { text } = unit;
    const { start, nameEnd, end } = host.range;
    const copy = `${text.slice(start, nameEnd)}Copy${count}${text.slice(nameEnd, end)}`;
    overlay.set(unit.path, Buffer.from(`${text.slice(0, end)}\n${copy}${text.slice(end)}`));
  }
  return overlay;
}
