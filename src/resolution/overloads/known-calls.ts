import { getOrAdd } from '../../core/collections';
import { type Memo, memoOf, recall } from '../../core/reads';
import type { ExtensionMember } from '../../symbols/member-symbol';
import type { SourceAssembly } from '../../symbols/source-assembly';
import { containsType } from '../../symbols/types';
import type { Call } from '../model/candidate';
import type { Use } from '../model/use';
import type { Argument } from '../model/value';
import { typeKeyOf } from './shortlist';

interface KnownCall {
  readonly members: readonly ExtensionMember[];
  readonly use: Memo<Use>;
}

const knownCalls = new WeakMap<SourceAssembly, Map<string, KnownCall[]>>();

/** Calls of the same extensions with arguments of the same types have one result, as each `text.Should()` has. */
export function resolveOnce(members: readonly ExtensionMember[], call: Call, resolve: () => Use): Use {
  const [first] = members;
  const keys = first && !call.typeArguments && !call.isMethodGroup ? call.args.map(keyOf) : undefined;
  if (!first || !keys || keys.includes(undefined)) return resolve();
  const calls = getOrAdd(knownCalls, call.assembly, () => new Map<string, KnownCall[]>());
  const alike = getOrAdd(calls, `${first.name} ${keys.join()}`, () => []);
  let known = alike.find(
    (each) => each.members.length === members.length && each.members.every((member, at) => member === members[at]),
  );
  if (!known) alike.push((known = { members, use: memoOf(resolve) }));
  return recall(known.use);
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
