import { bodyAt } from '../binding/bodies';
import type { Body } from '../binding/body';
import { accessOf, expressionOf, identifierOf, isCalled, isSimpleName } from '../binding/syntax-shapes';
import { spanContains } from '../core/span';
import { Modifier } from '../declarations/model';
import type { AmbiguousUse, BoundUse, Use } from '../resolution/model/use';
import { type FoundName, nameAt } from '../screening/name-at';
import type { SuspectUse } from '../screening/upgrade/suspect-uses';
import { suspectBodies } from '../screening/upgrade/upgrade-screen';
import { displayType } from '../symbols/display';
import type { FileModel } from '../symbols/file-model';
import { isCertainMember } from '../symbols/member-conditions';
import { isSourceMember, type MemberSymbol } from '../symbols/member-symbol';
import { isFullyKnown } from '../symbols/types';
import type { SyntaxNode } from '../syntax/node';
import { changesTypes, handsOutTypes } from './changed-types';
import { clashOfClasses } from './class-clashes';
import { inExpressionTree, type TreeRestriction, treeRestrictionOn } from './expression-trees';
import { hasReceiverTurnedOffIn, isTurnedOffIn, staysInLibrary } from './intended-moves';
import { breaksVariables } from './later-failures';
import { queryCallsOf } from './query-calls';
import { resultFits } from './result-use';
import { isLostToStaleCondition } from './stale-conditions';

type MemberUse = BoundUse & { readonly member: MemberSymbol };

export interface Rebinding extends FoundName {
  readonly before: MemberUse;
  readonly after: MemberUse | AmbiguousUse | { readonly verdict: 'none' };
  readonly upgraded: FoundName;
  readonly wasInExpressionTree: boolean;
  /** After the upgrade, which may turn the lambda around it into a delegate, or the reverse. */
  readonly isInExpressionTree: boolean;
  /** Why that expression tree cannot hold the new call. */
  readonly treeRestriction?: TreeRestriction;
  /** The use itself fails, or the code around it cannot take its new result. */
  readonly stopsCompiling: boolean;
}

/** The uses in a file that bind differently in `upgraded`, which is the same file in another compilation. */
export function findRebindings(
  file: FileModel,
  upgraded: FileModel,
  bodies = bodiesToCompare(file, upgraded),
): Rebinding[] {
  return bodies.flatMap((body) =>
    withoutConsequences([
      ...namesOfUses(body, file).flatMap((token) => compareName({ body, token }, file, upgraded) ?? []),
      ...body.root.descendants('query_expression').flatMap((query) => compareQuery(query, body, file, upgraded)),
    ]).map(withLaterFailure),
  );
}

/** One use that changes can change any other in its body, so the whole body is compared once a suspect does. */
export function bodiesToCompare(file: FileModel, upgraded: FileModel): Body[] {
  return suspectBodies(file, upgraded).flatMap(({ start, uses }) => {
    const body = bodyAt(file, start);
    return body && (uses === 'all' || uses.some((use) => differs(use, body, file, upgraded))) ? body : [];
  });
}

function differs({ offset, endangered }: SuspectUse, body: Body, file: FileModel, upgraded: FileModel): boolean {
  const today = { body, token: body.nodeAt(offset) };
  if (today.token.type !== 'identifier') return false;
  // One more overload in a method group can change the call that it is an argument of.
  if (body.valueOf(expressionOf(today.token)).kind === 'methodGroup') return true;
  const use = body.useOf(today.token);
  if (!isKnown(use) && !handsOutTypes(today)) return false;
  const member = use.verdict === 'bound' ? use.member : undefined;
  // The screen knows an override by the member that it overrides, and does not know what the compiler declares.
  if (member && !member.isSynthesized && !member.has(Modifier.Override) && !endangered.has(member.declaration))
    return false;
  const [later] = nameAt(upgraded, offset);
  return later !== undefined && (changesTypes(today, later) || compareName(today, file, upgraded) !== undefined);
}

