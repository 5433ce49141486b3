// Whether a use hands other types to the code around it after an upgrade, so that any other use there may change.
import { expressionOf } from '../binding/syntax-shapes';
import { distinct } from '../core/collections';
import { matchesOf } from '../resolution/model/use';
import type { Value } from '../resolution/model/value';
import type { FoundName } from '../screening/name-at';
import { displayType } from '../symbols/display';
import type { Type } from '../symbols/types';

/** Its result, and the types that it gives to lambdas and other arguments without one. Nothing rests on an unknown. */
export function handsOutTypes(side: FoundName): boolean {
  return resultOf(side).kind !== 'unknown' || targetsOf(side) !== '';
}

export function changesTypes(before: FoundName, after: FoundName): boolean {
  const [old, now] = [resultOf(before), resultOf(after)];
  if (old.kind !== 'unknown' && now.kind !== 'unknown' && nameOf(old) !== nameOf(now)) return true;
  return targetsOf(before) !== targetsOf(after);
}

function resultOf({ body, token }: FoundName): Type {
  return body.typeOf(expressionOf(token));
}

function targetsOf({ body, token }: FoundName): string {
  const targets = matchesOf(body.useOf(token)).flatMap(({ call, targets }) =>
    targets.flatMap((type, index) =>
      takesType(call.args[index]?.value) ? `${index - targets.length} ${nameOf(type)}` : [],
    ),
  );
  return distinct(targets).sort().join();
}

function takesType(value: Value | undefined): boolean {
  return value?.kind !== 'typed' && value?.kind !== 'null' && value?.kind !== 'default';
}

/** The two compilations share no symbol. */
function nameOf(type: Type): string {
  return displayType(type, 'full');
}
