import { bodyAt } from '../binding/bodies';
import type { Body } from '../binding/body';
import { accessOf, identifierOf, isCalled, isLambda, isSimpleName } from '../binding/syntax-shapes';
import type { AmbiguousUse, BoundUse } from '../resolution/model/use';
import { EXPRESSION_TREE } from '../symbols/delegates';
import { displayType } from '../symbols/display';
import type { FileModel } from '../symbols/file-model';
import { conditionsAround, isCertainMember } from '../symbols/member-conditions';
import { isSourceMember, type MemberSymbol } from '../symbols/member-symbol';
import { fullNameOf, isFullyKnown } from '../symbols/types';
import type { SyntaxNode } from '../syntax/node';

export interface Rebinding {
  readonly body: Body;
  readonly token: SyntaxNode;
  readonly before: BoundUse & { readonly member: MemberSymbol };
  readonly after: BoundUse | AmbiguousUse | { readonly verdict: 'none' };
  readonly isInExpressionTree: boolean;
}

/** The uses in a file that bind differently in `upgraded`, which is the same file in another compilation. */
export function findRebindings(file: FileModel, upgraded: FileModel): Rebinding[] {
  const starts = [
    ...file.members.map(({ range }) => range.start),
    file.unit.declarations.topLevelStatements?.start ?? -1,
  ];
  return [...new Set(starts.map((start) => bodyAt(file, start)))].flatMap((body) => {
    if (!body) return [];
    const found: Rebinding[] = [];
    for (const token of namesOfUses(body, file)) {
      const rebinding = compareUse(body, token, file, upgraded);
      // A call that breaks only because its receiver's type changed is a consequence, and the cause is reported.
      const receiver = accessOf(token.ancestor('member_access_expression') ?? token)?.receiver;
      const follows =
        rebinding?.after.verdict === 'none' &&
        found.some((each) => receiver && receiver.start <= each.token.start && each.token.end <= receiver.end);
      if (rebinding && !follows) found.push(rebinding);
    }
    return found;
  });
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

function compareUse(body: Body, token: SyntaxNode, file: FileModel, upgraded: FileModel): Rebinding | undefined {
  const before = body.useOf(token);
  if (before.verdict !== 'bound' || !before.member || before.isAssumed || before.search?.unseenCandidates === 'nearer')
    return undefined;
  const upgradedBody = bodyAt(upgraded, token.start);
  const upgradedToken = upgradedBody?.nodeAt(token.start);
  if (!upgradedBody || upgradedToken?.type !== 'identifier' || !isCertainMember(before.member)) return undefined;
  const after = upgradedBody.useOf(upgradedToken);
  if (after.verdict === 'unknown' || (after.verdict === 'bound' && after.isAssumed)) return undefined;
  const { member } = before;
  const isInExpressionTree = (): boolean => inExpressionTree(token, body);
  if (after.verdict === 'bound') {
    if (!after.member || isSameMember(member, after.member)) return undefined;
    // Whoever put a member under `#if` meant calls to move when the condition turns.
    if (isTurnedOffIn(upgraded, member) || (!member.isExtension && isTurnedOffIn(file, after.member))) return undefined;
    const isFrameworkMove = [member, after.member].every(({ owner }) => owner.assembly.origin === 'framework');
    const changesType =
      isFullyKnown(before.type) &&
      isFullyKnown(after.type) &&
      displayType(before.type, 'full') !== displayType(after.type, 'full');
    if (isFrameworkMove && !changesType && (isOverrideOf(member, after.member) || !isInExpressionTree()))
      return undefined;
  }
  // A member of a library that is gone may only have moved to a package.
  if (after.verdict === 'none' && !member.file && upgraded.assembly.compilation.unresolvedReferences.length > 0)
    return undefined;
  return { body, token, before: { ...before, member }, after, isInExpressionTree: isInExpressionTree() };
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

/** Whether the member stands under an `#if` that the other side of the upgrade does not take. */
function isTurnedOffIn(other: FileModel, member: MemberSymbol): boolean {
  const { location } = member;
  if (!location || conditionsAround(member).length === 0) return false;
  return !other.assembly.visibleSources.some(({ files }) =>
    files.some(
      (file) => file.path === location.path && file.memberAt(location.start)?.isExtension === member.isExtension,
    ),
  );
}

function inExpressionTree(token: SyntaxNode, body: Body): boolean {
  for (let node: SyntaxNode | undefined = token.parent; node; node = node.parent) {
    if (isLambda(node) && fullNameOf(body.targetTypeOf(node)) === EXPRESSION_TREE) return true;
    const { parent } = node;
    const isQueryBody = parent?.type === 'query_expression' && node !== parent.children[0];
    if (isQueryBody && /^System\.Linq\.I(Ordered)?Queryable/.test(fullNameOf(body.typeOf(parent)))) return true;
  }
  return false;
}