/** A call that fails only because its receiver or an argument changes its type is a consequence. The cause is reported. */
function withoutConsequences(found: readonly Rebinding[]): Rebinding[] {
  const failed = found.filter(({ after }) => after.verdict === 'none');
  const leadsTo = (cause: Rebinding, effect: Rebinding): boolean =>
    cause !== effect && spanContains(expressionOf(effect.token), cause.token.start);
  const hasVoidReceiver = ({ upgraded: { body, token } }: Rebinding): boolean => {
    const receiver = accessOf(token.ancestor('member_access_expression') ?? token)?.receiver;
    return receiver !== undefined && body.typeOf(receiver).kind === 'void';
  };
  const consequences = failed.filter((each) => found.some((cause) => leadsTo(cause, each)) || hasVoidReceiver(each));
  return found
    .filter((each) => !consequences.includes(each))
    .map((each) => (consequences.some((effect) => leadsTo(each, effect)) ? { ...each, stopsCompiling: true } : each));
}

function withLaterFailure(rebinding: Rebinding): Rebinding {
  const { body, token, upgraded, stopsCompiling } = rebinding;
  if (stopsCompiling || !changesTypes(rebinding, upgraded)) return rebinding;
  return { ...rebinding, stopsCompiling: breaksVariables(token, body, upgraded.body) };
}

/** The names of calls, and those of other uses that an extension may be behind. */
function namesOfUses(body: Body, { assembly }: FileModel): SyntaxNode[] {
  return body.root
    .descendants('member_access_expression', 'conditional_access_expression', 'identifier', 'generic_name')
    .flatMap((node) => {
      const name = isSimpleName(node) ? node : accessOf(node)?.name;
      if (!name) return [];
      const token = identifierOf(name);
      return isCalled(node) || (name !== node && assembly.extensionHosts(token.text).length > 0) ? token : [];
    })
    .sort((a, b) => a.start - b.start);
}

function compareName(today: FoundName, file: FileModel, upgraded: FileModel): Rebinding | undefined {
  const before = today.body.useOf(today.token);
  if (!isKnown(before)) return undefined;
  const [later] = nameAt(upgraded, today.token.start);
  if (!later) return undefined;
  const after = clashOfClasses(before, file.assembly, upgraded.assembly) ?? later.body.useOf(later.token);
  return compare({ ...today, before, upgraded: later }, after, file, upgraded);
}

function compareQuery(query: SyntaxNode, body: Body, file: FileModel, upgraded: FileModel): Rebinding[] {
  const laterBody = bodyAt(upgraded, query.start);
  const laterQuery = laterBody?.nodeAt(query.start).ancestor('query_expression');
  if (!laterBody || !laterQuery) return [];
  const later = queryCallsOf(laterQuery, laterBody);
  return queryCallsOf(query, body).flatMap(({ token, use: before }, index) => {
    const call = later[index];
    // Only a tie is the clause's own doing. Any other change comes from a call inside it, which is compared itself.
    if (!isKnown(before) || call?.use.verdict !== 'ambiguous') return [];
    return (
      compare({ body, token, before, upgraded: { body: laterBody, token: call.token } }, call.use, file, upgraded) ?? []
    );
  });
}

export function isKnown(use: Use): use is MemberUse {
  return (
    use.verdict === 'bound' && use.member !== undefined && !use.isAssumed && use.search?.unseenCandidates !== 'nearer'
  );
}

