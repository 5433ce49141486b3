// What in a method or its class sets off the analyzer rules of analyzer-faults.ts.
import { Modifier } from '../../declarations/model';
import { isExternallyVisible } from '../../symbols/accessibility';
import type { MemberSymbol, SourceExtension } from '../../symbols/member-symbol';
import { layOut, type NewBlock, newBlocksOf } from '../blocks/placement';
import type { ClassicMethod } from '../text/method';
import { isQualified, type Phrase } from '../text/signature';
import { closerOf, nameOf } from '../text/tokens';
import { type BuildDiagnostics, isBefore } from './diagnostics';

/** A method that is about to move, in one compilation. */
export interface Move {
  readonly method: ClassicMethod;
  readonly member: SourceExtension;
  readonly keepsOrder: boolean;
}

export const styleCop = (build: BuildDiagnostics): readonly number[] | undefined =>
  build.packageVersion('StyleCop.Analyzers', 'StyleCop.Analyzers.Unstable');

/** By the rule's `api_surface` option. */
export function isAnalyzed(
  build: BuildDiagnostics,
  code: string,
  { member }: Move,
  unstated: string,
  isOnClass = false,
): boolean {
  const option = (prefix: string): string | undefined =>
    build.option(member.file.path, `dotnet_code_quality.${prefix}api_surface`);
  const surface = option(`${code.toLowerCase()}.`) ?? option('') ?? unstated;
  const symbol = isOnClass ? member.owner : member;
  const visibility = isExternallyVisible(symbol)
    ? 'public'
    : symbol.accessibility === 'private'
      ? 'private'
      : 'internal|friend';
  return new RegExp(`\\b(all|${visibility})\\b`).test(surface);
}

function newBlocksFor(moves: readonly Move[]): NewBlock[] {
  const { member, keepsOrder } = moves[0]!;
  const methods = moves.map(({ method }) => method);
  return newBlocksOf(layOut(methods, { declarations: [member.part.declaration], keepsOrder }));
}

/** Another part of the class that has classic methods is about to gain a block too. */
export function gainsSecondBlock(moves: readonly Move[]): boolean {
  const { owner, part } = moves[0]!.member;
  if (owner.blocks.length > 1) return false;
  const added = newBlocksFor(moves).length;
  const isElsewhere = owner.members.some(
    (member) => member.part !== part && member.isExtension && !member.has(Modifier.Partial),
  );
  return added > 0 && (isElsewhere || owner.blocks.length + added > 1);
}

export function usesReceiver({ method }: Move): boolean {
  const code = method.bodyCode;
  return code.some((token, index) => nameOf(token) === method.headerNames.receiver && !isQualified(code, index));
}

export function isExemptFromStatic({ member, method }: Move): boolean {
  return (
    !member.has(Modifier.HasBody) ||
    method.hasAttribute('Obsolete') ||
    /^(=>|\{) throw new (System \. )?Not(Implemented|Supported)Exception /.test(
      method.bodyCode.map(({ text }) => text).join(' '),
    )
  );
}

/** Whether it creates an argument exception, or an object of a type that it does not name, with the receiver's name. */
export function blamesReceiver({ method }: Move): boolean {
  const code = method.bodyCode;
  const { receiver } = method.headerNames;
  const namesReceiver = (list: Phrase): boolean =>
    list.some(
      (token, index) =>
        token.text === `"${receiver}"` || (token.text === 'nameof' && nameOf(list[index + 2]) === receiver),
    );
  return code.some((token, index) => {
    if (
      !/^(new|\w*Argument\w*Exception|DuplicateWaitObjectException)$/.test(token.text) ||
      code[index + 1]?.text !== '('
    )
      return false;
    return namesReceiver(
      method.file.tokensIn({ start: token.start, end: code[closerOf(code, index + 1)]?.end ?? token.end }),
    );
  });
}

export function readsAsGetter({ member, method: { name, signature } }: Move): boolean {
  const isGetter = /^Get(?![a-z]|$|(Enumerator|HashCode|Awaiter|PinnableReference)$)/.test(name);
  const takesNothing = signature.parameters.length === 0 && signature.typeParameters.length === signature.movedCount;
  if (!isGetter || !takesNothing || /^(void|(Value)?Task\b.*|.*\])$/.test(member.declaration.type)) return false;
  const receiverOf = ({ declaration }: MemberSymbol): string | undefined => declaration.parameters?.[0]?.type;
  return !member.owner.membersNamed(name).some((other) => other !== member && receiverOf(other) === receiverOf(member));
}

/** StyleCop 1.1 fails on a block beside any other member. 1.2 wants blocks first, and 1.3 just after the fields. */
export function breaksMemberOrder(moves: readonly Move[], build: BuildDiagnostics): boolean {
  const { members, nested = [], blocks = [] } = moves[0]!.member.part.declaration;
  const moved = new Set(moves.map(({ member }) => member.declaration));
  const others = [...members.filter((member) => !moved.has(member)), ...nested];
  const added = newBlocksFor(moves).map(({ runs }) => runs[0]!.start);
  if (isBefore(styleCop(build), 1, 2)) return others.length + blocks.length + added.length > 1;
  const comesFirst = (kind: string): boolean =>
    !isBefore(styleCop(build), 1, 3) && (kind === 'field' || kind === 'constructor');
  return others.some(({ kind, range }) =>
    added.some((start) => (comesFirst(kind) ? range.start > start : range.start < start)),
  );
}
