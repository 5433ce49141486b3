import { innerMap } from '../../core/collections';
import { type Memo, remember } from '../../core/reads';
import type { ExtensionMember } from '../../symbols/member-symbol';
import { containsType } from '../../symbols/types';
import type { Call } from '../model/candidate';
import type { Use } from '../model/use';
import type { Argument } from '../model/value';
import { typeKeyOf } from './shortlist';

/** By the array that `extensionSets` gives, which is one project's. */
const knownCalls = new WeakMap<readonly ExtensionMember[], Map<string, Memo<Use>>>();

/** Calls of the same extensions with arguments of the same types have one result, as each `text.Should()` has. */
export function resolveOnce(members: readonly ExtensionMember[], call: Call, resolve: () => Use): Use {
  if (call.typeArguments || call.isMethodGroup) return resolve();
  let key = '';
  for (const argument of call.args) {
    const part = keyOf(argument);
    if (part === undefined) return resolve();
    key += `${part};`;
  }
  return remember(innerMap(knownCalls, members), key, resolve);
}

/** Undefined where more than its type matters, or where that type is one member's own. */
function keyOf({ value, name, refKind }: Argument): string | undefined {
  if (value.kind !== 'typed' || name !== undefined || refKind || value.isInterpolated) return undefined;
  if (value.constant !== undefined || value.realConstant) return undefined;
  const isOwn = containsType(value.type, (part) =>
    part.kind === 'named' ? part.tupleNames !== undefined : part.kind !== 'array',
  );
  return isOwn ? undefined : typeKeyOf(value.type);
}
