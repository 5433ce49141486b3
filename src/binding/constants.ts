import { type Memo, memoOf, recall, remember, unfinished } from '../core/reads';
import { Modifier } from '../declarations/model';
import { isSourceMember, type MemberSymbol } from '../symbols/member-symbol';
import { integerFormatOf, wrap } from '../symbols/numbers';
import type { TypeSymbol } from '../symbols/type-symbol';
import { nullableUnderlying, withoutNullable } from '../symbols/types';
import { parseExpression } from '../syntax/parser';
import { Body } from './body';
import { characterCode } from './literals';

const values = new WeakMap<MemberSymbol, Memo<bigint | undefined>>();
const UNSETTLED = unfinished(undefined);
const PLAIN_INTEGER = /^(-?\d+|0x[\da-f]+)[ul]*$/i;
const MAX_DEPTH = 40;
let depth = 0;

/** The constant that must be worked out first, from a shallower stack. */
class Postponed {
  constructor(readonly member: MemberSymbol) {}
}

/** A member's initializer, bound in the member's scope. Its nodes have offsets into that text, not into the file. */
export function initializerOf(member: MemberSymbol): Body | undefined {
  return bindText(member.declaration.initializer, member);
}

function bindText(text: string | undefined, member: MemberSymbol): Body | undefined {
  if (text === undefined || !isSourceMember(member)) return undefined;
  const root = parseExpression(text);
  return root && new Body(root, { assembly: member.file.assembly, scope: member.scope, site: member.site }, member);
}

/** The integral value of an expression that is written at a member, such as an attribute's argument. */
export function constantIn(text: string, member: MemberSymbol): bigint | undefined {
  const body = bindText(text, member);
  return body?.constantOf(body.root);
}

/**
 * The integral value that a member names: that of a constant or an enum's member, or the constant that a static
 * readonly field or a static property is set to. `undefined` when there is none, or when it is not known.
 */
export function constantOf(member: MemberSymbol): bigint | undefined {
  const known = values.get(member);
  if (known) return recall(known);
  if (depth >= MAX_DEPTH) throw new Postponed(member);
  if (depth > 0) return settle(member);
  // A long chain of constants is worked out in stretches, so that its length does not become stack depth.
  const pending = [member];
  while (pending.length > 0) {
    try {
      settle(pending.at(-1)!);
      pending.pop();
    } catch (error) {
      if (!(error instanceof Postponed)) throw error;
      values.set(pending.at(-1)!, UNSETTLED);
      pending.push(error.member);
    }
  }
  return constantOf(member);
}

function settle(member: MemberSymbol): bigint | undefined {
  // A constant that depends on itself has no value.
  values.set(member, UNSETTLED);
  depth++;
  try {
    const memo = memoOf(() => wrappedValueOf(member));
    values.set(member, memo);
    return recall(memo);
  } catch (error) {
    values.delete(member);
    throw error;
  } finally {
    depth--;
  }
}

function wrappedValueOf(member: MemberSymbol): bigint | undefined {
  const format = integerFormatOf(withoutNullable(member.type));
  const isImplicit = member.owner.kind === 'enum' && member.declaration.initializer === undefined;
  if (!format) return undefined;
  const value = isImplicit ? implicitValue(member) : evaluate(member);
  return value === undefined ? undefined : wrap(value, format);
}

function evaluate(member: MemberSymbol): bigint | undefined {
  const { initializer = '' } = member.declaration;
  const digits = PLAIN_INTEGER.exec(initializer)?.[1];
  if (digits !== undefined) return BigInt(digits);
  // Metadata has only literals, and nothing to bind them in.
  if (!member.file && initializer.startsWith("'")) return BigInt(characterCode(initializer));
  const body = initializerOf(member);
  if (body?.valueOf(body.root).kind !== 'default') return body?.constantOf(body.root);
  return nullableUnderlying(member.type) ? undefined : 0n;
}

const implicitRuns = new WeakMap<TypeSymbol, Memo<Map<MemberSymbol, { after?: MemberSymbol; distance: number }>>>();

/** An enum's member without a value counts on from the last one that has one. */
function implicitValue(member: MemberSymbol): bigint | undefined {
  const runs = remember(implicitRuns, member.owner, () => {
    let after: MemberSymbol | undefined;
    let distance = -1;
    return new Map(
      member.owner.members
        .filter((each) => each.has(Modifier.Const))
        .map((each) => {
          if (each.declaration.initializer === undefined) distance++;
          else [after, distance] = [each, 0];
          return [each, { after, distance }];
        }),
    );
  });
  const run = runs.get(member);
  if (!run) return undefined;
  const start = run.after ? constantOf(run.after) : 0n;
  return start === undefined ? undefined : start + BigInt(run.distance);
}