function compare(
  sides: Pick<Rebinding, 'body' | 'token' | 'before' | 'upgraded'>,
  after: Use,
  file: FileModel,
  upgraded: FileModel,
): Rebinding | undefined {
  const { body, token, before } = sides;
  const { member } = before;
  if (after.verdict === 'unknown' || !isCertainMember(member)) return undefined;
  if (after.verdict !== 'bound') {
    if (after.verdict === 'none' && mayStayInReach(member, file, upgraded)) return undefined;
    return { ...sides, ...treesAround(sides), after, stopsCompiling: true };
  }
  if (after.isAssumed || !after.member || isSameMember(member, after.member)) return undefined;
  // Whoever put a member under `#if` meant calls to move when the condition turns.
  if (isTurnedOffIn(upgraded, member) || (!member.isExtension && isTurnedOffIn(file, after.member))) return undefined;
  if (hasReceiverTurnedOffIn(upgraded, sides)) return undefined;
  if (boundsOfOperands(token) !== boundsOfOperands(sides.upgraded.token)) return undefined;
  const isLibraryMove = staysInLibrary(member, after.member, upgraded.assembly);
  const changesType =
    isFullyKnown(before.type) &&
    isFullyKnown(after.type) &&
    displayType(before.type, 'full') !== displayType(after.type, 'full');
  const trees = treesAround(sides);
  if (isLibraryMove && !changesType && (isOverrideOf(member, after.member) || !trees.isInExpressionTree))
    return undefined;
  // Code that does not compile as ecslint binds it today has nothing to keep.
  if (before.type.kind === 'void' && !resultFits(body, expressionOf(token), before.type)) return undefined;
  // Without a result, nothing around the use binds, so only today's code says whether it needs one.
  const side = after.type.kind === 'void' ? sides : sides.upgraded;
  const treeRestriction = trees.isInExpressionTree && after.match ? treeRestrictionOn(after.match) : undefined;
  return {
    ...sides,
    ...trees,
    after: { ...after, member: after.member },
    treeRestriction,
    stopsCompiling:
      treeRestriction !== undefined || (changesType && !resultFits(side.body, expressionOf(side.token), after.type)),
  };
}

/** Also for members of different worlds. */
export function isSameMember(a: MemberSymbol, b: MemberSymbol): boolean {
  if (isSourceMember(a) && isSourceMember(b) && a.file.path === b.file.path && a.location.start === b.location.start)
    return true;
  return a.owner.fullName === b.owner.fullName && signatureOf(a) === signatureOf(b);
}

function signatureOf({ name, typeParameters, parameters, block }: MemberSymbol): string {
  const types = [...(block ? [block.receiver] : []), ...parameters].map(({ type }) => displayType(type, 'full'));
  return `${name} ${typeParameters.length} ${types.join()}`;
}

/** Frameworks add and drop overrides between versions, which changes nothing for a caller. */
function isOverrideOf(a: MemberSymbol, b: MemberSymbol): boolean {
  return !a.isExtension && !b.isExtension && signatureOf(a) === signatureOf(b);
}

/** For a member that `upgraded` does not find, although the real upgrade may well keep it. */
function mayStayInReach(member: MemberSymbol, file: FileModel, upgraded: FileModel): boolean {
  // A member of a library that is gone may only have moved to a package.
  if (!member.file && upgraded.assembly.compilation.unresolvedReferences.length > 0) return true;
  return (
    (isPinnedBy(file, member) && isTurnedOffIn(upgraded, member)) || isLostToStaleCondition(member, file, upgraded)
  );
}

/** Whether the reference to the member's project names a framework, which it will go on asking for. */
function isPinnedBy({ assembly }: FileModel, { file }: MemberSymbol): boolean {
  return (assembly.compilation.items.projectreference ?? []).some(
    (reference) =>
      reference.include === file?.assembly.compilation.projectPath && reference.metadata.settargetframework,
  );
}

/** Where a use's receiver and arguments are. That differs between two sides when `#if` rewrites the use itself. */
function boundsOfOperands(token: SyntaxNode): string {
  const use = expressionOf(token);
  const callee = use.type === 'invocation_expression' ? use.children[0] : use;
  const operands = [callee && accessOf(callee)?.receiver, ...(use.child('arguments')?.namedChildren ?? [])];
  return operands.map((operand) => operand && `${operand.start}-${operand.end}`).join();
}

function treesAround(
  sides: Pick<Rebinding, 'body' | 'token' | 'upgraded'>,
): Pick<Rebinding, 'wasInExpressionTree' | 'isInExpressionTree'> {
  const wasInExpressionTree = inExpressionTree(sides) ?? false;
  return { wasInExpressionTree, isInExpressionTree: inExpressionTree(sides.upgraded) ?? wasInExpressionTree };
}
