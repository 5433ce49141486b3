// Methods that give a sequence back as one of its interfaces, so that only that interface's extensions apply.
import { type Receiver, resolveCall } from '../resolution/member-use';
import type { Match } from '../resolution/model/candidate';
import type { Place } from '../resolution/model/use';
import { areIdentical } from '../symbols/types';

const ADAPTERS = ['AsEnumerable', 'AsQueryable', 'AsAsyncEnumerable'];
/** Where methods of those names are known to do no more. */
const ADAPTER_NAMESPACES = ['System.Linq', 'Microsoft.EntityFrameworkCore'];

/** The adapter that turns a receiver into exactly the type that the match extends. */
export function adapterTo({ targets: [target] }: Match, receiver: Receiver, place: Place): string | undefined {
  return ADAPTERS.find((adapter) => {
    const adapted = resolveCall(receiver, adapter, { assembly: place.assembly, args: [] }, place);
    if (adapted.verdict !== 'bound' || !target || areIdentical(adapted.type, target) !== true) return false;
    return ADAPTER_NAMESPACES.includes(adapted.member?.owner.namespace ?? '');
  });
}

export function adapterTitle(adapter: string, match: Match): string {
  return `Put ${adapter}() first, which selects ${selectedBy(match)}`;
}

export function selectedBy({ candidate: { member } }: Match): string {
  return `${member?.owner.name}.${member?.name}`;
}
